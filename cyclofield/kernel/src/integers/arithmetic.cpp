#include "integers/arithmetic.hpp"

#include "threads.hpp"

namespace cyclofield {
namespace {

using Wide = __int128;

int32_t take_digit(Wide& x) {
  auto low = int64_t(x & (2 * kHalfBase - 1));
  int32_t digit = cyclofield::take_digit(low);
  x = (x >> kDigitBits) + low;
  return digit;
}

// The terms of x y in the given place.
Wide column(Digits x, Digits y, Size place) {
  Wide sum = 0;
  for (Size i = std::max<Size>(0, place - y.length + 1); i <= place && i < x.length; ++i)
    sum += int64_t{x.data[i]} * y.data[place - i];
  return sum;
}

// The digits of a x + b y.
void combine(Digits a, Digits x, Digits b, Digits y, std::vector<int32_t>& result) {
  result.resize(std::max(a.length + x.length, b.length + y.length) + 1);
  Wide carry = 0;
  for (Size place = 0; place < Size(result.size()); ++place) {
    carry += column(a, x, place) + column(b, y, place);
    result[place] = take_digit(carry);
  }
}

// Exact division from the lowest digit up, which needs an odd divisor. A power of two is made up to
// a power of the base, in the dividend too, and then dropped from both.
class Divisor {
 public:
  explicit Divisor(Digits divisor) {
    if (divisor.length == 0 || divisor.data[divisor.length - 1] <= 0)
      throw std::invalid_argument("a divisor must be positive");
    while (divisor.data[zeros_] == 0) ++zeros_;
    if (int bits = __builtin_ctz(divisor.data[zeros_]))
      filler_ = 1 << (kDigitBits - bits), ++zeros_;
    combine({&filler_, 1}, divisor, {}, {}, odd_);
    odd_.erase(odd_.begin(), odd_.begin() + zeros_);
    while (odd_.back() == 0) odd_.pop_back();
    inverse_ = odd_[0];
    for (int bits = 3; bits < kDigitBits; bits *= 2) inverse_ *= 2 - odd_[0] * inverse_;
  }

  // Whether x is divisible. The quotient is right because the whole remainder is seen to vanish.
  bool divide(Digits x, std::vector<int32_t>& quotient) const {
    Digits odd{odd_.data(), Size(odd_.size())};
    Size length = std::max<Size>(x.length + 3 - zeros_ - odd.length, 1);
    quotient.assign(length, 0);
    Wide rest = 0;
    for (Size place = -zeros_; place < length + odd.length; ++place) {
      if (place + zeros_ < x.length) rest += int64_t{x.data[place + zeros_]} * filler_;
      rest -= column(odd, {quotient.data(), length}, place);
      if (place >= 0 && place < length) {
        int64_t low = uint32_t(rest) * inverse_;
        quotient[place] = cyclofield::take_digit(low);
        rest -= int64_t{quotient[place]} * odd.data[0];
      }
      if (rest & (2 * kHalfBase - 1)) return false;
      rest >>= kDigitBits;
    }
    return rest == 0;
  }

 private:
  std::vector<int32_t> odd_;
  Size zeros_ = 0;
  int32_t filler_ = 1;
  uint32_t inverse_;
};

}  // namespace

void linear_combination(Size n, IntegersView x, IntegersView y, IntegersView factors,
                        int64_t* words, DigitPool& pool) {
  int32_t spare[4][kWordDigits];
  int64_t a = factors.words[0], b = factors.words[1];
  Digits a_digits = factors.digits(a, spare[0]), b_digits = factors.digits(b, spare[1]);
  std::vector<int32_t> result;
  if (x.pool_size || y.pool_size) pool.reserve(std::max(x.pool_size, y.pool_size));
  for (Size i = 0; i < n; ++i) {
    if (i % 4096 == 0) poll();
    int64_t u = x.words[i], v = b == 0 ? 0 : y.words[i];
    if (std::max({u, v, u ? a : 0, v ? b : 0}) < kLong)
      if (Wide sum = Wide{a} * u + Wide{b} * v; sum > -kLong && sum < kLong) {
        words[i] = int64_t(sum);
        continue;
      }
    combine(a_digits, x.digits(u, spare[2]), b_digits, y.digits(v, spare[3]), result);
    words[i] = pool.add(result.data(), result.size());
  }
}

void divide_rows(IntegersView planes, Size d, Size rows, Size columns, IntegersView divisors,
                 int64_t* words, DigitPool& pool, int64_t* obstacles) {
  int32_t spare[kWordDigits];
  std::vector<int32_t> quotient;
  if (planes.pool_size) pool.reserve(planes.pool_size);
  for (Size i = 0; i < rows; ++i) {
    int64_t small = divisors.words[i];
    Divisor divisor(divisors.digits(small, spare));
    obstacles[i] = 0;
    for (Size t = 0; t < d; ++t)
      for (Size at = (t * rows + i) * columns, end = at + columns; at < end; ++at) {
        if (at % 4096 == 0) poll();
        int64_t word = planes.words[at];
        words[at] = 0;
        if (word == 0 || obstacles[i]) continue;
        if (word < kLong && small < kLong) {
          words[at] = word / small;
          if (word % small != 0) obstacles[i] = word;
        } else if (divisor.divide(planes.digits(word, spare), quotient)) {
          words[at] = pool.add(quotient.data(), quotient.size());
        } else {
          obstacles[i] = word;
        }
      }
  }
}

}  // namespace cyclofield
