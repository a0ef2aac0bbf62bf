#include "residues/algebra.hpp"

#include "residues/elimination.hpp"
#include "residues/product.hpp"
#include "threads.hpp"

namespace cyclofield {

Algebra::Algebra(int32_t p, Size d, const int32_t* narrowing, const int32_t* widening)
    : Modulus(p), d_(d), narrowing_{narrowing, 2 * d - 1}, widening_{widening, d} {}

void Algebra::widen(Size rows, Size columns, const int32_t* from, Output to, Size plane) const {
  if (to.stride == columns) columns *= std::exchange(rows, 1);
  for (Size i = 0; i < rows; ++i) {
    Input values{from + i * columns, rows * columns};
    Output all{to[i], plane};
    copy(d_, columns, values, all);
    cyclofield::multiply(*this, d_ - 1, d_, columns, widening_.at(d_, 0), values, all.at(d_, 0));
  }
}

void Algebra::settle(Size rows, Size columns, Output a, Size plane) const {
  if (a.stride == columns) columns *= std::exchange(rows, 1);
  int32_t* remainder = scratch_.reserve(times(d_, columns));
  for (Size i = 0; i < rows; ++i) {
    cyclofield::multiply(*this, d_, points(), columns, narrowing_, {a[i], plane},
                         {remainder, columns});
    widen(1, columns, remainder, a.at(i, 0), plane);
  }
}

// Solves a y = 1 with the d x d matrix of the multiplication by a.
bool Algebra::invert(Input element, int32_t* inverse) const {
  Size stride = padded(d_);
  Buffer<int32_t> memory((3 * d_ + 1) * stride), spare;
  Output products{memory.data(), stride}, matrix = products.at(points(), 0);
  int32_t *one = matrix[d_], *solution = matrix[d_ + 1];
  for (Size t = 0; t < points(); ++t) scale(*this, d_, *element[t], widening_[t], products[t]);
  cyclofield::multiply(*this, d_, points(), d_, narrowing_, products, matrix);
  Factorization<Modulus> lu(d_, d_, matrix);
  lu.run(*this, true);
  if (lu.determinant() == 0) return false;
  std::fill_n(one, d_, 1);
  substitute<Modulus>(*this, d_, 1, matrix, lu.column_order(), {one, 1}, {solution, 1}, spare);
  widen(1, 1, solution, {inverse, 1}, 1);
  return true;
}

namespace {

// The sum of x[i] y[t - i] for first <= i < end, with room left for one more such sum.
Sums convolution(const Moduli& moduli, const Words* x, const Words* y, Size t, Size first,
                 Size end) {
  Sums sums{};
  for (Size i = first; i < end; ++i) {
    sums.add_product(x[i], y[t - i]);
    if ((i - first) % (kTerms / 2) == kTerms / 2 - 1) sums = moduli.fold(sums);
  }
  return moduli.fold(sums);
}

// One prime in each lane. `power` and `square` are scratch for d and 2d coefficients.
Words splits_in_lanes(Words primes, Size d, const Words* f, Words* power, Words* square) {
  Moduli moduli(primes);
  std::fill_n(power, d, Words{});
  power[0] = broadcast(1);
  for (int bit = 29; bit >= 0; --bit) {
    // From the top down: the places from d on become the quotient, and the others the remainder.
    for (Size t = 2 * d - 2; t >= 0; --t) {
      Size first = std::max<Size>(t - d + 1, 0);
      square[t] =
          moduli.reduce(convolution(moduli, power, power, t, first, std::min(t + 1, d)) -
                        convolution(moduli, square + d, f, t, first, std::min(t + 1, d - 1)));
    }
    Words set = (primes >> bit & 1) != 0, leading = -square[d - 1];
    for (Size t = 0; t < d; ++t)
      power[t] = set ? multiply(moduli, leading, f[t], t ? square[t - 1] : Words{}) : square[t];
  }
  Words differs{};
  for (Size t = 0; t < d; ++t) differs |= moduli.reduce(Sums::of(power[t] - int32_t(t == 1)));
  return differs == 0;
}

}  // namespace

void splits(Size count, Size d, const int32_t* primes, const int32_t* coefficients, int32_t* out) {
  parallel_for((count + kLanes - 1) / kLanes, 200.0 * count * d * d, [&](Size begin, Size end) {
    Buffer<Words> memory(4 * d);
    for (Size first = begin * kLanes; first < end * kLanes; first += kLanes) {
      Words lanes{};
      for (Size lane = 0; lane < kLanes; ++lane) {
        Size i = std::min(first + lane, count - 1);  // spare lanes repeat the last prime
        lanes[lane] = primes[i];
        for (Size t = 0; t < d; ++t) memory[t][lane] = coefficients[i * d + t];
      }
      store(out + first, -splits_in_lanes(lanes, d, &memory[0], &memory[d], &memory[2 * d]),
            count - first);
      if (first % 1024 == 0 || d > 30) poll();
    }
  });
}

}  // namespace cyclofield
