#include "residues/product.hpp"

#include "threads.hpp"

namespace cyclofield {
namespace {

// A strip of B, kDepth by kLanes, stays in the first cache; a block of A in the second.
constexpr Size kDepth = 12 * kTerms, kHeight = 24 * kTileRows, kStrip = 4096;

// kRows rows and n columns of C, a vector of columns at a time. With kWhole, n is whole vectors.
template <Size kRows, bool kWhole>
__attribute__((noinline)) void tiles(const Modulus& shared, Size k, Size n, Input a, Input b,
                                     Output c, Update update) {
  // C - A B is computed as -(-C + A B).
  Words sign = broadcast(update == Update::kSubtract ? -1 : 1);
  for (Size j = 0; j < n; j += kLanes) {
    Size width = kWhole ? kLanes : n - j;
    Sums sums[kRows];
    unrolled<kRows>([&](Size i) ALWAYS_INLINE { sums[i] = Sums{}; });
    if (update != Update::kAssign)
      unrolled<kRows>([&](Size i)
                          ALWAYS_INLINE { sums[i].add_product(load(c[i] + j, width), sign); });
    accumulate(sums, k, a, b.at(0, j),
               [&](Size i) ALWAYS_INLINE { sums[i] = shared.fold(sums[i]); });
    HalfModulus half = shared.half;  // a copy, which the stores cannot be taken to change
    unrolled<kRows>([&](Size i) ALWAYS_INLINE {
      Words result = interleave(half.reduce(sums[i].even), half.reduce(sums[i].odd));
      store(c[i] + j, update == Update::kSubtract ? -result : result, width);
    });
  }
}

template <bool kWhole>
void multiply_strip(const Modulus& modulus, Size m, Size k, Size n, Input a, Input b, Output c,
                    Update update) {
  for_each_tile(m, [&](auto rows, Size i) {
    tiles<decltype(rows)::value, kWhole>(modulus, k, n, a.at(i, 0), b, c.at(i, 0), update);
  });
}

// For k <= kDepth. A shallow B is read in wide strips, so that C is written along its rows.
void multiply_block(const Modulus& modulus, Size m, Size k, Size n, Input a, Input b, Output c,
                    Update update) {
  alignas(64) int32_t packed[kDepth * kLanes];
  auto pack = [&](Size j, Size width) {
    for (Size t = 0; t < k; ++t) store(packed + t * kLanes, load(b[t] + j, width));
    return Input{packed, kLanes};
  };
  Size whole = n - n % kLanes;
  if (m > 4 * kTileRows && k > 2 * kTerms) {
    for (Size j = 0; j < whole; j += kLanes)
      multiply_strip<true>(modulus, m, k, kLanes, a, pack(j, kLanes), c.at(0, j), update);
  } else {
    Size step = k * whole <= kStrip ? whole : round_up(kStrip / k, kLanes);
    for (Size j = 0; j < whole; j += step)
      multiply_strip<true>(modulus, m, k, std::min(step, whole - j), a, b.at(0, j), c.at(0, j),
                           update);
  }
  if (Size rest = n - whole)
    multiply_strip<false>(modulus, m, k, rest, a, pack(whole, rest), c.at(0, whole), update);
}

// For each of kRows rows, a sum below 2^62 that is congruent to that of a[i][t] b[t].
template <Size kRows>
ALWAYS_INLINE inline void dots(const Modulus& modulus, Size n, Input a, const int32_t* b,
                               int64_t (&totals)[kRows]) {
  Sums sums[kRows];
  unrolled<kRows>([&](Size i) ALWAYS_INLINE { sums[i] = Sums{}; });
  auto add = [&](Size t, Size count) ALWAYS_INLINE {
    Words factor = load(b + t, count);
    unrolled<kRows>([&](Size i)
                        ALWAYS_INLINE { sums[i].add_product(load(a[i] + t, count), factor); });
  };
  Size whole = n - n % kLanes, t = 0;
  if (whole < n) add(whole, n - whole);
  do {
    for (Size end = std::min(whole, t + kTerms * kLanes); t < end; t += kLanes) add(t, kLanes);
    unrolled<kRows>([&](Size i) ALWAYS_INLINE { sums[i] = modulus.fold(sums[i]); });
  } while (t < whole);
  // Two folded sums are below 2^61.1, so folding them leaves less than 2^58.2 in each of 8 lanes.
  static_assert(kLongLanes <= 8);
  unrolled<kRows>([&](Size i) ALWAYS_INLINE {
    Bits lanes = modulus.half.fold(sums[i].even + sums[i].odd);
    uint64_t total = 0;
    for (Size lane = 0; lane < kLongLanes; ++lane) total += lanes[lane];
    totals[i] = int64_t(total);
  });
}

// For so few columns that a tile would be mostly empty: the lanes run along the rows of A.
void multiply_thin(const Modulus& modulus, Size m, Size k, Size n, Input a, Input b, Output c,
                   Update update) {
  constexpr Size kLength = 2048;
  alignas(64) int32_t column[kLength];
  for (Size j = 0; j < n; ++j)
    for (Size t = 0; t < k; t += kLength) {
      Size length = std::min(kLength, k - t);
      for (Size s = 0; s < length && b.stride != 1; ++s) column[s] = b[t + s][j];
      for_each_tile<4>(m, [&](auto rows, Size first) {
        int64_t sums[decltype(rows)::value];
        dots(modulus, length, a.at(first, t), b.stride == 1 ? b[t] + j : column, sums);
        for (Size i = 0; i < rows; ++i) {
          int32_t& entry = c[first + i][j];
          int64_t old = update == Update::kAssign && t == 0 ? 0 : entry;
          entry = modulus.reduce(update == Update::kSubtract ? old - sums[i] : old + sums[i]);
        }
      });
    }
}

void multiply_serial(const Modulus& modulus, Size m, Size k, Size n, Input a, Input b, Output c,
                     Update update) {
  if (4 * n <= kLanes && k >= 2 * kLanes) return multiply_thin(modulus, m, k, n, a, b, c, update);
  for (Size t = 0; t == 0 || t < k; t += kDepth) {
    Update step = t > 0 && update == Update::kAssign ? Update::kAdd : update;
    for (Size i = 0; i < m; i += kHeight) {
      Size height = std::min(kHeight, m - i), depth = std::min(kDepth, k - t);
      multiply_block(modulus, height, depth, n, a.at(i, t), b.at(t, 0), c.at(i, 0), step);
      if (height * depth * n > 1000000) poll();
    }
  }
}

}  // namespace

void multiply(const Modulus& modulus, Size m, Size k, Size n, Input a, Input b, Output c,
              Update update) {
  double work = double(m) * k * std::max<Size>(n, 3);
  if (work < kParallelWork || available_threads() == 1)
    return multiply_serial(modulus, m, k, n, a, b, c, update);
  // Threads share out the longer side of C, in whole tiles.
  bool by_rows = m >= n;
  Size side = by_rows ? m : n, step = by_rows ? 6 * kTileRows : 4 * kLanes;
  parallel_for((side + step - 1) / step, work, [&](Size begin, Size end) {
    Size first = begin * step, count = std::min(end * step, side) - first;
    if (by_rows)
      multiply_serial(modulus, count, k, n, a.at(first, 0), b, c.at(first, 0), update);
    else
      multiply_serial(modulus, m, k, count, a, b.at(0, first), c.at(0, first), update);
  });
}

int32_t dot(const Modulus& modulus, Size n, const int32_t* a, const int32_t* b) {
  int64_t sum[1];
  dots(modulus, n, {a, 0}, b, sum);
  return modulus.reduce(sum[0]);
}

void scale(const Modulus& modulus, Size n, int32_t factor, const int32_t* from, int32_t* to) {
  for (Size j = 0; j < n; j += kLanes)
    store(to + j, multiply(modulus, broadcast(factor), load(from + j, n - j)), n - j);
}

}  // namespace cyclofield
