// Products of matrices of polynomials with word-size coefficients, without primes.
//
// They are taken modulo the monic polynomial with the d + 1 rising coefficients `modulus`. The
// answer is false, with `out` unspecified, if a number on the way might not stand in a word.
#pragma once

#include "buffer.hpp"

namespace cyclofield {

struct WordPlanes {
  const int64_t* words;
  Size rows, columns;
};

// Writes the d planes of A B, skipping zeros. Also gives up beyond `budget` multiply-adds.
bool convolve(Size d, WordPlanes a, WordPlanes b, const int64_t* modulus, double budget,
              Buffer<int64_t>& out);

}  // namespace cyclofield
