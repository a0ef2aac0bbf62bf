#include <numeric>

#include "short/block.hpp"

namespace cyclofield {
namespace {

inline void add_multiple(uint64_t* __restrict to, uint64_t factor, const void* __restrict from,
                         Size count) {
  for (Size i = 0; i < count; ++i) to[i] += factor * static_cast<const uint64_t*>(from)[i];
}

// A sum of rows times numbers, which is reduced only once, at the end.
class RowSum {
 public:
  RowSum(const WordRing& ring, Size columns) : ring_(ring), n_(columns), d_(ring.degree) {
    Size count = (2 * d_ - 1) * n_;
    sums_ = count <= Size(std::size(near_)) ? near_ : far_.reserve(count);
    std::fill_n(sums_, count, 0);
  }

  // Adds the numerator of a_ij times a row of numerators.
  void add(const Block& a, Size i, Size j, const int64_t* row) {
    const int64_t* entry = &a.at(i, j, 0);
    for (Size t = 0, n = n_, d = d_, step = a.columns(); t < d; ++t)
      if (int64_t factor = entry[t * step]) {
        add_multiple(sums_ + t * n, factor, row, d * n);
        weight_ += std::fabs(double(factor)), shift_ = std::max(shift_, t);
      }
  }

  // Writes the sum and begins anew, or declines. No word of the rows was above `largest`, so no
  // coefficient before the reduction is above that times the sum of the factors.
  bool finish(int64_t largest, int64_t* out) {
    Size n = n_, d = d_, top = d - 1 + shift_, used = (top + 1) * n;
    if (!fits(weight_ * double(largest) * ring_.growth[top])) return false;
    if (auto [power, value] = ring_.constant; power && power <= top) {
      add_multiple(sums_, value, sums_ + power * n, (top + 1 - power) * n);
      top = power - 1;
    }
    for (Size e = top; e >= d; --e) {
      if (n == 1 && 4 * Size(ring_.terms.size()) > d)
        add_multiple(sums_ + e - d, sums_[e], ring_.remainder.data(), d);
      else
        for (auto [power, value] : ring_.terms)
          add_multiple(sums_ + (e - d + power) * n, value, sums_ + e * n, n);
    }
    std::copy_n(sums_, d * n, out);
    std::fill_n(sums_, used, 0);
    weight_ = 0, shift_ = 0;
    return true;
  }

