#include "residues/hessenberg.hpp"

#include "residues/product.hpp"
#include "threads.hpp"

namespace cyclofield {
namespace {

// Brings h to upper Hessenberg form by similarity transformations. Rows are whole vectors long.
void reduce_to_hessenberg(const Modulus& modulus, Size n, Output h) {
  Size width = round_up(n, kLanes);
  Buffer<int32_t> factors(width, 0);
  for (Size k = 1; k + 1 < n; ++k) {
    Size row = k, start = (k - 1) / kLanes * kLanes;
    factors[k] = 0;
    while (row < n && h[row][k - 1] == 0) ++row;
    if (row == n) continue;
    if (row != k) {
      std::swap_ranges(h[k], h[k] + n, h[row]);
      for (Size i = 0; i < n; ++i) std::swap(h[i][k], h[i][row]);
    }
    int32_t inverse = modulus.invert(h[k][k - 1]);
    for (Size i = k + 1; i < n; ++i) factors[i] = modulus.multiply(h[i][k - 1], inverse);
    // Subtract multiples of row k from those below, and undo that on the columns.
    multiply(modulus, n - k - 1, 1, width - start, {&factors[k + 1], 1}, h.at(k, start),
             h.at(k + 1, start), Update::kSubtract);
    for (Size i = 0; i < n; ++i)
      h[i][k] =
          modulus.reduce(h[i][k] + dot(modulus, width - start, h[i] + start, &factors[start]));
    if (n > 200) poll();
  }
}

}  // namespace

void characteristic_polynomial(const Modulus& modulus, Size n, Input a, int32_t* coefficients) {
  Size stride = padded(n + 1);
  Buffer<int32_t> memory(times(2 * n + 2, stride), 0);
  Output h{memory.data(), stride}, minors = h.at(n, 0);
  int32_t* weights = minors[n + 1];
  copy(n, n, a, h);
  reduce_to_hessenberg(modulus, n, h);

  // Row k of `minors` is the polynomial of the leading k x k block, expanded along its last column.
  minors[0][0] = 1;
  for (Size k = 0; k < n; ++k) {
    int32_t subdiagonal = 1;
    for (Size i = k; i >= 0; --i) {
      weights[i] = modulus.multiply(h[i][k], subdiagonal);
      if (i > 0) subdiagonal = modulus.multiply(subdiagonal, h[i][i - 1]);
    }
    std::copy_n(minors[k], k + 1, minors[k + 1] + 1);
    multiply(modulus, 1, k + 1, round_up(k + 1, kLanes), {weights, 0}, minors, minors.at(k + 1, 0),
             Update::kSubtract);
    if (n > 200) poll();
  }
  std::copy_n(minors[n], n + 1, coefficients);
}

}  // namespace cyclofield
