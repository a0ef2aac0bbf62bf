// Gaussian elimination modulo a prime: over F_p, or over an Algebra.
#pragma once

#include <vector>

#include "residues/algebra.hpp"

namespace cyclofield {

// Block LU, in place, with column pivoting. Rows are taken in blocks. A block ends as
// [L | D^-1 | D^-1 U], where D is its square on the diagonal, so that substitution needs products
// only. A row that depends on those above it is dropped, which reveals the row rank profile.
template <class Ring = Modulus>
class Factorization {
 public:
  // The rows of `a` have room for whole vectors. An Algebra's planes are `plane` items apart.
  Factorization(Size rows, Size columns, Output a, Size plane = 0);

  // Factors what `a` holds now. With `stop_if_singular`, gives up at the first dependent row.
  void run(const Ring& ring, bool stop_if_singular);

  // The rows that are independent of those above them, and the column of each one's pivot.
  const std::vector<Size>& pivot_rows() const { return pivot_rows_; }
  const int32_t* column_order() const { return column_order_.data(); }
  int32_t determinant(Size point = 0) const {
    return Size(pivot_rows_.size()) == rows_ ? determinant_[point] : 0;
  }
  // Whether a row was dropped that was not zero, but had no unit. The result then means nothing.
  bool stuck() const { return stuck_; }

 private:
  Size sweep(Size first, Size count);
  bool choose_pivot(Size row);
  void eliminate(Size targets, Size target_count, Size pivots, Size pivot_count, Size column);

  Output plane(Size point) const { return {a_.data + point * plane_, a_.stride}; }

  Size rows_, columns_, plane_;
  Output a_;
  const Ring* ring_ = nullptr;
  Size block_first_ = 0, block_end_ = 0, block_column_ = 0;
  bool stuck_ = false;
  std::vector<Size> pivot_rows_;
  std::vector<int32_t> column_order_, determinant_, inverse_;
  std::vector<std::pair<Size, Size>> swaps_;
  Buffer<int32_t> multipliers_;
};

// X = A^-1 B, for B of n x m, from the factors of a regular A. An Algebra's planes are `plane`
// items apart in the factors, and lie one after the other in B and X.
template <class Ring>
void substitute(const Ring& ring, Size n, Size m, Input factors, const int32_t* column_order,
                Input b, Output x, Buffer<int32_t>& scratch, Size plane = 0);

// Images of one shape, stored one after the other, `per_prime` of them for each prime.
struct Batch {
  Size count, per_prime;
  const int32_t* primes;

  int32_t prime(Size image) const { return primes[image / per_prime]; }
};

// For each image of the n x n matrix A and the n x m matrix B, writes det A and then adj(A) B to a
// row of `out`. The row is zero where A is singular.
void cramer(Batch batch, Size n, Size m, const int32_t* a, const int32_t* b, int32_t* out);

// The same for the images first, ..., first + kLanes - 1, one in each lane, which is faster for
// small n. Returns nonzero in the lanes where it found no pivot, whose rows are left unspecified.
Words cramer_in_lanes(Batch batch, Size first, Size n, Size m, const int32_t* a, const int32_t* b,
                      int32_t* out, Buffer<Words>& scratch);

}  // namespace cyclofield