 private:
  const WordRing& ring_;
  Size n_, d_, shift_ = 0;
  double weight_ = 0;
  uint64_t *sums_, near_[512];
  Buffer<uint64_t> far_;
};

// A block of this shape over the product of two denominators.
Block over_both(const Block& a, const Block& b, Size rows, Size columns) {
  int64_t denominator;
  if (!short_product(a.denominator(), b.denominator(), denominator)) return {};
  return Block(rows, columns, b.degree(), denominator);
}

}  // namespace

Block sum(const Block& a, const Block& b, int sign) {
  if (!a || !b) return {};
  int64_t for_a = 1, for_b = 1, denominator = a.denominator();
  if (denominator != b.denominator()) {
    int64_t shared = std::gcd(denominator, b.denominator());
    for_a = b.denominator() / shared, for_b = denominator / shared;
    if (!short_product(denominator, for_a, denominator)) return {};
  }
  Block result(a.rows(), a.columns(), a.degree(), denominator);
  if (!result) return {};
  const int64_t *x = a.words(), *y = b.words();
  int64_t *out = result.words(), largest_x = 0, largest_y = 0;
  for (Size i = 0, size = a.size(); i < size; ++i) {
    out[i] = int64_t(uint64_t(for_a) * x[i] + uint64_t(sign * for_b) * y[i]);
    largest_x = std::max<int64_t>(largest_x, std::abs(x[i]));
    largest_y = std::max<int64_t>(largest_y, std::abs(y[i]));
  }
  if (!fits(double(for_a) * largest_x + double(for_b) * largest_y)) return {};
  return in_lowest_terms(std::move(result));
}

Block scaled(const Block& a, int64_t numerator, int64_t denominator) {
  if (!a || denominator == 0) return {};
  if (denominator < 0) numerator = -numerator, denominator = -denominator;
  if (!short_product(denominator, a.denominator(), denominator) ||
      !fits(std::fabs(double(numerator)) * height(a.words(), a.size())))
    return {};
  Block result(a.rows(), a.columns(), a.degree(), denominator);
  if (!result) return {};
  std::transform(a.words(), a.words() + a.size(), result.words(),
                 [numerator](int64_t word) { return word * numerator; });
  return in_lowest_terms(std::move(result));
}

Block trace(const Block& a) {
  if (!a) return {};
  Block result(1, 1, a.degree(), a.denominator());
  for (Size t = 0; result && t < a.degree(); ++t) {
    __int128 total = 0;
    for (Size i = 0; i < a.rows(); ++i) total += a.at(i, i, t);
    if (total != int64_t(total) || !fits(std::fabs(double(int64_t(total))))) return {};
    result.words()[t] = int64_t(total);
  }
  return in_lowest_terms(std::move(result));
}

Block product(const WordRing& ring, const Block& a, const Block& b) {
  if (!a || !b) return {};
  Block result = over_both(a, b, a.rows(), b.columns());
  if (!result) return {};
  RowSum row(ring, b.columns());
  int64_t largest = height(b.words(), b.size());
  for (Size i = 0; i < a.rows(); ++i) {
    for (Size k = 0; k < a.columns(); ++k) row.add(a, i, k, b.row(k));
    if (!row.finish(largest, result.row(i))) return {};
  }
  return in_lowest_terms(std::move(result));
}

Block tensor_product(const WordRing& ring, const Block& a, const Block& b) {
  if (!a || !b) return {};
  Size n = b.columns(), d = ring.degree;
  Block result = over_both(a, b, a.rows() * b.rows(), a.columns() * n), piece;
  if (!result || (a.columns() > 1 && !(piece = Block(1, n, d, 1)))) return {};
  RowSum row(ring, n);
  int64_t largest = height(b.words(), b.size());
  for (Size i = 0; i < a.rows(); ++i)
    for (Size k = 0, place = i * b.rows(); k < b.rows(); ++k, ++place)
      for (Size j = 0; j < a.columns(); ++j) {
        row.add(a, i, j, b.row(k));
        if (!row.finish(largest, piece ? piece.words() : result.row(place))) return {};
        for (Size t = 0; piece && t < d; ++t)
          std::copy_n(piece.words() + t * n, n, &result.at(place, j * n, t));
      }
  return in_lowest_terms(std::move(result));
}

Block power(const WordRing& ring, const Block& a, int64_t exponent) {
  if (!a) return {};
  if (exponent == 0) return scalar_matrix(a.rows(), rational(ring.degree, 1, 1));
  Block result = copy(a);
  for (int bit = 62 - __builtin_clzll(exponent); bit >= 0 && result; --bit) {
    result = product(ring, result, result);
    if (exponent >> bit & 1) result = product(ring, a, result);
  }
  return result;
}

Block mapped(const Block& a, const Block& images) {
  if (!a || !images) return {};
  Size n = a.columns(), d = images.degree();
  Block result = over_both(a, images, a.rows(), n), entry(1, 1, d, 1);
  if (!result || !entry ||
      !fits(double(height(a.words(), a.size())) * height(images.words(), images.size()) *
            a.degree()))
    return {};
  auto* sums = reinterpret_cast<uint64_t*>(entry.words());
  for (Size i = 0; i < a.rows(); ++i)
    for (Size j = 0; j < n; ++j) {
      const int64_t *from = &a.at(i, j, 0), *table = images.words();
      std::fill_n(sums, d, 0);
      for (Size s = 0, length = a.degree(); s < length; ++s)
        if (from[s * n] != 0) add_multiple(sums, from[s * n], table + s * d, d);
      int64_t* to = &result.at(i, j, 0);
      for (Size t = 0; t < d; ++t) to[t * n] = int64_t(sums[t]);
    }
  return in_lowest_terms(std::move(result));
}

}  // namespace cyclofield
