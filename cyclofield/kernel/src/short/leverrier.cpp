// The recurrence of Faddeev and Le Verrier, for an element A of an algebra of degree n:
//
//     M_1 = 1,    c_(n-k) = -trace(A M_k) / k,    M_(k+1) = A M_k + c_(n-k).
//
// The c are the coefficients of the characteristic polynomial, so M_(n+1) = 0 and A M_n = -c_0.
// It needs no pivot, and divides only by small integers.
#include <numeric>

#include "short/block.hpp"

namespace cyclofield {

Characteristic characteristic(const WordRing& ring, const Block& a) {
  Size n = a.rows();
  std::vector<Block> c(n + 1);
  if (!(c[n] = rational(ring.degree, 1, 1))) return {};
  Block cofactors = scalar_matrix(n, c[n]);
  for (Size k = 1; k < n; ++k) {
    Block next = k == 1 ? copy(a) : product(ring, a, cofactors);
    c[n - k] = scaled(trace(next), -1, k);
    if (!(cofactors = sum(next, scalar_matrix(n, c[n - k]), 1))) return {};
  }
  // The last product is a scalar matrix, so one entry tells it.
  if (!cofactors) return {};
  c[0] = scaled(product(ring, part(a, {0, 0, 1, n}), part(cofactors, {0, 0, n, 1})), -1, 1);
  if (!c[0]) return {};
  return {std::move(c), std::move(cofactors)};
}

// The algebra is the field, over Q. The content is set aside, as the norm would hold its d-th
// power.
Block reciprocal(const WordRing& ring, const Block& a) {
  if (!a) return {};
  Size d = ring.degree;
  if (is_rational(a)) return scaled(rational(d, a.denominator(), 1), 1, a.words()[0]);
  if (ring.traces.empty()) return {};
  int64_t content = 0, largest_trace = height(ring.traces.data(), d);
  for (Size t = 0; t < d && content != 1; ++t) content = std::gcd(content, a.words()[t]);
  Block primitive = copy(a);
  if (!primitive) return {};
  primitive.denominator() = content;
  primitive = in_lowest_terms(std::move(primitive));

  Block cofactor = rational(d, 1, 1);
  for (Size k = 1; k <= d; ++k) {
    Block next = product(ring, primitive, cofactor);
    if (!next) return {};
    int64_t* words = next.words();
    if (is_rational(next)) return scaled(scaled(cofactor, 1, words[0]), a.denominator(), content);
    if (!fits(2 * double(height(words, d)) * largest_trace * d)) return {};
    words[0] -= std::inner_product(words, words + d, ring.traces.data(), int64_t{0}) / k;
    cofactor = std::move(next);
  }
  return {};
}

}  // namespace cyclofield
