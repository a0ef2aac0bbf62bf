#include "short/hash.hpp"

#include <cstring>
#include <utility>

namespace cyclofield {
namespace {

using Wide = __int128;

// Python's hash of a number is its residue modulo this prime, with its sign.
constexpr int64_t kPrime = (int64_t{1} << 61) - 1, kInfinity = 314159, kImaginary = 1000003;

int64_t signed_hash(Wide magnitude, bool is_negative) {
  int64_t value = int64_t(magnitude < kPrime ? magnitude : magnitude % kPrime);
  return !is_negative ? value : value == 1 ? -2 : -value;
}

int64_t hash_rational(int64_t numerator, int64_t denominator) {
  bool is_negative = (numerator < 0) != (denominator < 0);
  numerator = std::abs(numerator), denominator = std::abs(denominator);
  if (denominator % kPrime == 0) {
    if (numerator % kPrime != 0) return signed_hash(kInfinity, is_negative);
    numerator /= kPrime, denominator /= kPrime;
  }
  int64_t inverse = 1, previous = 0;  // by Euclid's algorithm
  for (int64_t rest = denominator % kPrime, larger = kPrime; rest > 1;) {
    previous = std::exchange(inverse, previous - larger / rest * inverse);
    larger = std::exchange(rest, larger % rest);
  }
  return signed_hash(Wide(numerator) * (inverse < 0 ? inverse + kPrime : inverse), is_negative);
}

// A float that is not 0, as mantissa 2^exponent, with a mantissa of exactly 53 bits.
struct Float {
  uint64_t mantissa;
  int exponent;
  bool is_negative;
};

// Modulo the prime, a product with a power of 2 is a rotation.
int64_t hash_float(Float x) {
  int turn = (x.exponent % 61 + 61) % 61;
  return signed_hash((x.mantissa << turn & kPrime) | x.mantissa >> (61 - turn), x.is_negative);
}

int64_t hash_complex(int64_t real, int64_t imaginary) {
  int64_t value = int64_t(uint64_t(real) + uint64_t(kImaginary) * uint64_t(imaginary));
  return value == -1 ? -2 : value;
}

// The place of the leading term of i, if the irrational terms of a are a multiple of those of i.
Size gaussian_place(const Block& a, const Block& i) {
  Size top = i.degree() - 1;
  while (i.words()[top] == 0) --top;
  for (Size t = 1; t < i.degree(); ++t)
    if (Wide(a.words()[t]) * i.words()[top] != Wide(i.words()[t]) * a.words()[top]) return 0;
  return top;
}

std::optional<int64_t> hash_gaussian(const Block& a, const Block& i, Size top) {
  const int64_t *c = a.words(), *u = i.words();
  int64_t first, second, imaginary, denominator;
  if (!short_product(c[0], u[top], first) || !short_product(c[top], u[0], second) ||
      !short_product(c[top], i.denominator(), imaginary) ||
      !short_product(a.denominator(), u[top], denominator) ||
      !fits(std::fabs(double(first - second))))
    return {};
  return hash_complex(hash_rational(first - second, denominator),
                      hash_rational(imaginary, denominator));
}

// Re(a exp(i)), if both ends of its enclosure round to the same float.
std::optional<Float> rounded_value(const HashTable& table, const Block& a) {
  Wide length = 0, total = 0;
  for (Size t = 0; t < a.degree(); ++t) length += std::abs(a.words()[t]);
  int shift = 0;  // so that the total stays below 2^126; the weights stay within 2
  while (length >> shift >= 4) shift += 4;
  for (Size t = 0; t < a.degree(); ++t) total += (table.weights[t] >> shift) * a.words()[t];
  Wide error = 2 * length;
  if (int64_t q = a.denominator(); q > 1) total /= q, error = error / q + 2;
  double low = double(total - error);
  if (low != double(total + error)) return {};
  uint64_t bits, leading = uint64_t{1} << 52;
  std::memcpy(&bits, &low, sizeof bits);
  int exponent = int(bits >> 52 & 2047) - 1075 + shift - table.scale;
  if (exponent > 900) return {};  // near the end of the floats
  return Float{(bits & (leading - 1)) | leading, exponent, low < 0};
}

int64_t scrambled(uint64_t number) {
  int64_t mixed = int64_t((number + 1) * 0x2545F4914F6CDD1D);
  return int64_t(uint64_t(mixed ^ (mixed >> 29)) * 0x5851F42D4C957F2D) >> 34;
}

int64_t weight_at(Size rows, Size columns, Size i, Size j) {
  if (i != j) return scrambled(uint64_t(i) * columns + j + rows);
  return (i == 0 ? 1 : scrambled(i)) - (i + 1 == std::min(rows, columns) ? 0 : scrambled(i + 1));
}

}  // namespace

std::optional<int64_t> hash_number(const WordRing& ring, const HashTable& table, const Block& a) {
  if (is_rational(a)) return hash_rational(a.words()[0], a.denominator());
  if (table.weights.empty()) return {};
  if (const Block& i = table.imaginary_unit)
    if (Size top = gaussian_place(a, i)) return hash_gaussian(a, i, top);
  std::optional<Float> value = rounded_value(table, a);
  if (!value) return {};
  if (value->exponent + 53 <= 44) return hash_float(*value);

  int64_t total = 0, term, denominator;  // of the mean conjugate
  if (ring.traces.empty() || !short_product(a.denominator(), ring.degree, denominator)) return {};
  for (Size t = 0; t < ring.degree; ++t)
    if (!short_product(a.words()[t], ring.traces[t], term) ||
        !fits(std::fabs(double(total += term))))
      return {};
  return hash_complex(hash_float(*value), hash_rational(total, denominator));
}

int64_t entry_weight(Size rows, Size columns, Size place) {
  return weight_at(rows, columns, place / columns, place % columns);
}

Block weighted_sum(const Block& a) {
  Size m = a.rows(), n = a.columns(), d = a.degree();
  if (!fits(0x1p30 * height(a.words(), a.size()) * m * n)) return {};
  Block result(1, 1, d, a.denominator());
  if (!result) return {};
  int64_t* sums = result.words();
  std::fill_n(sums, d, 0);
  for (Size i = 0; i < m; ++i)
    for (Size j = 0; j < n; ++j) {
      const int64_t weight = weight_at(m, n, i, j), *entry = &a.at(i, j, 0);
      for (Size t = 0; t < d; ++t) sums[t] += weight * entry[t * n];
    }
  return result;
}

}  // namespace cyclofield
