// Running independent tasks on a pool of threads, and giving up when the user asks.
#pragma once

#include <algorithm>
#include <functional>

#include "vector.hpp"

namespace cyclofield {

// Below this many multiply-adds, waking a thread costs more than it saves.
constexpr double kParallelWork = kLanes > 8 ? 7e5 : 3e5;

struct Interrupted {};

// While a Session lives, this thread's loops may use `threads` threads, and `interrupted` is asked
// now and then, on this thread only.
class Session {
 public:
  Session(int threads, std::function<bool()> interrupted);
  ~Session();
  Session(const Session&) = delete;
  struct State;

 private:
  State* outer_;
};

// Throws Interrupted if the session should end. Long loops call it about every millisecond.
void poll();

// The threads that a loop started here would get: 1 inside another parallel loop.
int available_threads();

void run_in_parallel(Size count, const std::function<void(Size)>& task);

// Calls body(begin, end) on ranges that cover [0, count); `work` is their total in multiply-adds.
template <class Body>
void parallel_for(Size count, double work, const Body& body) {
  if (count == 0) return;
  if (count == 1 || work < kParallelWork) return body(Size{0}, count);
  // Several ranges a thread even out the load; a range's scratch memory serves all its items.
  Size ranges =
      std::min<double>({double(count), 8.0 * available_threads(), 4 * work / kParallelWork});
  run_in_parallel(ranges, [&](Size r) { body(count * r / ranges, count * (r + 1) / ranges); });
}

}  // namespace cyclofield
