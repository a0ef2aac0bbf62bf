#include "residues/elimination.hpp"

#include <numeric>
#include <utility>

#include "residues/product.hpp"
#include "threads.hpp"

namespace cyclofield {
namespace {

// Measured on Zen 3. Tall blocks make efficient products, but inverting them is extra work.
Size block_height(Size n) { return n < 96 ? 16 : n < 512 ? 24 : 48; }

// Images side by side in the lanes are about 330 / n times as fast, if they fill the lanes.
bool lanes_are_faster(Size count, Size n, Size m) {
  Size threads = double(count) * n * n * n < kParallelWork ? 1 : available_threads();
  Size in_lanes = round_up(count, kLanes * threads) * std::max(n + m, Size{48});
  return n < 280 && in_lanes < 330 * round_up(count, threads);
}

}  // namespace

template <class Ring>
Factorization<Ring>::Factorization(Size rows, Size columns, Output a, Size plane)
    : rows_(rows), columns_(columns), plane_(plane), a_(a), column_order_(columns) {}

template <class Ring>
void Factorization<Ring>::run(const Ring& ring, bool stop_if_singular) {
  ring_ = &ring, stuck_ = false;
  determinant_.assign(points(ring), 1), inverse_.resize(points(ring));
  pivot_rows_.clear();
  std::iota(column_order_.begin(), column_order_.end(), 0);
  Size width = round_up(columns_, kLanes), height = block_height(columns_);
  for (Size t = 0; t < points(ring); ++t)
    for (Size i = 0; i < rows_; ++i) std::fill(plane(t)[i] + columns_, plane(t)[i] + width, 0);

  for (block_first_ = 0; block_first_ < rows_; block_first_ = block_end_) {
    block_end_ = std::min(rows_, block_first_ + height), block_column_ = pivot_rows_.size();
    if (block_column_ == columns_) return;
    swaps_.clear();
    Size rank = sweep(block_first_, block_end_ - block_first_), next = block_column_ + rank;
    if (stop_if_singular && next < block_end_) return;
    for (Size t = 0; t < points(ring); ++t)
      for (Size i = 0; i < rows_ && !swaps_.empty(); ++i)
        if (i < block_first_ || i >= block_end_)
          for (auto [j, l] : swaps_) std::swap(plane(t)[i][j], plane(t)[i][l]);
    settle(ring, rows_ - block_end_, rank, a_.at(block_end_, block_column_), plane_);
    for (Size t = 0; t < points(ring) && rank > 0 && next < columns_; ++t)
      multiply(ring, rows_ - block_end_, rank, width - next, plane(t).at(block_end_, block_column_),
               plane(t).at(block_first_, next), plane(t).at(block_end_, next), Update::kSubtract);
    if (rows_ * points(ring) > 200) poll();
  }
}

// Gauss-Jordan inversion in place on `count` rows of the block, by halves. Returns their rank, and
// leaves the independent ones first, settled.
template <class Ring>
Size Factorization<Ring>::sweep(Size first, Size count) {
  if (count == 1) return choose_pivot(first);
  Size column = pivot_rows_.size(), half = count / 2, second = first + half;
  Size upper = sweep(first, half);
  eliminate(second, count - half, first, upper, column);
  Size lower = sweep(second, count - half);
  eliminate(first, upper, second, lower, column + upper);
  settle(*ring_, upper, columns_ - block_column_, a_.at(first, block_column_), plane_);
  for (Size t = 0; t < points(*ring_) && upper < half; ++t)
    copy(lower, a_.stride, plane(t).at(second, 0), plane(t).at(first + upper, 0));
  return upper + lower;
}

// Brings the row's first free unit to the diagonal, and divides the row by it.
template <class Ring>
bool Factorization<Ring>::choose_pivot(Size row) {
  const Ring& ring = *ring_;
  Size column = pivot_rows_.size(), found = column;
  settle(ring, 1, columns_ - block_column_, a_.at(row, block_column_), plane_);
  bool zero_divisor = false;
  for (; found < columns_; ++found) {
    int32_t nonzero = 0;
    for (Size t = 0; t < points(ring); ++t) nonzero |= plane(t)[row][found];
    if (nonzero && invert(ring, {a_[row] + found, plane_}, inverse_.data())) break;
    zero_divisor |= nonzero != 0;
  }
  if (found == columns_) return stuck_ |= zero_divisor, false;
  if (found != column) {
    std::swap(column_order_[column], column_order_[found]);
    swaps_.emplace_back(column, found);
  }
  for (Size t = 0; t < points(ring); ++t) {
    Output a = plane(t);
    for (Size i = block_first_; i < block_end_ && found != column; ++i)
      std::swap(a[i][column], a[i][found]);
    int32_t pivot = std::exchange(a[row][column], 1), *block = a[row] + block_column_;
    determinant_[t] = ring.multiply(determinant_[t], found == column ? pivot : -pivot);
    scale(ring, round_up(columns_, kLanes) - block_column_, inverse_[t], block, block);
  }
  settle(ring, 1, 1, {determinant_.data(), 1}, 1);
  settle(ring, 1, columns_ - block_column_, a_.at(row, block_column_), plane_);
  pivot_rows_.push_back(row);
  if (points(ring) > 50) poll();
  return true;
}

// Clears the pivots' columns, from `column` on, in the target rows; the inverse takes their place.
template <class Ring>
void Factorization<Ring>::eliminate(Size targets, Size target_count, Size pivots, Size pivot_count,
                                    Size column) {
  if (target_count == 0 || pivot_count == 0) return;
  Size size = target_count * pivot_count;
  Output multipliers{multipliers_.reserve(points(*ring_) * size), pivot_count};
  int32_t nonzero = 0;
  for (Size t = 0; t < points(*ring_); ++t)
    for (Size i = 0; i < target_count; ++i)
      for (Size j = 0; j < pivot_count; ++j)
        nonzero |= multipliers[t * target_count + i][j] =
            std::exchange(plane(t)[targets + i][column + j], 0);
  if (!nonzero) return;
  settle(*ring_, target_count, pivot_count, multipliers, size);
  for (Size t = 0; t < points(*ring_); ++t)
    multiply(*ring_, target_count, pivot_count, round_up(columns_, kLanes) - block_column_,
             multipliers.at(t * target_count, 0), plane(t).at(pivots, block_column_),
             plane(t).at(targets, block_column_), Update::kSubtract);
}

template <class Ring>
void substitute(const Ring& ring, Size n, Size m, Input factors, const int32_t* column_order,
                Input b, Output x, Buffer<int32_t>& scratch, Size plane) {
  Size height = block_height(n), stride = m < kLanes ? m : padded(m), rows = n + height;
  Output y{scratch.reserve(times(times(points(ring), rows), stride)), stride};
  // Rows `to` of y get the product of a block of the factors and the rows `from` of y. The rows
  // from n on are spare.
  auto update = [&](Size to, Size count, Size terms, Input block, Size from, Update how) {
    for (Size t = 0; t < points(ring); ++t)
      multiply(ring, count, terms, m, {block.data + t * plane, block.stride},
               y.at(t * rows + from, 0), y.at(t * rows + to, 0), how);
    settle(ring, count, m, y.at(to, 0), rows * stride);
  };
  for (Size i = 0; i < n; i += height) {
    Size count = std::min(height, n - i);
    for (Size t = 0; t < points(ring); ++t)
      copy(count, m, b.at(t * n + i, 0), y.at(t * rows + n, 0));
    if (i > 0) update(n, count, i, factors.at(i, 0), 0, Update::kSubtract);
    update(i, count, count, factors.at(i, i), n, Update::kAssign);
  }
  for (Size next = (n - 1) / height * height; next > 0; next -= height)
    update(next - height, height, n - next, factors.at(next - height, next), next,
           Update::kSubtract);
  for (Size t = 0; t < points(ring); ++t)
    for (Size i = 0; i < n; ++i) std::copy_n(y[t * rows + i], m, x[t * n + column_order[i]]);
}

template class Factorization<Modulus>;
template class Factorization<Algebra>;
template void substitute(const Modulus&, Size, Size, Input, const int32_t*, Input, Output,
                         Buffer<int32_t>&, Size);
template void substitute(const Algebra&, Size, Size, Input, const int32_t*, Input, Output,
                         Buffer<int32_t>&, Size);

void cramer(Batch batch, Size n, Size m, const int32_t* a, const int32_t* b, int32_t* out) {
  bool in_lanes = lanes_are_faster(batch.count, n, m);
  Size group = in_lanes ? kLanes : 1, size = 1 + n * m;
  double work = double(batch.count) * (n * n * (n / 3.0 + m + 10) + 100 * n);
  parallel_for((batch.count + group - 1) / group, work, [&](Size begin, Size end) {
    Buffer<int32_t> matrix(times(n, padded(n))), scratch;
    Buffer<Words> lanes;
    Output factors{matrix.data(), padded(n)};
    Factorization lu(n, n, factors);
    for (Size first = begin * group; first < end * group; first += group) {
      Words open = in_lanes ? cramer_in_lanes(batch, first, n, m, a, b, out, lanes) : broadcast(1);
      for (Size image = first; image < std::min(first + group, batch.count); ++image) {
        if (!open[image - first]) continue;
        Modulus modulus(batch.prime(image));
        copy(n, n, {a + image * n * n, n}, factors);
        lu.run(modulus, true);
        int32_t* row = out + image * size;
        std::fill_n(row, size, 0);
        if ((row[0] = lu.determinant()) == 0 || m == 0) continue;
        substitute(modulus, n, m, factors, lu.column_order(), {b + image * n * m, m}, {row + 1, m},
                   scratch);
        scale(modulus, n * m, row[0], row + 1, row + 1);
      }
      if (n > 16) poll();
    }
  });
}

}  // namespace cyclofield
