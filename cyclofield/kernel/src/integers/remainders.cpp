#include "integers/remainders.hpp"

#include <utility>

#include "residues/product.hpp"
#include "threads.hpp"

namespace cyclofield {
namespace {

// Multiplies a long integer, with room for the product, by a factor.
void multiply_digits(int32_t* digits, Size length, int32_t factor) {
  int64_t carry = 0;
  for (Size l = 0; l < length; ++l) {
    carry += int64_t{digits[l]} * factor;
    digits[l] = take_digit(carry);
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

// Writes the words of the short ones among kLanes integers. Returns the length of each long one.
Words short_words(Input digits, Size length, Size used, int64_t* words) {
  Words lengths{};
  for (Size l = kWordDigits; l < length; ++l)
    lengths = load(digits[l]) != 0 ? broadcast(int32_t(l + 1)) : lengths;
  Words low[kWordDigits];
  for (Size l = 0; l < kWordDigits; ++l) low[l] = l < length ? load(digits[l]) : Words{};
  // With a third digit up to 4, the value does not wrap round.
  Words fits = (low[2] <= 4) & (low[2] >= -4);
  Bits inside[2];
  auto write = [&](auto half) {
    auto digit = [&](Size l) { return Bits(widen<decltype(half)::value>(low[l])); };
    auto value = Longs(digit(0) + (digit(1) << kDigitBits) + (digit(2) << 2 * kDigitBits));
    inside[half] = Bits((value < kLong) & (value > -kLong));
    if (Size first = half * kLongLanes; first < used) store(words + first, value, used - first);
  };
  write(std::integral_constant<int, 0>{}), write(std::integral_constant<int, 1>{});
  fits &= narrow(inside[0], inside[1]);
  return lengths != 0 ? lengths : ~fits & int32_t{kWordDigits};
}

// Writes the records of the long ones from this offset in the pool on, and their words.
void write_records(Input digits, const int32_t* lengths, Size used, int32_t* pool, Size offset,
                   int64_t* words) {
  int32_t* records[kLanes] = {};
  Size longest = 0;
  for (Size lane = 0; lane < used; ++lane)
    if (Size length = lengths[lane]) {
      words[lane] = kLong + offset, pool[offset] = int32_t(length);
      records[lane] = pool + offset + 1;
      unrolled<kWordDigits>([&](Size l) ALWAYS_INLINE { records[lane][l] = digits[l][lane]; });
      offset += length + 1, longest = std::max(longest, length);
    }
  for (Size l = kWordDigits; l < longest; l += kLanes) {
    Words block[kLanes];
    unrolled<kLanes>([&](Size i)
                         ALWAYS_INLINE { block[i] = load(digits[std::min(l + i, longest - 1)]); });
    transpose(block);
    unrolled<kLanes>([&](Size lane) ALWAYS_INLINE {
      if (lengths[lane] > l) store(records[lane] + l, block[lane], lengths[lane] - l);
    });
  }
}

// Writes n such sums as words; fill(first, count, weights) provides the weights of a few of them.
template <class Fill>
void combine(Input table, Size length, Size terms, Size n, const Fill& fill, int64_t* words,
             DigitPool& pool) {
  // Digits are made a bounded stretch at a time. Once their lengths are known, so are their places.
  Size stretch = round_up(std::min(n, std::max(4 * kLanes, (Size{1} << 19) / length)), kLanes);
  Buffer<int32_t> digits(stretch * length), lengths(stretch);
  Buffer<Size> offsets(stretch / kLanes);
  for (Size start = 0; start < n; start += stretch) {
    Size count = std::min(stretch, n - start), vectors = (count + kLanes - 1) / kLanes;
    parallel_for(vectors, double(count) * (length + 8) * (terms + 8), [&](Size begin, Size end) {
      Buffer<int32_t> weights(terms * kLanes);
      for (Size j = begin * kLanes; j < end * kLanes; j += kLanes) {
        Size used = std::min(kLanes, count - j);
        Output own{&digits[j * length], kLanes};
        fill(start + j, used, Output{weights.data(), kLanes});
        combine_lanes(table, length, terms, {weights.data(), kLanes}, own);
        store(&lengths[j], short_words(own, length, used, words + start + j));
      }
    });
    Size total = 0;
    int32_t longest = 0;
    for (Size v = 0; v < vectors; ++v) {
      int32_t size = 0;
      for (Size j = v * kLanes; j < (v + 1) * kLanes; ++j)
        size += lengths[j] + (lengths[j] != 0), longest = std::max(longest, lengths[j]);
      offsets[v] = std::exchange(total, total + size);
    }
    if (total == 0) continue;
    if (pool.size() == 0 && count < n - start) pool.reserve((n - start) * (length + 1) + 1);
    Size first = pool.extend(total, longest);
    parallel_for(vectors, 15.0 * total, [&](Size begin, Size end) {
      for (Size j = begin * kLanes; j < end * kLanes; j += kLanes)
        write_records({&digits[j * length], kLanes}, &lengths[j], std::min(kLanes, count - j),
                      pool.buffer().data(), first + offsets[j / kLanes], words + start + j);
    });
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
  std::vector<int32_t> product(length);
  product[0] = 1;
  for (Size i = 0; i < count; ++i) multiply_digits(product.data(), i + 2, primes[i]);
  for (Size l = 0; l < length; ++l) table[l][count] = product[l];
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
  std::vector<int32_t> power(length);
  power[0] = 1;
  for (Size i = 0; i < count; multiply_digits(power.data(), i + 2, prime), ++i)
    for (Size l = 0; l <= i; ++l) table[l][i] = power[l];
  auto fill = [&](Size first, Size used, Output weights) {
    for (Size i = 0; i < count; ++i) store(weights[i], load(residues + i * n + first, used));
  };
  combine(table, length, count, n, fill, words, pool);
}

}  // namespace cyclofield
