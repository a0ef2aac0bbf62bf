#include "integers/remainders.hpp"

#include <utility>

#include "residues/product.hpp"
#include "threads.hpp"

namespace cyclofield {
namespace {

// Column `to` of the table gets column `from` times the factor, where both are long integers.
void multiply_column(Output table, Size length, Size from, Size to, int32_t factor) {
  int64_t carry = 0;
  for (Size l = 0; l < length; ++l) {
    carry += int64_t{table[l][from]} * factor;
    table[l][to] = take_digit(carry);
  }
}

// Column i gets the last column, a multiple of primes[i], divided by it. An odd divisor is a unit
// modulo the base, so the digits come from the bottom without any division.
void divide_last_column(Output table, Size length, Size count, const int32_t* primes) {
  std::vector<uint32_t> inverses(primes, primes + count);
  std::vector<int64_t> carries(count);
  for (Size i = 0; i < count; ++i)
    for (int bits = 3; bits < kDigitBits; bits *= 2) inverses[i] *= 2 - primes[i] * inverses[i];
  for (Size l = 0; l < length; ++l) {
    int32_t *row = table[l], dividend = row[count];
    for (Size i = 0; i < count; ++i) {
      int64_t rest = carries[i] + dividend, low = uint32_t(rest) * inverses[i];
      row[i] = take_digit(low);
      carries[i] = (rest - int64_t{row[i]} * primes[i]) >> kDigitBits;
    }
  }
}

// The digits of kLanes exact sums: lane j gets the sum over i of weights[i][j] times the long
// integer in column i of the table. The table is long enough that no carry leaves it.
void combine_lanes(Input table, Size length, Size terms, Input weights, Output digits) {
  struct Split {  // low + 2^30 high, which cannot overflow
    Longs low, high;
    void add(Bits sum) {
      low += Longs(sum) & (2 * kHalfBase - 1), high += Longs(sum) >> kDigitBits;
    }
    Bits take_digit(Longs& carry) const {
      Longs shifted = low + carry + kHalfBase;
      carry = high + (shifted >> kDigitBits);
      return Bits((shifted & (2 * kHalfBase - 1)) - kHalfBase);
    }
  };
  Longs even_carry{}, odd_carry{};
  for_each_tile(length, [&](auto rows, Size l) {
    constexpr Size kRows = decltype(rows)::value;
    Split even[kRows], odd[kRows];
    Sums sums[kRows];
    unrolled<kRows>([&](Size r) ALWAYS_INLINE { sums[r] = Sums{}, even[r] = odd[r] = Split{}; });
    auto empty = [&](Size r) ALWAYS_INLINE {
      even[r].add(sums[r].even), odd[r].add(sums[r].odd), sums[r] = Sums{};
    };
    accumulate(sums, terms, table.at(l, 0), weights, empty);
    unrolled<kRows>([&](Size r) ALWAYS_INLINE {
      empty(r);
      store(digits[l + r],
            interleave(even[r].take_digit(even_carry), odd[r].take_digit(odd_carry)));
    });
  });
}

// Writes n such sums as words; fill(first, count, weights) provides the weights of a few of them.
template <class Fill>
void combine(Input table, Size length, Size terms, Size n, const Fill& fill, int64_t* words,
             DigitPool& pool) {
  // Digits are made in parallel, a bounded stretch at a time, and enter the pool in order.
  Size stretch = round_up(std::min(n, std::max(4 * kLanes, (Size{1} << 19) / length)), kLanes);
  Buffer<int32_t> digits(stretch * length);
  for (Size start = 0; start < n; start += stretch) {
    Size count = std::min(stretch, n - start);
    double work = double(count) * (length + 8) * (terms + 8);
    parallel_for((count + kLanes - 1) / kLanes, work, [&](Size begin, Size end) {
      Buffer<int32_t> weights(terms * kLanes);
      for (Size j = begin * kLanes; j < end * kLanes; j += kLanes) {
        Size used = std::min(kLanes, count - j);
        fill(start + j, used, Output{weights.data(), kLanes});
        combine_lanes(table, length, terms, {weights.data(), kLanes},
                      {&digits[j * length], kLanes});
        for (Size lane = 0; lane < used; ++lane)
          words[start + j + lane] = short_word(&digits[j * length + lane], length, kLanes);
      }
    });
    for (Size j = 0; j < count; ++j)
      if (words[start + j] == kLong) {
        if (pool.size() == 0) pool.reserve((n - start - j) * (length + 1) + 1);
        words[start + j] =
            pool.add(&digits[(j - j % kLanes) * length + j % kLanes], length, kLanes);
      }
  }
}

}  // namespace

// With y_i = r_i (M/p_i)^-1 mod p_i, the sum of y_i M/p_i has the right residues, and its quotient
// by M is the sum of y_i / p_i. Doubles give that sum to within 2^-20 for fewer than 2^15 primes.
void chinese_remainder(Size count, Size n, const int32_t* primes, const int32_t* residues,
                       int64_t* words, DigitPool& pool) {
  if (count >= 1 << 15) throw std::invalid_argument("too many primes for one step");
  if (std::count(primes, primes + count, 2)) throw std::invalid_argument("the primes must be odd");
  Size length = count + 1, stride = padded(count + 1);
  std::vector<Modulus> moduli(primes, primes + count);
  std::vector<int32_t> inverses(round_up(count, kLanes));

  // The last column is M, and column i is M/p_i.
  Buffer<int32_t> memory(length * stride, 0);
  Output table{memory.data(), stride};
  table[0][count] = 1;
  for (Size i = 0; i < count; ++i) multiply_column(table, i + 2, count, count, primes[i]);
  for (Size i = 0; i < count; i += kLanes) {
    Size used = std::min(kLanes, count - i);
    Words own{}, index{}, cofactor = broadcast(1);
    for (Size lane = 0; lane < kLanes; ++lane) {
      index[lane] = int32_t(i + std::min(lane, used - 1));
      own[lane] = primes[index[lane]];
    }
    Moduli lanes(own);
    for (Size j = 0; j < count; ++j)
      cofactor =
          multiply(lanes, cofactor, index == int32_t(j) ? broadcast(1) : broadcast(primes[j]));
    if (any(cofactor == 0)) throw std::invalid_argument("two primes are equal");
    store(&inverses[i], lanes.invert(cofactor));
  }
  divide_last_column(table, length, count, primes);

  auto fill = [&](Size first, Size used, Output weights) {
    Reals even{}, odd{};
    for (Size i = 0; i < count; ++i) {
      Words y = multiply(moduli[i], load(residues + i * n + first, used), broadcast(inverses[i]));
      store(weights[i], y);
      even += to_reals(widen_even(y)) * moduli[i].reciprocal;
      odd += to_reals(widen_even(odd_lanes(y))) * moduli[i].reciprocal;
    }
    store(weights[count], -interleave(Bits(even + kRounder), Bits(odd + kRounder)));
  };
  combine(table, length, count + 1, n, fill, words, pool);
}

void adic_sum(Size count, Size n, int32_t prime, const int32_t* residues, int64_t* words,
              DigitPool& pool) {
  Size length = count + 1;
  Buffer<int32_t> memory(times(length, padded(count + 1)), 0);
  Output table{memory.data(), padded(count + 1)};
  table[0][0] = 1;
  for (Size i = 1; i < count; ++i) multiply_column(table, i + 1, i - 1, i, prime);
  auto fill = [&](Size first, Size used, Output weights) {
    for (Size i = 0; i < count; ++i) store(weights[i], load(residues + i * n + first, used));
  };
  combine(table, length, count, n, fill, words, pool);
}

// A step is certain when both extremes of the unknown lower bits give the same quotient.
std::array<int64_t, 4> euclid_steps(int64_t r0, int64_t r1, int64_t limit) {
  if (r1 < 0 || r0 < r1 || r0 >= kLong) throw std::invalid_argument("need 0 <= r1 <= r0 < 2^62");
  int64_t a = 1, b = 0, c = 0, d = 1;
  while (r1 + c > 0 && r1 + d > 0) {
    int64_t q = (r0 + a) / (r1 + c);
    if (q > limit || q != (r0 + b) / (r1 + d)) break;
    a = std::exchange(c, a - q * c), b = std::exchange(d, b - q * d);
    r0 = std::exchange(r1, r0 - q * r1);
  }
  return {a, b, c, d};
}

}  // namespace cyclofield
