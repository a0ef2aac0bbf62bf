// Numbers with coefficients of two words, so that a product of short numbers need not overflow.
//
// Such a number is a block of two columns, and only if a coefficient is not short. The operands
// here are numbers of either length, or null.
#pragma once

#include <cstring>

#include "short/block.hpp"

namespace cyclofield {

inline bool is_wide(const Block& number) { return number.columns() == 2; }

inline __int128 coefficient(const Block& number, Size t) {
  if (!is_wide(number)) return number.words()[t];
  __int128 value;
  std::memcpy(&value, number.words() + 2 * t, sizeof value);
  return value;
}

Block wide_sum(const Block& a, const Block& b, int sign);
Block wide_product(const WordRing& ring, const Block& a, const Block& b);

}  // namespace cyclofield
