// Arrays of integers as text in a base 2^bits, which is how GAP and SageMath exchange them fastest.
#include <nanobind/stl/string_view.h>

#include <string>

#include "bindings/border.hpp"

namespace cyclofield {
namespace {

constexpr char kSymbols[] = "0123456789abcdefghijklmnopqrstuv";
constexpr int64_t kDigitMask = 2 * kHalfBase - 1;

// The value of each symbol, in either case. Other characters are too large for every base.
constexpr auto kValues = [] {
  std::array<uint8_t, 256> values{};
  for (uint8_t& value : values) value = 32;
  for (int i = 0; i < 32; ++i) values[kSymbols[i]] = values[i < 10 ? '0' + i : 'A' + i - 10] = i;
  return values;
}();

void check_bits(int bits) { require(bits >= 1 && bits <= 5, "the base must be 2 to 32"); }

int64_t read_one(std::string_view numeral, int bits, std::vector<int32_t>& digits,
                 DigitPool& pool) {
  int64_t sign = numeral.front() == '-' ? -1 : 1, pending = 0, carry = 0;
  numeral.remove_prefix(sign < 0);
  int filled = 0, seen = 0;
  digits.clear();
  auto push = [&] {
    carry += sign * (pending & kDigitMask);
    digits.push_back(take_digit(carry));
    pending >>= kDigitBits, filled -= kDigitBits;
  };
  for (Size i = numeral.size(); i-- > 0;) {
    int value = kValues[uint8_t(numeral[i])];
    seen |= value;
    pending |= int64_t{value} << filled;
    if ((filled += bits) >= kDigitBits) push();
  }
  require(!numeral.empty() && seen >> bits == 0, "the text is not of integers in this base");
  push();  // the last symbols
  push();  // the carry
  return pool.add(digits.data(), digits.size());
}

nb::object read_numerals(std::string_view text, int bits) {
  check_bits(bits);
  Size count = 0, size = text.size();
  for (Size i = 0; i < size; ++i) count += text[i] != ' ' && (i == 0 || text[i - 1] == ' ');
  Buffer<int64_t> words(count);
  DigitPool pool;
  std::vector<int32_t> digits;
  for (size_t i = 0, end = 0; i < size_t(count); ++i) {
    size_t start = text.find_first_not_of(' ', end);
    end = std::min(text.find(' ', start), text.size());
    words[i] = read_one(text.substr(start, end - start), bits, digits, pool);
  }
  return to_numpy(words, pool);
}

// Appends the symbols from the lowest on, and then turns them round.
void write_one(Digits digits, int bits, std::string& text) {
  while (digits.length > 0 && digits.data[digits.length - 1] == 0) --digits.length;
  if (digits.length == 0) return text.push_back('0');
  int64_t sign = digits.data[digits.length - 1] < 0 ? -1 : 1, pending = 0, carry = 0;
  size_t start = text.size();
  for (Size i = 0, filled = 0; i < digits.length; ++i) {
    carry += sign * digits.data[i];
    pending |= (carry & kDigitMask) << filled;
    carry >>= kDigitBits;
    for (filled += kDigitBits; filled >= bits; filled -= bits, pending >>= bits)
      text.push_back(kSymbols[pending & ((1 << bits) - 1)]);
  }
  text.push_back(kSymbols[pending]);
  while (text.size() > start + 1 && text.back() == '0') text.pop_back();
  if (sign < 0) text.push_back('-');
  std::reverse(text.begin() + start, text.end());
}

nb::str write_numerals(AnyWords words, Array<int32_t, 1> pool, int bits) {
  check_bits(bits);
  IntegersView integers = view(words, pool);
  std::string text;
  for (Size i = 0; i < Size(words.size()); ++i) {
    if (i > 0) text.push_back(' ');
    if (int64_t word = integers.words[i]; word >= kLong) {
      write_one(integers.digits(word), bits, text);
    } else {
      int32_t digits[kWordDigits];
      for (int32_t& digit : digits) digit = take_digit(word);
      write_one({digits, kWordDigits}, bits, text);
    }
  }
  return nb::str(text.data(), text.size());
}

}  // namespace

void bind_numerals(nb::module_& module) {
  module.def("read_numerals", read_numerals, "text"_a, "bits"_a);
  module.def("write_numerals", write_numerals, "words"_a.noconvert(), "pool"_a.noconvert(),
             "bits"_a);
}

}  // namespace cyclofield
