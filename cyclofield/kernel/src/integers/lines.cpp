#include "integers/lines.hpp"

#include <array>
#include <limits>
#include <numeric>

#include "threads.hpp"

namespace cyclofield {
namespace {

// A nonnegative number mantissa 2^exponent, for sizes beyond the range of a double.
struct Magnitude {
  double mantissa = 0;
  int64_t exponent = 0;

  void add(Magnitude other) {
    if (other.exponent > exponent) std::swap(*this, other);
    // A shift that is cut short only makes the sum larger.
    int shift = int(std::max<int64_t>(other.exponent - exponent, -900));
    mantissa += shift == 0 ? other.mantissa : std::ldexp(other.mantissa, shift);
  }
};

// Unless it is needed, the exponent is 0: sums of squares of up to 15 digits fit a double.
constexpr Size kPlainDigits = 15;
constexpr auto kPowers = [] {
  std::array<double, kPlainDigits> powers{1};
  for (Size i = 1; i < kPlainDigits; ++i) powers[i] = powers[i - 1] * 0x1p30;
  return powers;
}();

// At least |x|, up to rounding: the digits below the top two sum to less than one unit of those.
Magnitude magnitude(Digits x) {
  Size rest = x.length - 2;
  double top = std::fabs(x.data[rest + 1] * 0x1p30 + x.data[rest]) + 1;
  if (x.length > kPlainDigits) return {top, rest * kDigitBits};
  return {top * kPowers[rest], 0};
}

// A sum of fewer than 2^31 nonnegative doubles is off by a factor below 1 + 2^-22; the norm has
// two such sums and a logarithm, so this margin makes it an upper bound.
double log_of_root(Magnitude square) {
  if (square.mantissa == 0) return -std::numeric_limits<double>::infinity();
  return (std::log2(square.mantissa) + double(square.exponent)) / 2 + 0x1p-16;
}

Reals load_reals(const double* from) { return Reals(load(reinterpret_cast<const int64_t*>(from))); }
void store_reals(double* to, Reals x) { store(reinterpret_cast<int64_t*>(to), Longs(x)); }

// Sums for a row of entries. Each is a double, plus a Magnitude where that does not do.
struct Totals {
  Buffer<double> plain;
  std::vector<Magnitude> large;

  explicit Totals(Size columns) : plain(round_up(columns, kLongLanes), 0) {}

  void add(Size j, Magnitude x) {
    if (x.exponent == 0) return void(plain[j] += x.mantissa);
    large.resize(plain.size());
    large[j].add(x);
  }

