#include "short/wide.hpp"

#include <numeric>

namespace cyclofield {
namespace {

using Wrapping = unsigned __int128;

constexpr Size kDegree = 128;

bool fits_wide(double bound) { return bound < 0x1.ffffp126; }

// Reads the coefficients, and gives a bound on their absolute values.
double load(const Block& number, Wrapping* out) {
  Wrapping bits = 0;
  for (Size t = 0, d = number.degree(); t < d; ++t) {
    __int128 value = coefficient(number, t);
    out[t] = value, bits |= value < 0 ? -value : value;
  }
  return double(uint64_t(bits >> 64)) * 0x1p64 + double(uint64_t(bits));
}

// The number in lowest terms, and short if it can be.
Block stored(Size d, Wrapping* numerators, int64_t denominator) {
  int64_t common = denominator;
  for (Size t = 0; t < d && common > 1; ++t)
    common = std::gcd(common, int64_t(__int128(numerators[t]) % common));
  bool is_short = true;
  for (Size t = 0; t < d; ++t) {
    if (common > 1) numerators[t] = __int128(numerators[t]) / common;
    is_short &= numerators[t] + (Wrapping{1} << 62) - 1 < (Wrapping{1} << 63) - 1;
  }
  Block result(1, is_short ? 1 : 2, d, denominator / common);
  if (result && is_short) std::copy_n(numerators, d, result.words());
  if (result && !is_short) std::memcpy(result.words(), numerators, d * sizeof(Wrapping));
  return result;
}

}  // namespace

Block wide_sum(const Block& a, const Block& b, int sign) {
  if (!a || !b || a.degree() > kDegree) return {};
  int64_t shared = std::gcd(a.denominator(), b.denominator()), denominator;
  int64_t for_a = b.denominator() / shared, for_b = a.denominator() / shared;
  Wrapping x[kDegree], y[kDegree];
  if (!short_product(a.denominator(), for_a, denominator) ||
      !fits_wide(for_a * load(a, x) + for_b * load(b, y)))
    return {};
  for (Size t = 0; t < a.degree(); ++t) x[t] = x[t] * for_a + y[t] * (sign * for_b);
  return stored(a.degree(), x, denominator);
}

Block wide_product(const WordRing& ring, const Block& a, const Block& b) {
  Size d = ring.degree;
  int64_t denominator;
  if (!a || !b || d > kDegree || !short_product(a.denominator(), b.denominator(), denominator))
    return {};
  Wrapping x[kDegree], y[kDegree], sums[2 * kDegree];
  double bound = load(a, x) * load(b, y);
  Size m = d, n = d;  // the lengths
  while (m > 1 && x[m - 1] == 0) --m;
  while (n > 1 && y[n - 1] == 0) --n;
  if (!fits_wide(bound * std::min(m, n) * ring.growth[m + n - 2])) return {};
  std::fill_n(sums, 2 * d - 1, 0);
  for (Size s = 0; s < m; ++s)
    for (Size t = 0; t < n; ++t) sums[s + t] += x[s] * y[t];
  for (Size e = m + n - 2; e >= d; --e)
    for (auto [power, value] : ring.terms) sums[e - d + power] += sums[e] * value;
  return stored(d, sums, denominator);
}

}  // namespace cyclofield
