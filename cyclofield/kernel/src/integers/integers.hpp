// Arrays of integers of any length.
//
// An integer below 2^62 in absolute value stands in its word. For a longer one the word is 2^62
// plus an offset into a pool, where its length stands, followed by its digits in base 2^30, lowest
// first, each in [-2^29, 2^29). A digit can enter a product as a residue can. A pool that is not
// empty begins with the greatest length in it.
#pragma once

#include <stdexcept>
#include <vector>

#include "buffer.hpp"

namespace cyclofield {

constexpr int kDigitBits = 30;
constexpr int64_t kLong = int64_t{1} << 62, kHalfBase = int64_t{1} << (kDigitBits - 1);
constexpr Size kWordDigits = 3;

// Removes the lowest digit of x and returns it.
inline int32_t take_digit(int64_t& x) {
  int64_t shifted = int64_t(uint64_t(x) + kHalfBase);
  x = shifted >> kDigitBits;
  return int32_t((shifted & (2 * kHalfBase - 1)) - kHalfBase);
}

// The integer with these digits, `step` apart, if it stands in a word; otherwise kLong.
inline int64_t short_word(const int32_t* digits, Size length, Size step) {
  while (length > 0 && digits[(length - 1) * step] == 0) --length;
  if (length > kWordDigits || (length == kWordDigits && std::abs(digits[2 * step]) > 4))
    return kLong;
  int64_t value = 0;
  while (length-- > 0) value = value * (2 * kHalfBase) + digits[length * step];
  return std::abs(value) < kLong ? value : kLong;
}

struct Digits {
  const int32_t* data;
  Size length;
};

struct IntegersView {
  const int64_t* words;
  const int32_t* pool;
  Size pool_size;

  Size longest() const {
    return pool_size ? std::clamp<Size>(pool[0], kWordDigits, pool_size + kWordDigits)
                     : kWordDigits;
  }

  // The digits behind a word of at least kLong.
  Digits digits(int64_t word) const {
    Size offset = word - kLong;
    if (offset >= pool_size || pool[offset] < kWordDigits || pool[offset] > pool[0] ||
        pool[offset] >= pool_size - offset)
      throw std::invalid_argument("a long integer lies outside its pool");
    return {pool + offset + 1, pool[offset]};
  }

  // The coefficients of one entry mostly follow each other in the pool, but are read plane by
  // plane. So this fetches what lies a few planes ahead.
  Digits digits_in_planes(int64_t word) const {
    Digits x = digits(word);
    __builtin_prefetch(reinterpret_cast<const void*>(reinterpret_cast<uintptr_t>(x.data) + 96));
    return x;
  }

  // The digits of any word; those of a short one are written to `spare`.
  Digits digits(int64_t word, int32_t (&spare)[kWordDigits]) const {
    if (word >= kLong) return digits(word);
    Size length = 0;
    for (; word != 0 && length < kWordDigits; ++length) spare[length] = take_digit(word);
    return {spare, length};
  }
};

// The pool of an array under construction.
class DigitPool {
 public:
  // The word for the integer with these digits, `step` apart; leading zeros are allowed.
  int64_t add(const int32_t* digits, Size length, Size step = 1);
  // Room for records of this total size, the longest with so many digits. Returns their offset.
  Size extend(Size count, Size longest);
  void reserve(Size count);
  Size size() const { return size_; }
  Buffer<int32_t>& buffer() { return buffer_; }

 private:
  Buffer<int32_t> buffer_{0};
  Size size_ = 0;
};

// The word for the integer with the given little-endian two's complement bytes, and the reverse.
int64_t from_bytes(const std::vector<uint8_t>& bytes, std::vector<int32_t>& scratch,
                   DigitPool& pool);
void to_bytes(Digits digits, std::vector<uint8_t>& bytes);

// A b with 2^(b-2) <= |x| < 2^b for the integer x behind the word; 0 for zero.
inline int64_t bit_length(IntegersView integers, int64_t word) {
  auto bits = [](uint64_t x) { return 63 - __builtin_clzll(2 * x + 1); };
  if (word < kLong) return bits(word < 0 ? -uint64_t(word) : word);
  Digits x = integers.digits(word);
  Size rest = x.length - 2;
  return bits(std::abs(x.data[rest + 1] * (2 * kHalfBase) + x.data[rest]) + 1) + rest * kDigitBits;
}

}  // namespace cyclofield
