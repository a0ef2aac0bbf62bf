// From residues to long integers: the lowest level of Chinese remaindering and of p-adic sums.
#pragma once

#include <array>

#include "integers/integers.hpp"

namespace cyclofield {

// For each column of residues, count x n, writes the word of an integer x with these residues and
// |x| <= (1/2 + 2^-20) M, where M is the product of the primes. Throws if two primes are equal.
void chinese_remainder(Size count, Size n, const int32_t* primes, const int32_t* residues,
                       int64_t* words, DigitPool& pool);

// For each column of residues, count x n, writes the word of the sum of residue[i] prime^i.
void adic_sum(Size count, Size n, int32_t prime, const int32_t* residues, int64_t* words,
              DigitPool& pool);

// Lehmer's step. From the leading 62 bits of r0 > r1, the matrix of as many steps of Euclid's
// algorithm as they determine, stopping before a quotient above `limit`.
std::array<int64_t, 4> euclid_steps(int64_t r0, int64_t r1, int64_t limit);

}  // namespace cyclofield
