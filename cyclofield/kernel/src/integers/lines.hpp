// What the rows and columns of planes of integers show at a glance: their lengths and contents.
#pragma once

#include "integers/integers.hpp"

namespace cyclofield {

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
