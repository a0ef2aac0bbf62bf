// Schoolbook arithmetic between an array of long integers and a few moderate ones.
#pragma once

#include "integers/integers.hpp"

namespace cyclofield {

// Writes the words of a x[i] + b y[i], where a and b are the first two of `factors`.
void linear_combination(Size n, IntegersView x, IntegersView y, IntegersView factors,
                        int64_t* words, DigitPool& pool);

// Divides the planes, d x rows x columns, by a positive divisor for each row. For each row it
// writes to `obstacles` 0, or else the word of a coefficient that is not divisible; the
// quotients in that row then mean nothing.
void divide_rows(IntegersView planes, Size d, Size rows, Size columns, IntegersView divisors,
                 int64_t* words, DigitPool& pool, int64_t* obstacles);

}  // namespace cyclofield