  Magnitude operator[](Size j) const {
    Magnitude total{plain[j], 0};
    if (!large.empty()) total.add(large[j]);
    return total;
  }
};

// Adds the absolute values of a row of words, times a weight.
void add_row(IntegersView all, const int64_t* words, Size columns, Magnitude weight, Totals& sums) {
  // The long words of a stretch wait in a mask, so that few branches depend on the data.
  for (Size first = 0; first < columns; first += 64) {
    uint64_t waiting = 0;
    for (Size j = first; j < std::min(first + 64, columns); j += kLongLanes) {
      Longs x = load(words + j, columns - j), waits = weight.exponent ? x != 0 : x >= kLong;
      waiting |= uint64_t{signs(waits)} << (j - first);
      Reals size = Reals(Longs(to_reals(Bits(x))) & INT64_MAX & ~waits);
      store_reals(&sums.plain[j], load_reals(&sums.plain[j]) + size * weight.mantissa);
    }
    for (; waiting; waiting &= waiting - 1) {
      Size j = first + __builtin_ctzll(waiting);
      Magnitude size = words[j] < kLong ? Magnitude{std::fabs(double(words[j])), 0}
                                        : magnitude(all.digits_in_planes(words[j]));
      sums.add(j, {size.mantissa * weight.mantissa, size.exponent + weight.exponent});
    }
  }
}

// Adds the square of each entry to its column, and returns their sum. Clears the entries.
Magnitude take_squares(Size columns, Totals& entries, Totals& column_squares) {
  Magnitude total;
  for (Size j = 0; j < columns && !entries.large.empty(); ++j) {
    Magnitude entry = entries[j], square{entry.mantissa * entry.mantissa, 2 * entry.exponent};
    total.add(square), column_squares.add(j, square);
    entries.plain[j] = 0;
  }
  entries.large.clear();
  Reals sum{};
  for (Size j = 0; j < columns; j += kLongLanes) {
    Reals entry = load_reals(&entries.plain[j]);
    sum += entry * entry;
    store_reals(&column_squares.plain[j], load_reals(&column_squares.plain[j]) + entry * entry);
    store_reals(&entries.plain[j], Reals{});
  }
  double plain = 0;
  for (Size lane = 0; lane < kLongLanes; ++lane) plain += sum[lane];
  total.add({plain, 0});
  return total;
}

// |x| modulo a short number, up to sign.
uint64_t remainder(Digits x, int64_t modulus) {
  __int128 rest = 0;
  for (Size l = x.length - 1; l >= 0; --l) {
    rest = rest * (2 * kHalfBase) + x.data[l];
    if (l % 2 == 0) rest %= modulus;
  }
  return uint64_t(rest < 0 ? -rest : rest);
}

}  // namespace

void line_norms(IntegersView planes, Size d, Size rows, Size columns, double radius,
                double* row_norms, double* column_norms) {
  // A short word times a weight up to this is no longer than kPlainDigits digits.
  constexpr double kPlainWeightBits = 380;
  bool all_plain = !planes.pool_size && d * radius <= kPlainWeightBits;
  std::vector<Magnitude> weights(d, {1, 0});
  for (Size t = 0; t < d && radius > 0; ++t) {
    auto shift = int64_t(all_plain ? 0 : t * radius);
    weights[t] = {std::exp2(t * radius - double(shift)), shift};
  }
  // Each group of rows sums the columns apart, so the result does not depend on the threads.
  double work = d * rows * (planes.pool_size ? 30.0 : 6.0) * columns;
  Size groups = std::min<Size>(rows, work > kParallelWork ? 8 : 1);
  std::vector<Totals> column_squares;
  for (Size group = 0; group < groups; ++group) column_squares.emplace_back(columns);
  parallel_for(groups, work, [&](Size begin, Size end) {
    Totals entries(columns);
    for (Size group = begin; group < end; ++group)
      for (Size i = rows * group / groups; i < rows * (group + 1) / groups; ++i) {
        for (Size t = 0; t < d; ++t)
          add_row(planes, planes.words + (t * rows + i) * columns, columns, weights[t], entries);
        row_norms[i] = log_of_root(take_squares(columns, entries, column_squares[group]));
        if (d * columns > 10000) poll();
      }
  });
  for (Size j = 0; j < columns; ++j) {
    Magnitude square;
    for (const Totals& group : column_squares) square.add(group[j]);
    column_norms[j] = log_of_root(square);
  }
}

void sample_rows(IntegersView planes, Size d, Size rows, Size columns, int64_t* samples) {
  constexpr Size kEnough = 256;
  parallel_for(rows, 3e3 * rows, [&](Size begin, Size end) {
    std::vector<int64_t> long_words;
    for (Size i = begin; i < end; ++i) {
      uint64_t content = 0;
      long_words.clear();
      auto visit = [&](Size, int64_t word) {
        if (word >= kLong)
          long_words.push_back(word);
        else if (uint64_t size = word < 0 ? -uint64_t(word) : word; !content || size % content)
          content = std::gcd(content, size);
        return content != 1;
      };
      // Where the long words are many, a plane shows enough of them.
      for (Size t = 0; t < d && Size(long_words.size()) < kEnough; ++t)
        if (!for_each_nonzero(planes.words + (t * rows + i) * columns, columns, visit)) break;
      int64_t* sample = samples + i * kSamples;
      Size last = Size(long_words.size()) - 1;
      std::fill_n(sample, kSamples, 0);
      for (Size s = 1; s < kSamples && last >= 0 && content != 1; ++s) {
        int64_t word = long_words[last * (s - 1) / (kSamples - 2)];
        if (content == 0)
          sample[s] = word;
        else
          content = std::gcd(content, remainder(planes.digits(word), content));
      }
      sample[0] = int64_t(content);
    }
  });
}

}  // namespace cyclofield
