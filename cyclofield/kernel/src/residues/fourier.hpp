// The fast Fourier transform modulo a prime, on many polynomials side by side.
#pragma once

#include "buffer.hpp"

namespace cyclofield {

// The columns of `from` are polynomials with `terms` coefficients. Writes their values at `count`
// points, modulo an odd prime. For each power of two m, each aligned run of 2m points must list, as
// far as it goes, the roots of some x^m - r and then those of x^m + r. The roots of unity do so in
// bit-reversed order.
void transform(const Modulus& modulus, Size count, const int32_t* points, Size terms, Size columns,
               Input from, Output to);

// The way back, from `count` values and the inverses of the points.
void transform_back(const Modulus& modulus, Size count, const int32_t* inverses, Size columns,
                    Input from, Output to);

}  // namespace cyclofield
