// The product of matrices of long integers, digit by digit, on the tile of the modular product.
#pragma once

#include "integers/integers.hpp"

namespace cyclofield {

// Writes the words of A B, for A of m x k and B of k x n. The lanes run along the digits of A, and
// a tile takes several columns of B: so A should have the longer entries, and B the more.
void digit_product(Size m, Size k, Size n, IntegersView a, IntegersView b, int64_t* words,
                   DigitPool& pool);

}  // namespace cyclofield
