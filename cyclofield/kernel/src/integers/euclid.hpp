// Euclid's algorithm by Lehmer's method, up to the next large quotient.
#pragma once

#include <array>

#include "integers/integers.hpp"

namespace cyclofield {

// From the leading 62 bits of r0 > r1, the matrix of as many steps of Euclid's algorithm as they
// determine, stopping before a quotient above `limit`. If they are `exact`, no bits follow them.
std::array<int64_t, 4> euclid_steps(int64_t r0, int64_t r1, int64_t limit, bool exact = false);

// Takes such steps on the four integers r0 >= r1 >= 0 and t0, t1 for as long as there are any, and
// writes their new words.
void euclid_run(IntegersView state, int64_t limit, int64_t* words, DigitPool& pool);

}  // namespace cyclofield
