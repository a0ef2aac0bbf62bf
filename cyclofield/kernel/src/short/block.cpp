#include "short/block.hpp"

#include <numeric>

namespace cyclofield {
namespace {

// The gcd of a positive number and all the words. It is mostly 1 after a few of them.
int64_t common_divisor(int64_t common, const int64_t* words, Size count) {
  for (Size i = 0; i < count && common > 1; ++i) {
    if (words[i] == 0) continue;
    bool is_binary = (common & (common - 1)) == 0;
    if (int64_t rest = is_binary ? words[i] & (common - 1) : words[i] % common)
      common = is_binary ? rest & -rest : std::gcd(common, rest);
  }
  return common;
}

// An exact quotient is a shift, and a product with the odd part's inverse modulo 2^64.
void divide(int64_t* words, Size count, int64_t divisor) {
  int twos = __builtin_ctzll(divisor);
  uint64_t odd = divisor >> twos, inverse = odd;  // right to 3 bits, which each step doubles
  while (odd * inverse != 1) inverse *= 2 - odd * inverse;
  for (Size i = 0; i < count; ++i) words[i] = int64_t(uint64_t(words[i] >> twos) * inverse);
}

// Calls visit(words, offset) for each run of words in a window, with its place in a block of that
// shape. A run is the `window.columns` coefficients of one power in one row.
template <class Visit>
void for_runs(const Block& a, Window window, const Visit& visit) {
  Size runs = window.rows * a.degree(), step = a.columns();
  int64_t* first = &a.at(window.row, window.column, 0);
  for (Size run = 0; run < runs; ++run) visit(first + run * step, run * window.columns);
}

}  // namespace

WordRing::WordRing(Size d, const int64_t* modulus) : degree(d), growth(2 * d - 1, 1.0) {
  for (Size t = 0; t < d; ++t) {
    remainder.push_back(-modulus[t]);
    if (modulus[t] != 0) terms.push_back({t, -modulus[t]});
  }

  // A coefficient of the remainder of sum c_e x^e is at most max |c_e| times the sum of those of
  // the remainders of the x^e, in absolute value.
  std::vector<int64_t> power = remainder;
  std::vector<double> sums(d, 1.0);
  bool overflow = false;
  for (Size e = d; e < 2 * d - 1; ++e) {
    for (Size t = 0; t < d; ++t) sums[t] += std::fabs(double(power[t]));
    growth[e] = overflow ? 0x1p200 : *std::max_element(sums.begin(), sums.end());
    if (!overflow && !constant.power && height(power.data() + 1, d - 1) == 0)
      constant = {e, power[0]};
    int64_t leading = power[d - 1], term;
    for (Size t = d - 1; t >= 0 && !overflow; --t) {
      overflow = !short_product(leading, remainder[t], term);
      if (!overflow) power[t] = term + (t ? power[t - 1] : 0);
      overflow = overflow || !fits(std::fabs(double(power[t])));
    }
  }

  // Newton's identities.
  traces.push_back(d);
  for (Size t = 1; t < d; ++t) {
    int64_t total = 0, term;
    for (Size s = 1; s <= t; ++s)
      if (!short_product(remainder[d - s], s < t ? traces[t - s] : t, term) ||
          !fits(std::fabs(double(total += term)))) {
        traces.clear();
        return;
      }
    traces.push_back(total);
  }
}

Block copy(const Block& a) {
  Block result(a.rows(), a.columns(), a.degree(), a.denominator());
  if (result) std::copy_n(a.words(), a.size(), result.words());
  return result;
}

Block in_lowest_terms(Block a) {
  if (!a || a.denominator() == 1) return a;
  if (int64_t common = common_divisor(a.denominator(), a.words(), a.size()); common > 1) {
    divide(a.words(), a.size(), common);
    a.denominator() /= common;
  }
  return a;
}

Block scalar_matrix(Size n, const Block& number) {
  if (!number) return {};
  Block result(n, n, number.degree(), number.denominator());
  if (!result) return {};
  std::fill_n(result.words(), result.size(), 0);
  for (Size i = 0; i < n; ++i)
    for (Size t = 0; t < number.degree(); ++t) result.at(i, i, t) = number.words()[t];
  return result;
}

Block rational(Size degree, int64_t numerator, int64_t denominator) {
  Block result(1, 1, degree, denominator);
  if (!result) return {};
  std::fill_n(result.words(), degree, 0);
  result.words()[0] = numerator;
  return in_lowest_terms(std::move(result));
}

Block transposed(const Block& a) {
  if (!a) return {};
  Size m = a.rows(), n = a.columns(), d = a.degree();
  Block result(n, m, d, a.denominator());
  if (!result) return {};
  const int64_t* from = a.words();
  int64_t* to = result.words();
  for (Size i = 0; i < m; ++i)
    for (Size t = 0; t < d; ++t)
      for (Size j = 0; j < n; ++j) to[(j * d + t) * m + i] = *from++;
  return result;
}

Block part(const Block& a, Window window) {
  Block result(window.rows, window.columns, a.degree(), a.denominator());
  if (!result) return {};
  for_runs(a, window, [to = result.words(), window](int64_t* words, Size offset) {
    std::copy_n(words, window.columns, to + offset);
  });
  return in_lowest_terms(std::move(result));
}

bool is_rational(const Block& number) {
  return std::all_of(number.words() + 1, number.words() + number.degree(),
                     [](int64_t word) { return word == 0; });
}

bool operator==(const Block& a, const Block& b) {
  return a.rows() == b.rows() && a.columns() == b.columns() && a.denominator() == b.denominator() &&
         std::equal(a.words(), a.words() + a.size(), b.words());
}

// The other entries are visited only if the common denominator may change.
bool replace(Block& a, Size row, Size column, const Block& values) {
  if (!values) return false;
  int64_t shared = std::gcd(a.denominator(), values.denominator()), denominator;
  int64_t for_old = values.denominator() / shared, for_new = a.denominator() / shared;
  if (!short_product(a.denominator(), for_old, denominator) ||
      (for_new > 1 && !fits(double(height(values.words(), values.size())) * for_new)) ||
      (for_old > 1 && !fits(double(height(a.words(), a.size())) * for_old)))
    return false;
  if (for_old > 1)
    std::for_each(a.words(), a.words() + a.size(), [for_old](int64_t& word) { word *= for_old; });
  a.denominator() = denominator;

  // The values are in lowest terms, so what can cancel now divides `for_new`. If that divides the
  // entries that go, it is prime to those that stay, as it is prime to `for_old`.
  Window window{row, column, values.rows(), values.columns()};
  bool may_cancel = false;
  for_runs(a, window, [&, from = values.words(), for_new, window](int64_t* words, Size offset) {
    may_cancel = may_cancel || common_divisor(for_new, words, window.columns) != for_new;
    for (Size j = 0; j < window.columns; ++j) words[j] = from[offset + j] * for_new;
  });
  if (may_cancel) a = in_lowest_terms(std::move(a));
  return true;
}

void exchange(Block& a, Window first, Window second) {
  Size distance = &a.at(second.row, second.column, 0) - &a.at(first.row, first.column, 0);
  if (distance == 0) return;
  for_runs(a, first, [=](int64_t* words, Size) {
    std::swap_ranges(words, words + first.columns, words + distance);
  });
}

void read_planes(Block& a, const int64_t* planes) {
  for (Size t = 0, n = a.columns(); t < a.degree(); ++t)
    for (Size i = 0; i < a.rows(); ++i, planes += n) std::copy_n(planes, n, &a.at(i, 0, t));
}

void write_planes(const Block& a, int64_t* planes) {
  for (Size t = 0, n = a.columns(); t < a.degree(); ++t)
    for (Size i = 0; i < a.rows(); ++i, planes += n) std::copy_n(&a.at(i, 0, t), n, planes);
}

}  // namespace cyclofield
