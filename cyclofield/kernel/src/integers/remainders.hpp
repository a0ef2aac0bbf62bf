// From residues to long integers: the lowest level of Chinese remaindering and of p-adic sums.
#pragma once

#include "integers/integers.hpp"

namespace cyclofield {

// For each column of residues, count x n, writes the word of an integer x with these residues and
// |x| <= (1/2 + 2^-20) M, where M is the product of the primes. Throws if two primes are equal.
void chinese_remainder(Size count, Size n, const int32_t* primes, const int32_t* residues,
                       int64_t* words, DigitPool& pool);

// For each column of residues, count x n, writes the word of the sum of residue[i] prime^i.
void adic_sum(Size count, Size n, int32_t prime, const int32_t* residues, int64_t* words,
              DigitPool& pool);

}  // namespace cyclofield
