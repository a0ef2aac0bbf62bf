// Products and elimination of sparse matrices modulo primes.
#pragma once

#include "sparse/rows.hpp"

namespace cyclofield {

// The images of A B, by Gustavson's method.
Images sparse_product(Batch batch, const Pattern& a, const int32_t* a_images, const Pattern& b,
                      const int32_t* b_images, Allowance& allowance);

// The first pivots of an elimination in one image, and what they leave.
struct Plan {
  std::vector<int64_t> rows, columns;
  // The nonzero rows and columns of the Schur complement, rising, and its transpose.
  std::vector<int64_t> other_rows, other_columns;
  Buffer<int32_t> rest;
  double work = 0;  // multiply-adds
};

// Takes pivots by Markowitz's rule, or else column by column. It stops once a pivot would take more
// multiply-adds than the remaining rectangle has entries, divided by `dense_gain`, provided that
// the rectangle has at most `most_entries`. No more entries than that are ever held.
Plan plan_elimination(const Modulus& modulus, const Pattern& pattern, const int32_t* image,
                      bool in_order, double dense_gain, Size most_entries);

// The images of A^-1 B and det A, from those of [A | B]. The first `planned` pivots are taken from
// the diagonal, and the rest is left to the dense elimination. Where one of those pivots vanishes
// or A is singular, the determinant is given as 0, and the solution means nothing.
Images sparse_solve(Batch batch, const Pattern& pattern, const int32_t* images, Size planned,
                    int32_t* determinants, Allowance& allowance);

}  // namespace cyclofield
