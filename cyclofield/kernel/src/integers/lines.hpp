// What the rows and columns of planes of integers show at a glance: their lengths and contents.
#pragma once

#include "integers/integers.hpp"

namespace cyclofield {

// Calls visit(column, word) on the nonzero words of a row, until it returns false; then so does
// this. A mask finds them, so that few branches depend on the data.
template <class Visit>
bool for_each_nonzero(const int64_t* words, Size columns, const Visit& visit) {
  for (Size first = 0; first < columns; first += 64) {
    uint64_t found = 0;
    Size j = first, end = std::min(first + 64, columns);
    for (; j + kLongLanes <= end; j += kLongLanes)
      found |= uint64_t{signs(load(words + j) != 0)} << (j - first);
    if (j < end) found |= uint64_t{signs(load(words + j, end - j) != 0)} << (j - first);
    for (; found; found &= found - 1)
      if (j = first + __builtin_ctzll(found); !visit(j, words[j])) return false;
  }
  return true;
}

// Measure an entry of the planes, d x rows x columns, by the sum of its coefficients' absolute
// values, where that of plane t counts 2^(t radius) times. Writes upper bounds for log2 of the
// Euclidean length of each row and each column.
void line_norms(IntegersView planes, Size d, Size rows, Size columns, double radius,
                double* row_norms, double* column_norms);

// Writes kSamples words for each row of the planes, whose gcd is a multiple of the row's, and 0
// only for a zero row. Either the first is short and the others are 0, or the first is 0 and the
// others are long ones from all over the row.
constexpr Size kSamples = 7;
void sample_rows(IntegersView planes, Size d, Size rows, Size columns, int64_t* samples);

}  // namespace cyclofield
