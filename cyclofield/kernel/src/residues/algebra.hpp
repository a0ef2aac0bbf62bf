// F_p[x] modulo a polynomial of degree d that need not split, on the loops made for F_p.
//
// An element is held as its values at 2d - 1 points, so a product is a product at each point. The
// result stands for a polynomial of degree up to 2d - 2, and so does any sum of such. It must be
// settled, to the values of its remainder, only before it is a factor again. A matrix is one plane
// of residues for each point.
#pragma once

#include <vector>

#include "buffer.hpp"

namespace cyclofield {

class Algebra : public Modulus {
 public:
  // `narrowing`, d x (2d - 1), gives a remainder's values at the first d points from a product's at
  // all. `widening`, (2d - 1) x d, gives a remainder's values at all points from the first d.
  Algebra(int32_t p, Size d, const int32_t* narrowing, const int32_t* widening);

  Size points() const { return 2 * d_ - 1; }

  // Writes the planes of a matrix from the first d of them, which lie one after the other.
  void widen(Size rows, Size columns, const int32_t* from, Output to, Size plane) const;
  void settle(Size rows, Size columns, Output a, Size plane) const;
  // Whether a settled element is a unit; if so, writes the values of its inverse.
  bool invert(Input element, int32_t* inverse) const;

 private:
  Size d_;
  Input narrowing_, widening_;
  mutable Buffer<int32_t> scratch_;
};

// The same questions, for F_p itself too.
constexpr Size points(const Modulus&) { return 1; }
inline Size points(const Algebra& ring) { return ring.points(); }

inline void settle(const Modulus&, Size, Size, Output, Size) {}
inline void settle(const Algebra& ring, Size rows, Size columns, Output a, Size plane) {
  ring.settle(rows, columns, a, plane);
}

inline bool invert(const Modulus& ring, Input element, int32_t* inverse) {
  return (*inverse = ring.invert(*element[0])) != 0;
}
inline bool invert(const Algebra& ring, Input element, int32_t* inverse) {
  return ring.invert(element, inverse);
}

// For each prime, whether x^p = x modulo the monic polynomial with these d >= 2 lower coefficients:
// that is, whether it has d distinct roots.
void splits(Size count, Size d, const int32_t* primes, const int32_t* coefficients, int32_t* out);

}  // namespace cyclofield
