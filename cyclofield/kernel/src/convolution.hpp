// The product of matrices of polynomials with word-size coefficients, without primes.
#pragma once

#include "buffer.hpp"

namespace cyclofield {

struct WordPlanes {
  const int64_t* words;
  Size rows, columns;
};

// Writes the d planes of A B modulo the monic polynomial with the d + 1 rising coefficients
// `modulus`, skipping zeros. Returns false, with `out` unspecified, if that takes more than
// `budget` multiply-adds or a number on the way might not stand in a word.
bool convolve(Size d, WordPlanes a, WordPlanes b, const int64_t* modulus, double budget,
              Buffer<int64_t>& out);

}  // namespace cyclofield
