#include "integers/integers.hpp"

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
  Size offset = extend(length + 1, length);
  int32_t* record = &buffer_[offset];
  record[0] = int32_t(length);
  for (Size i = 0; i < length; ++i) record[i + 1] = digits[i * step];
  return kLong + offset;
}

Size DigitPool::extend(Size count, Size longest) {
  if (longest > INT32_MAX) throw std::bad_alloc();
  reserve(count + 1);
  if (size_ == 0) buffer_[size_++] = 0;
  buffer_[0] = std::max(buffer_[0], int32_t(longest));
  return std::exchange(size_, size_ + count);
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

}  // namespace cyclofield
