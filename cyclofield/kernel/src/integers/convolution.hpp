// Matrices of polynomials with word-size coefficients, without primes: products and minors.
//
// Both work modulo the monic polynomial with the d + 1 rising coefficients `modulus`. They return
// false, with `out` unspecified, if a number on the way might not stand in a word.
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

// Writes d rows of coefficients: those of det A, and then those of adj(A) B. It expands by minors,
// which takes n 2^n products for each column of B.
bool expand_minors(Size d, WordPlanes a, WordPlanes b, const int64_t* modulus, int64_t* out);

}  // namespace cyclofield
