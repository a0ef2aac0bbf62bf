#include "residues/hessenberg.hpp"

#include "residues/lanes.hpp"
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

// The same form in lanes, a column at a time from A N = N H, so that each entry is reduced only
// a few times. N is unit lower triangular, with first column e_1; its column k + 1 takes the place
// of the zeros in column k of H. Returns nonzero in the lanes that needed another pivot.
Words reduce_to_hessenberg(const Lanes& lanes, Size n, LaneMatrix h, Words* spare) {
  Words failed{};
  for (Size k = 0; k < n; ++k) {
    if (k > 0) {  // column k of A N
      for (Size i = k + 1; i < n; ++i) spare[i] = -h[i][k - 1];
      lanes.subtract_product(n, n - k - 1, 1, h.at(0, k + 1), {spare + k + 1, 1}, h.at(0, k));
    }
    // Forward substitution with N gives H down to the diagonal, and below it a multiple of N.
    for (Size i = 1; i <= k; ++i) {
      lanes.subtract_product(1, i - 1, 1, h.at(i, 0), {spare + 1, 1}, h.at(i, k));
      spare[i] = h[i][k];
    }
    Size next = k + 1, below = n - next;
    if (below == 0) break;
    lanes.subtract_product(below, k, 1, h.at(next, 0), {spare + 1, 1}, h.at(next, k));
    if (Size row = next + choose_pivot(h.at(next, k), below, ~failed); row != next) {
      std::swap_ranges(h[next], h[next] + n, h[row]);
      for (Size i = 0; i < n; ++i) std::swap(h[i][next], h[i][row]);
    }
    if (Words zero = h[next][k] == 0; any(zero))
      for (Size i = next; i < n; ++i) failed |= zero & (h[i][k] != 0);
    if (below > 1)
      lanes.scale(below - 1, lanes.moduli.invert(h[next][k]), &h[next + 1][k], h.stride);
    if (n > 100) poll();
  }
  return failed;
}

Words characteristic_polynomials(const Lanes& lanes, Size n, const int32_t* a, Output out,
                                 Buffer<Words>& scratch) {
  Size stride = (n + 1) | 1;
  LaneMatrix h{scratch.reserve((n + 4) * stride), stride};
  Words *weights = h[n + 1], *products = h[n + 2], *subdiagonal = h[n + 3];
  lanes.read(a, n, n, h);
  Words failed = reduce_to_hessenberg(lanes, n, h, weights);

  // The minors as above. They are triangular, so they take the place of N and of spent columns.
  for (Size i = 1; i < n; ++i) subdiagonal[i] = h[i][i - 1];
  for (Size k = 0; k <= n; ++k) {
    Words* minor = h[k];
    for (Size j = 0; j < k; ++j) minor[j] = j > 0 ? h[k - 1][j - 1] : Words{};
    for (Size j = 0; j < k; j += 4)
      lanes.subtract_product(1, k - j, std::min<Size>(4, k - j), {weights + j, 0}, h.at(j, j),
                             h.at(k, j));
    if (k < n) {
      if (k > 0) lanes.scale(k, subdiagonal[k], products);
      products[k] = broadcast(1);
      for (Size i = 0; i <= k; ++i)
        weights[i] = multiply(lanes.moduli, std::exchange(h[i][k], Words{}), products[i]);
    }
    minor[k] = broadcast(1);
  }
  lanes.write(h[n], n + 1, out);
  return failed;
}

}  // namespace

void characteristic_polynomials(Batch batch, Size n, const int32_t* a, int32_t* out) {
  // A vector of images takes as long as a few single ones, until it outgrows the caches.
  constexpr Size kLargestInLanes = 400;
  Size threads = available_threads(), single = n < 200 ? kLanes / 4 : kLanes / 2;
  bool in_lanes = n <= kLargestInLanes && batch.count > threads * single;
  Size group = in_lanes ? kLanes : 1;
  double work = double(batch.count) * n * (n + 20) * (n + 20) * (in_lanes ? 1 : 3);
  parallel_for((batch.count + group - 1) / group, work, [&](Size begin, Size end) {
    Buffer<Words> scratch;
    for (Size first = begin * group; first < end * group; first += group) {
      Words open = broadcast(1);
      if (in_lanes) open = characteristic_polynomials({batch, first}, n, a, {out, n + 1}, scratch);
      for (Size image = first; image < std::min(first + group, batch.count); ++image)
        if (open[image - first])
          characteristic_polynomial(Modulus(batch.prime(image)), n, {a + image * n * n, n},
                                    out + image * (n + 1));
      if (n > 16) poll();
    }
  });
}

}  // namespace cyclofield
