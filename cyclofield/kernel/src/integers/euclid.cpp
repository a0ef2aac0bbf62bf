#include "integers/euclid.hpp"

#include <utility>

#include "threads.hpp"

namespace cyclofield {
namespace {

// The entries of a matrix of steps are at most this, so a row times two digits fits a word.
constexpr int64_t kLargestEntry = int64_t{1} << 32;

// Two integers, with equally many digits.
struct Pair {
  std::vector<int32_t> x, y;

  Pair(IntegersView integers, Size first) {
    int32_t spare[2][kWordDigits];
    Digits u = integers.digits(integers.words[first], spare[0]);
    Digits v = integers.digits(integers.words[first + 1], spare[1]);
    x.assign(u.data, u.data + u.length), y.assign(v.data, v.data + v.length);
    x.resize(std::max(u.length, v.length)), y.resize(x.size());
  }

  void apply(const std::array<int64_t, 4>& matrix) {
    auto [a, b, c, d] = matrix;
    int64_t upper = 0, lower = 0;
    for (size_t l = 0; l < x.size(); ++l) {
      upper += a * x[l] + b * y[l], lower += c * x[l] + d * y[l];
      x[l] = take_digit(upper), y[l] = take_digit(lower);
    }
    while (upper || lower) x.push_back(take_digit(upper)), y.push_back(take_digit(lower));
    while (!x.empty() && !x.back() && !y.back()) x.pop_back(), y.pop_back();
  }
};

// The integer over 2^(30 place), rounded down. The digits below a place sum to less than a unit
// of it, and have the sign of the highest that is not zero.
__int128 leading(const std::vector<int32_t>& digits, Size place) {
  __int128 top = 0;
  for (Size l = Size(digits.size()) - 1; l >= place; --l) top = top * (2 * kHalfBase) + digits[l];
  while (place > 0 && digits[place - 1] == 0) --place;
  return top - (place > 0 && digits[place - 1] < 0);
}

}  // namespace

// A step is certain when both extremes of the unknown lower bits give the same quotient.
std::array<int64_t, 4> euclid_steps(int64_t r0, int64_t r1, int64_t limit, bool exact) {
  if (r1 < 0 || r0 < r1 || r0 >= kLong) throw std::invalid_argument("need 0 <= r1 <= r0 < 2^62");
  int64_t a = 1, b = 0, c = 0, d = 1, doubt = !exact;
  while (r1 + doubt * c > 0 && r1 + doubt * d > 0) {
    int64_t q = (r0 + doubt * a) / (r1 + doubt * c);
    if (q > limit || q != (r0 + doubt * b) / (r1 + doubt * d)) break;
    if (std::max(std::abs(a - q * c), std::abs(b - q * d)) > kLargestEntry) break;
    a = std::exchange(c, a - q * c), b = std::exchange(d, b - q * d);
    r0 = std::exchange(r1, r0 - q * r1);
  }
  return {a, b, c, d};
}

void euclid_run(IntegersView state, int64_t limit, int64_t* words, DigitPool& pool) {
  Pair r(state, 0), t(state, 2);
  for (;;) {
    Size place = std::max<Size>(0, Size(r.x.size()) - 4);
    __int128 r0 = leading(r.x, place), r1 = leading(r.y, place);
    if (r1 < 0 || r0 < r1) throw std::invalid_argument("need 0 <= r1 <= r0");
    int shift = r0 < kLong ? 0 : 64 - __builtin_clzll(uint64_t(r0 >> 62));
    auto matrix = euclid_steps(int64_t(r0 >> shift), int64_t(r1 >> shift), limit, !place && !shift);
    if (matrix[1] == 0) break;
    r.apply(matrix), t.apply(matrix);
    if (place > 1000) poll();
  }
  for (auto* digits : {&r.x, &r.y, &t.x, &t.y}) *words++ = pool.add(digits->data(), digits->size());
}

}  // namespace cyclofield
