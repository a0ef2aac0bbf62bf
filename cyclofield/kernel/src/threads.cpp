#include "threads.hpp"

#include <pthread.h>

#include <atomic>
#include <chrono>
#include <condition_variable>
#include <csignal>
#include <exception>
#include <mutex>
#include <system_error>
#include <thread>
#include <utility>

namespace cyclofield {

using Clock = std::chrono::steady_clock;
using namespace std::chrono_literals;

struct Session::State {
  int threads;
  std::function<bool()> interrupted;
  std::thread::id owner = std::this_thread::get_id();
  Clock::time_point asked = Clock::now();
  std::atomic<bool> cancelled{false};
};

namespace {

thread_local Session::State* session = nullptr;
thread_local bool inside_loop = false;

// Whether the session should end; only its owner may ask the interpreter.
bool should_stop() {
  if (!session) return false;
  if (!session->cancelled && session->owner == std::this_thread::get_id() &&
      Clock::now() - session->asked > 50ms) {
    if (session->interrupted()) session->cancelled = true;
    session->asked = Clock::now();
  }
  return session->cancelled;
}

// Kernel calls come in quick succession, so a short spin saves most of the sleeps.
template <class Condition>
bool spin_until(const Condition& condition) {
  for (auto end = Clock::now() + 300us; Clock::now() < end; std::this_thread::yield())
    if (condition()) return true;
  return false;
}

struct Loop {
  Size count;
  const std::function<void(Size)>& task;
  Session::State* owner;
  std::atomic<Size> next{0};
  std::atomic<bool> failed{false};
  std::exception_ptr error{};

  void work() noexcept {
    bool was_inside = inside_loop;
    inside_loop = true;
    try {
      for (Size i; !failed && (i = next++) < count;) poll(), task(i);
    } catch (...) {
      if (!failed.exchange(true)) error = std::current_exception();
    }
    inside_loop = was_inside;
  }
};

// Detached workers that serve one loop at a time. A caller who finds them busy works alone.
class Pool {
 public:
  void run(Loop& loop, int helpers) {
    if (busy_.exchange(true)) return loop.work();
    {
      std::lock_guard lock(mutex_);
      grow(helpers);
      loop_ = &loop, seats_ = helpers;
    }
    opened_.notify_all();
    loop.work();
    std::unique_lock lock(mutex_);
    seats_ = 0;
    lock.unlock();
    auto finished = [&] { return working_ == 0; };
    for (bool done = spin_until(finished); !done; should_stop()) {
      lock.lock();
      done = closed_.wait_for(lock, 20ms, finished);
      lock.unlock();
    }
    busy_ = false;
  }

 private:
  void grow(int helpers) noexcept {
    try {
      for (; workers_ < helpers; ++workers_) std::thread([this] { serve(); }).detach();
    } catch (const std::exception&) {  // the threads that exist will do
    }
  }

  [[noreturn]] void serve() {
    sigset_t signals;  // these belong to the interpreter's main thread
    sigemptyset(&signals), sigaddset(&signals, SIGINT), sigaddset(&signals, SIGALRM);
    pthread_sigmask(SIG_BLOCK, &signals, nullptr);
    // The C++ runtime allocates its per-thread state at the first throw, and aborts if it cannot.
    [[maybe_unused]] volatile int allocated = std::uncaught_exceptions();
    auto open = [&] { return seats_ > 0; };
    for (;;) {
      spin_until(open);
      std::unique_lock lock(mutex_);
      opened_.wait(lock, open);
      Loop* loop = loop_;
      --seats_, ++working_;
      lock.unlock();
      session = loop->owner;
      loop->work();
      lock.lock();
      if (--working_ == 0) closed_.notify_all();
    }
  }

  std::mutex mutex_;
  std::condition_variable opened_, closed_;
  std::atomic<bool> busy_{false};
  std::atomic<int> seats_{0}, working_{0};
  Loop* loop_ = nullptr;
  int workers_ = 0;
};

// Never destroyed, as its workers outlive main(). A forked child has none, and starts afresh.
Pool* pool = [] {
  pthread_atfork(nullptr, nullptr, [] { pool = new Pool; });
  return new Pool;
}();

}  // namespace

Session::Session(int threads, std::function<bool()> interrupted) : outer_(session) {
  session = new State{std::max(threads, 1), std::move(interrupted)};
}

Session::~Session() {
  delete session;
  session = outer_;
}

void poll() {
  if (should_stop()) throw Interrupted{};
}

int available_threads() { return session && !inside_loop ? session->threads : 1; }

void run_in_parallel(Size count, const std::function<void(Size)>& task) {
  Loop loop{count, task, session};
  int helpers = int(std::min<Size>(available_threads(), count)) - 1;
  helpers > 0 ? pool->run(loop, helpers) : loop.work();
  if (loop.error) std::rethrow_exception(loop.error);
  poll();
}

}  // namespace cyclofield
