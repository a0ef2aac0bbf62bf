// The characteristic polynomial modulo a prime.
#pragma once

#include "buffer.hpp"

namespace cyclofield {

// Writes the n + 1 rising coefficients of det(x - A).
void characteristic_polynomial(const Modulus& modulus, Size n, Input a, int32_t* coefficients);

}  // namespace cyclofield
