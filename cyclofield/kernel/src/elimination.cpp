#include "elimination.hpp"

#include <numeric>
#include <utility>

#include "product.hpp"
#include "threads.hpp"

namespace cyclofield {
namespace {

// Measured on Zen 3. Tall blocks make efficient products, but inverting them is extra work.
Size block_height(Size n) { return n < 96 ? 16 : n < 512 ? 24 : 48; }

// Images side by side in the lanes are about 200 / n times as fast, if they fill the lanes.
bool lanes_are_faster(Size count, Size n, Size m) {
  Size threads = double(count) * n * n * n < kParallelWork ? 1 : available_threads();
  Size in_lanes = round_up(count, kLanes * threads) * std::max(n + m, Size{32});
  return n < 200 && in_lanes < 200 * round_up(count, threads);
}

}  // namespace

Factorization::Factorization(Size rows, Size columns, Output a)
    : rows_(rows), columns_(columns), a_(a), column_order_(columns) {}

void Factorization::run(const Modulus& modulus, bool stop_if_singular) {
  modulus_ = &modulus, determinant_ = 1;
  pivot_rows_.clear();
  std::iota(column_order_.begin(), column_order_.end(), 0);
  Size width = round_up(columns_, kLanes), height = block_height(columns_);
  for (Size i = 0; i < rows_; ++i) std::fill(a_[i] + columns_, a_[i] + width, 0);

  for (block_first_ = 0; block_first_ < rows_; block_first_ = block_end_) {
    block_end_ = std::min(rows_, block_first_ + height), block_column_ = pivot_rows_.size();
    if (block_column_ == columns_) return;
    swaps_.clear();
    Size rank = sweep(block_first_, block_end_ - block_first_), next = block_column_ + rank;
    if (stop_if_singular && next < block_end_) return;
    for (Size i = 0; i < rows_ && !swaps_.empty(); ++i)
      if (i < block_first_ || i >= block_end_)
        for (auto [j, l] : swaps_) std::swap(a_[i][j], a_[i][l]);
    if (rank > 0 && next < columns_)
      multiply(modulus, rows_ - block_end_, rank, width - next, a_.at(block_end_, block_column_),
               a_.at(block_first_, next), a_.at(block_end_, next), Update::kSubtract);
    if (rows_ > 200) poll();
  }
}

// Gauss-Jordan inversion in place on `count` rows of the block, by halves. Returns their rank, and
// leaves the independent ones first.
Size Factorization::sweep(Size first, Size count) {
  if (count == 1) return choose_pivot(first);
  Size column = pivot_rows_.size(), half = count / 2, second = first + half;
  Size upper = sweep(first, half);
  eliminate(second, count - half, first, upper, column);
  Size lower = sweep(second, count - half);
  eliminate(first, upper, second, lower, column + upper);
  if (upper < half) copy(lower, a_.stride, a_.at(second, 0), a_.at(first + upper, 0));
  return upper + lower;
}

// Brings the row's first nonzero free entry to the diagonal, and divides the row by it.
bool Factorization::choose_pivot(Size row) {
  int32_t* entries = a_[row];
  Size column = pivot_rows_.size(), found = column;
  while (found < columns_ && entries[found] == 0) ++found;
  if (found == columns_) return false;
  if (found != column) {
    for (Size i = block_first_; i < block_end_; ++i) std::swap(a_[i][column], a_[i][found]);
    std::swap(column_order_[column], column_order_[found]);
    swaps_.emplace_back(column, found);
    determinant_ = -determinant_;
  }
  int32_t pivot = std::exchange(entries[column], 1), *block = entries + block_column_;
  determinant_ = modulus_->multiply(determinant_, pivot);
  scale(*modulus_, round_up(columns_, kLanes) - block_column_, modulus_->invert(pivot), block,
        block);
  pivot_rows_.push_back(row);
  return true;
}

// Clears the pivots' columns, from `column` on, in the target rows; the inverse takes their place.
void Factorization::eliminate(Size targets, Size target_count, Size pivots, Size pivot_count,
                              Size column) {
  if (target_count == 0 || pivot_count == 0) return;
  Output multipliers{multipliers_.reserve(target_count * pivot_count), pivot_count};
  int32_t nonzero = 0;
  for (Size i = 0; i < target_count; ++i)
    for (Size j = 0; j < pivot_count; ++j)
      nonzero |= multipliers[i][j] = std::exchange(a_[targets + i][column + j], 0);
  if (nonzero)
    multiply(*modulus_, target_count, pivot_count, round_up(columns_, kLanes) - block_column_,
             multipliers, a_.at(pivots, block_column_), a_.at(targets, block_column_),
             Update::kSubtract);
}

void substitute(const Modulus& modulus, Size n, Size m, Input factors, const int32_t* column_order,
                Input b, Output x, Buffer<int32_t>& scratch) {
  Size height = block_height(n), stride = m < kLanes ? m : padded(m);
  Output y{scratch.reserve(times(n + height, stride)), stride}, rest = y.at(n, 0);
  for (Size i = 0; i < n; i += height) {
    Size count = std::min(height, n - i);
    copy(count, m, b.at(i, 0), rest);
    if (i > 0) multiply(modulus, count, i, m, factors.at(i, 0), y, rest, Update::kSubtract);
    multiply(modulus, count, count, m, factors.at(i, i), rest, y.at(i, 0));
  }
  for (Size next = (n - 1) / height * height; next > 0; next -= height)
    multiply(modulus, height, n - next, m, factors.at(next - height, next), y.at(next, 0),
             y.at(next - height, 0), Update::kSubtract);
  for (Size i = 0; i < n; ++i) std::copy_n(y[i], m, x[column_order[i]]);
}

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
