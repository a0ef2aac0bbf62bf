// From polynomials with integer coefficients to their values modulo primes, and back.
#pragma once

#include "integers/integers.hpp"

namespace cyclofield {

// `count` points modulo each prime.
struct Points {
  Size prime_count, count;
  const int32_t* primes;
  const int32_t* values;
};

// `planes` holds n polynomials as d rows of coefficients. Writes their values as an array
// primes x points x n.
void evaluate(IntegersView planes, Size d, Size n, Points points, int32_t* values);

// From such an array of values, writes the coefficients modulo each prime, in the same shape.
// Throws if two points are equal.
void interpolate(const int32_t* values, Size n, Points points, int32_t* coefficients);

}  // namespace cyclofield
