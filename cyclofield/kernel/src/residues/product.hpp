// The matrix product modulo a prime, which carries everything else.
#pragma once

#include "buffer.hpp"

namespace cyclofield {

enum class Update { kAssign, kAdd, kSubtract };

// C = A B, C += A B or C -= A B, for A of m x k and B of k x n. One factor holds residues, the
// other any numbers up to kLargestResidue. C overlaps neither.
void multiply(const Modulus& modulus, Size m, Size k, Size n, Input a, Input b, Output c,
              Update update = Update::kAssign);

// The sum of a[i] b[i].
int32_t dot(const Modulus& modulus, Size n, const int32_t* a, const int32_t* b);

// to[i] = factor from[i], for any int32 in `from`, which may be `to`.
void scale(const Modulus& modulus, Size n, int32_t factor, const int32_t* from, int32_t* to);

// Adds to sums[i] the row i of A times one vector of columns of B. After every kTerms products but
// the last, relieve(i) must make room in sums[i].
template <Size kRows, class Relieve>
ALWAYS_INLINE inline void accumulate(Sums (&sums)[kRows], Size terms, Input a, Input b,
                                     const Relieve& relieve) {
  for (Size t = 0;;) {
    for (Size end = std::min(terms, t + kTerms); t < end; ++t) {
      Words even = load(b[t]), odd = odd_lanes(even);
      unrolled<kRows>([&](Size i) ALWAYS_INLINE {
        Words factor = broadcast(a[i][t]);
        sums[i].even += multiply_even(factor, even);
        sums[i].odd += multiply_even(factor, odd);
      });
    }
    if (t == terms) return;
    unrolled<kRows>(relieve);
  }
}

// Calls tile(height, first_row) on tiles that cover `rows` rows; height is a compile-time constant.
template <Size kRows = kTileRows, class Tile>
inline void for_each_tile(Size rows, const Tile& tile, Size first = 0) {
  for (; first + kRows <= rows; first += kRows) tile(std::integral_constant<Size, kRows>{}, first);
  if constexpr (kRows > 1) for_each_tile<(kRows > 4 ? 4 : kRows / 2)>(rows, tile, first);
}

}  // namespace cyclofield
