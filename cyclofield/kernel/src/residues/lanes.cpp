// Crout's elimination on kLanes small images at once, one in each lane.
#include "residues/elimination.hpp"

namespace cyclofield {
namespace {

// target[c step] -= the sum over t of shared[t shared_step] others[t others_step + c step], for
// each c < kCount. Several sums at once share the loads and hide the latency of the reduction.
template <Size kCount>
inline void subtract_products(const Moduli& moduli, Size terms, const Words* shared,
                              Size shared_step, const Words* others, Size others_step,
                              Words* target, Size step) {
  Sums sums[kCount];
  unrolled<kCount>([&](Size c) ALWAYS_INLINE { sums[c] = Sums{}; });
  for (Size t = 0;;) {
    for (Size end = std::min(terms, t + kTerms); t < end; ++t)
      unrolled<kCount>([&](Size c) ALWAYS_INLINE {
        sums[c].add_product(shared[t * shared_step], others[t * others_step + c * step]);
      });
    if (t == terms) break;
    unrolled<kCount>([&](Size c) ALWAYS_INLINE { sums[c] = moduli.fold(sums[c]); });
  }
  unrolled<kCount>([&](Size c) ALWAYS_INLINE {
    target[c * step] = moduli.reduce(Sums::of(target[c * step]) - sums[c]);
  });
}

void subtract_products(const Moduli& moduli, Size count, Size terms, const Words* shared,
                       Size shared_step, const Words* others, Size others_step, Words* target,
                       Size step) {
  if (terms == 0) return;
  Size c = 0;
  for (; c + 4 <= count; c += 4)
    subtract_products<4>(moduli, terms, shared, shared_step, others + c * step, others_step,
                         target + c * step, step);
  for (; c < count; ++c)
    subtract_products<1>(moduli, terms, shared, shared_step, others + c * step, others_step,
                         target + c * step, step);
}

// Lane l of to[j] gets from[l][offset + j].
inline void gather(const int32_t* const (&from)[kLanes], Size offset, Size count, Words* to) {
  for (Size j = 0; j < count; j += kLanes) {
    Words block[kLanes];
    unrolled<kLanes>([&](Size lane)
                         ALWAYS_INLINE { block[lane] = load(from[lane] + offset + j, count - j); });
    transpose(block);
    unrolled<kLanes>([&](Size i) ALWAYS_INLINE {
      if (j + i < count) to[j + i] = block[i];
    });
  }
}

// The first row from k on whose entry in column k is nonzero in every live lane, or else in some.
Size pivot_row(Rows<Words> w, Size n, Size k, Words failed) {
  Size best = k;
  for (Size i = k; i < n; ++i) {
    if (!any((w[i][k] == 0) & ~failed)) return i;
    if (any(w[i][k] & ~failed)) best = i;
  }
  return best;
}

}  // namespace

Words cramer_in_lanes(Batch batch, Size first, Size n, Size m, const int32_t* a, const int32_t* b,
                      int32_t* out, Buffer<Words>& scratch) {
  Size width = n + m, used = std::min(kLanes, batch.count - first);
  Rows<Words> w{scratch.reserve(n * (width | 1)), width | 1};
  Words primes{};
  const int32_t *left[kLanes], *right[kLanes];
  for (Size lane = 0; lane < kLanes; ++lane) {
    Size image = first + std::min(lane, used - 1);  // spare lanes repeat the last image
    primes[lane] = batch.prime(image), left[lane] = a + image * n * n,
    right[lane] = b + image * n * m;
  }
  for (Size i = 0; i < n; ++i) gather(left, i * n, n, w[i]), gather(right, i * m, m, w[i] + n);

  Moduli moduli(primes);
  Words determinant = broadcast(1), failed{};
  for (Size k = 0; k < n; ++k) {
    subtract_products(moduli, n - k, k, &w[0][k], w.stride, w[k], 1, &w[k][k], w.stride);
    if (Size row = pivot_row(w, n, k, failed); row != k) {
      std::swap_ranges(w[k], w[k] + width, w[row]);
      determinant = -determinant;
    }
    failed |= w[k][k] == 0;
    if (!any(~failed)) return failed;
    determinant = multiply(moduli, determinant, w[k][k]);
    if (k + 1 == width) break;
    Words inverse = moduli.invert(w[k][k]);
    subtract_products(moduli, width - k - 1, k, w[k], 1, &w[0][k + 1], w.stride, &w[k][k + 1], 1);
    for (Size j = k + 1; j < width; ++j) w[k][j] = multiply(moduli, w[k][j], inverse);
  }
  for (Size k = n - 2; k >= 0; --k)
    subtract_products(moduli, m, n - k - 1, &w[k][k + 1], 1, w[k + 1] + n, w.stride, w[k] + n, 1);

  Output rows{out + first * (1 + n * m), 1 + n * m};
  for (Size lane = 0; lane < used; ++lane) rows[lane][0] = determinant[lane];
  for (Size i = 0; i < n; ++i)
    for (Size j = 0; j < m; ++j) {
      Words entry = multiply(moduli, w[i][n + j], determinant);
      for (Size lane = 0; lane < used; ++lane) rows[lane][1 + i * m + j] = entry[lane];
    }
  return failed;
}

}  // namespace cyclofield
