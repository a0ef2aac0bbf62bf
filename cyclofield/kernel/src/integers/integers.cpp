#include "integers/integers.hpp"

#include <array>
#include <limits>
#include <numeric>

#include "threads.hpp"

namespace cyclofield {

void DigitPool::reserve(Size count) {
  if (size_ + count <= buffer_.size()) return;
  Buffer<int32_t> larger(std::max(size_ + count, size_ + size_ / 2));
  std::copy_n(buffer_.data(), size_, larger.data());
  buffer_ = std::move(larger);
}

int64_t DigitPool::add(const int32_t* digits, Size length, Size step) {
  while (length > 0 && digits[(length - 1) * step] == 0) --length;
  if (int64_t word = short_word(digits, length, step); word != kLong) return word;
  if (length > INT32_MAX) throw std::bad_alloc();
  reserve(length + 2);
  if (size_ == 0) buffer_[size_++] = 0;
  buffer_[0] = std::max(buffer_[0], int32_t(length));
  int32_t* record = &buffer_[size_];
  record[0] = int32_t(length);
  for (Size i = 0; i < length; ++i) record[i + 1] = digits[i * step];
  size_ += length + 1;
  return kLong + (record - buffer_.data());
}

int64_t from_bytes(const std::vector<uint8_t>& bytes, std::vector<int32_t>& scratch,
                   DigitPool& pool) {
  Size size = bytes.size();
  uint64_t extension = bytes.back() & 0x80 ? ~uint64_t{0} : 0;
  scratch.resize(8 * size / kDigitBits + 2);
  int64_t carry = 0;
  // The digits reach past the sign, so the last carry cancels against its endless extension.
  for (Size i = 0; i < Size(scratch.size()); ++i) {
    Size start = i * kDigitBits / 8;
    uint64_t window = extension;
    if (start + 8 <= size)
      std::memcpy(&window, &bytes[start], 8);
    else if (start < size)
      std::memcpy(&window, &bytes[start], size - start);
    carry += (window >> (i * kDigitBits % 8)) & (2 * kHalfBase - 1);
    scratch[i] = take_digit(carry);
  }
  return pool.add(scratch.data(), scratch.size());
}

void to_bytes(Digits digits, std::vector<uint8_t>& bytes) {
  Size quads = digits.length * kDigitBits / 32 + 2, written = 0;
  bytes.resize(4 * quads);
  int64_t pending = 0;
  int filled = 0;
  auto write = [&] {
    auto low = uint32_t(pending);
    std::memcpy(&bytes[4 * written++], &low, 4);
    pending >>= 32, filled -= 32;
  };
  for (Size i = 0; i < digits.length; ++i) {
    pending += digits.data[i] * (int64_t{1} << filled);
    if ((filled += kDigitBits) >= 32) write();
  }
  while (written < quads) write();
}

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

}  // namespace

void line_norms(IntegersView planes, Size d, Size rows, Size columns, double radius,
                double* row_norms, double* column_norms) {
  // A short word times a weight up to this is no longer than kPlainDigits digits.
  constexpr double kPlainWeightBits = 380;
  bool all_plain = !planes.pool_size && d * radius <= kPlainWeightBits;
  // Each group of rows sums the columns apart, so the result does not depend on the threads.
  Size groups = std::min<Size>(rows, d * rows * columns > 100000 ? 8 : 1);
  std::vector<Magnitude> column_squares(times(groups, columns));
  parallel_for(groups, 8.0 * d * rows * columns, [&](Size begin, Size end) {
    std::vector<double> plain(columns);
    std::vector<Magnitude> large(all_plain ? 0 : columns);
    for (Size group = begin; group < end; ++group)
      for (Size i = rows * group / groups; i < rows * (group + 1) / groups; ++i) {
        std::fill(plain.begin(), plain.end(), 0);
        std::fill(large.begin(), large.end(), Magnitude{});
        for (Size t = 0; t < d; ++t) {
          const int64_t* words = planes.words + (t * rows + i) * columns;
          auto shift = int64_t(all_plain ? 0 : t * radius);
          double weight = radius == 0 ? 1 : std::exp2(t * radius - double(shift));
          Size j = 0;
          for (; large.empty() && j + kLanes / 2 <= columns; j += kLanes / 2) {
            Bits x;
            Reals sum;
            std::memcpy(&x, words + j, sizeof x), std::memcpy(&sum, &plain[j], sizeof sum);
            sum += Reals(Bits(to_reals(x)) & INT64_MAX) * weight;
            std::memcpy(&plain[j], &sum, sizeof sum);
          }
          for (; j < columns; ++j) {
            Magnitude size = words[j] < kLong ? Magnitude{std::fabs(double(words[j])), 0}
                                              : magnitude(planes.digits(words[j]));
            if (size.mantissa == 0) continue;
            size = {size.mantissa * weight, size.exponent + shift};
            size.exponent == 0 ? void(plain[j] += size.mantissa) : large[j].add(size);
          }
        }
        Magnitude row_square;
        for (Size j = 0; j < columns; ++j) {
          Magnitude entry{plain[j], 0};
          if (!large.empty()) entry.add(large[j]);
          Magnitude square{entry.mantissa * entry.mantissa, 2 * entry.exponent};
          row_square.add(square), column_squares[group * columns + j].add(square);
        }
        row_norms[i] = log_of_root(row_square);
        if (d * columns > 10000) poll();
      }
  });
  for (Size j = 0; j < columns; ++j) {
    Magnitude square;
    for (Size group = 0; group < groups; ++group) square.add(column_squares[group * columns + j]);
    column_norms[j] = log_of_root(square);
  }
}

void sample_rows(const int64_t* planes, Size d, Size rows, Size columns, int64_t* samples) {
  std::vector<int64_t> long_words;
  for (Size i = 0; i < rows; ++i, samples += kSamples) {
    uint64_t content = 0;
    long_words.clear();
    for (Size t = 0; t < d && content != 1; ++t)
      for (Size j = 0; j < columns && content != 1; ++j) {
        int64_t word = planes[(t * rows + i) * columns + j];
        uint64_t size = word < 0 ? -uint64_t(word) : word;
        if (word >= kLong)
          long_words.push_back(word);
        else if (word != 0 && (content == 0 || size % content != 0))
          content = std::gcd(content, size);
      }
    samples[0] = int64_t(content);
    Size last = content == 1 ? -1 : Size(long_words.size()) - 1;
    for (Size s = 1; s < kSamples; ++s)
      samples[s] = last < 0 ? 0 : long_words[last * (s - 1) / (kSamples - 2)];
  }
}

}  // namespace cyclofield
