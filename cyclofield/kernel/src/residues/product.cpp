#include "residues/product.hpp"

#include "threads.hpp"

namespace cyclofield {
namespace {

// A strip of B, kDepth by kLanes, stays in the first cache; a block of A in the second.
constexpr Size kDepth = 12 * kTerms, kHeight = 24 * kTileRows;

// kRows rows and kLanes columns of C.
template <Size kRows>
__attribute__((noinline)) void tile(const Modulus& modulus, Size k, Input a, Input b, Output c,
                                    Update update) {
  // C - A B is computed as -(-C + A B).
  Words sign = broadcast(update == Update::kSubtract ? -1 : 1);
  Sums sums[kRows];
  unrolled<kRows>([&](Size i) ALWAYS_INLINE { sums[i] = Sums{}; });
  if (update != Update::kAssign)
    unrolled<kRows>([&](Size i) ALWAYS_INLINE { sums[i].add_product(load(c[i]), sign); });
  accumulate(sums, k, a, b, [&](Size i) ALWAYS_INLINE { sums[i] = modulus.fold(sums[i]); });
  unrolled<kRows>([&](Size i) ALWAYS_INLINE {
    Words result = modulus.reduce(sums[i]);
    store(c[i], update == Update::kSubtract ? -result : result);
  });
}

// For k <= kDepth.
void multiply_block(const Modulus& modulus, Size m, Size k, Size n, Input a, Input b, Output c,
                    Update update) {
  alignas(64) int32_t packed[kDepth * kLanes];
  for (Size j = 0; j < n; j += kLanes) {
    Size width = std::min(kLanes, n - j);
    Input strip = b.at(0, j);
    if (width < kLanes || (m > 4 * kTileRows && k > 2 * kTerms)) {
      for (Size t = 0; t < k; ++t) store(packed + t * kLanes, load(strip[t], width));
      strip = {packed, kLanes};
    }
    for_each_tile(m, [&](auto rows, Size i) {
      constexpr Size kRows = decltype(rows)::value;
      if (width == kLanes) return tile<kRows>(modulus, k, a.at(i, 0), strip, c.at(i, j), update);
      alignas(64) int32_t edge[kRows * kLanes];
      for (Size r = 0; r < kRows && update != Update::kAssign; ++r)
        store(edge + r * kLanes, load(c[i + r] + j, width));
      tile<kRows>(modulus, k, a.at(i, 0), strip, {edge, kLanes}, update);
      for (Size r = 0; r < kRows; ++r) store(c[i + r] + j, load(edge + r * kLanes), width);
    });
  }
}

// For so few columns that a tile would be mostly empty: the lanes run along the rows of A.
void multiply_thin(const Modulus& modulus, Size m, Size k, Size n, Input a, Input b, Output c,
                   Update update) {
  constexpr Size kLength = 2048;
  alignas(64) int32_t column[kLength];
  for (Size j = 0; j < n; ++j)
    for (Size t = 0; t < k; t += kLength) {
      Size length = std::min(kLength, k - t);
      for (Size s = 0; s < length; ++s) column[s] = b[t + s][j];
      for (Size i = 0; i < m; ++i) {
        int64_t sum = dot(modulus, length, a[i] + t, column);
        int64_t old = update == Update::kAssign && t == 0 ? 0 : c[i][j];
        c[i][j] = modulus.reduce(update == Update::kSubtract ? old - sum : old + sum);
      }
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
  Sums sums{};
  Size t = 0;
  for (Size whole = n - n % kLanes; t < whole;) {
    for (Size end = std::min(whole, t + kTerms * kLanes); t < end; t += kLanes)
      sums.add_product(load(a + t), load(b + t));
    sums = modulus.fold(sums);
  }
  Bits lanes = modulus.half.reduce(sums.even + sums.odd);
  uint64_t total = 0;
  for (Size i = 0; i < kLanes / 2; ++i) total += uint64_t(int32_t(lanes[i]));
  static_assert(kLanes <= kTerms);
  for (; t < n; ++t) total += uint64_t(int64_t{a[t]} * b[t]);
  return modulus.reduce(int64_t(total));
}

void scale(const Modulus& modulus, Size n, int32_t factor, const int32_t* from, int32_t* to) {
  for (Size j = 0; j < n; j += kLanes)
    store(to + j, multiply(modulus, broadcast(factor), load(from + j, n - j)), n - j);
}

}  // namespace cyclofield
