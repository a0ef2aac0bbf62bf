// The characteristic polynomial modulo a prime, by way of the Hessenberg form.
#pragma once

#include "residues/elimination.hpp"

namespace cyclofield {

// For each image of the n x n matrix A, writes the n + 1 rising coefficients of det(x - A).
void characteristic_polynomials(Batch batch, Size n, const int32_t* a, int32_t* out);

}  // namespace cyclofield
