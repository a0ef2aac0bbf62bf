#include "residues/lanes.hpp"

#include "residues/product.hpp"

namespace cyclofield {
namespace {

// Several sums at once share the loads and hide the latency of the reduction.
template <Size kRows, Size kColumns>
__attribute__((noinline)) void tile(const Moduli& moduli, Size terms, LaneMatrix a, LaneMatrix b,
                                    LaneMatrix c) {
  constexpr Size kCount = kRows * kColumns;
  Sums sums[kCount];
  unrolled<kCount>([&](Size s) ALWAYS_INLINE { sums[s] = Sums{}; });
  for (Size t = 0;;) {
    for (Size end = std::min(terms, t + kTerms); t < end; ++t)
      unrolled<kCount>([&](Size s) ALWAYS_INLINE {
        sums[s].add_product(a[s / kColumns][t], b[t][s % kColumns]);
      });
    if (t == terms) break;
    unrolled<kCount>([&](Size s) ALWAYS_INLINE { sums[s] = moduli.fold(sums[s]); });
  }
  unrolled<kCount>([&](Size s) ALWAYS_INLINE {
    Words& entry = c[s / kColumns][s % kColumns];
    sums[s].add_product(entry, broadcast(-1));
    entry = -moduli.reduce(sums[s]);
  });
}

Words primes_of(Batch batch, Size first, Size used) {
  Words primes{};
  for (Size lane = 0; lane < kLanes; ++lane)
    primes[lane] = batch.prime(first + std::min(lane, used - 1));
  return primes;
}

}  // namespace

Lanes::Lanes(Batch batch, Size first_image)
    : first(first_image),
      used(std::min(kLanes, batch.count - first)),
      moduli(primes_of(batch, first, used)) {}

void Lanes::read(const int32_t* images, Size rows, Size columns, LaneMatrix to) const {
  Size size = rows * columns, i = 0, j = 0;
  for (Size start = 0; start < size; start += kLanes) {
    Words block[kLanes];
    unrolled<kLanes>([&](Size lane) ALWAYS_INLINE {
      block[lane] = load(images + (first + std::min(lane, used - 1)) * size + start, size - start);
    });
    transpose(block);
    unrolled<kLanes>([&](Size s) ALWAYS_INLINE {
      if (i < rows) to[i][j] = block[s];
      if (++j == columns) j = 0, ++i;
    });
  }
}

void Lanes::write(const Words* from, Size count, Output out) const {
  for (Size j = 0; j < count; j += kLanes) {
    Words block[kLanes];
    unrolled<kLanes>([&](Size s) ALWAYS_INLINE { block[s] = from[std::min(j + s, count - 1)]; });
    transpose(block);
    unrolled<kLanes>([&](Size lane) ALWAYS_INLINE {
      if (lane < used) store(out[first + lane] + j, block[lane], count - j);
    });
  }
}

void Lanes::subtract_product(Size m, Size k, Size n, LaneMatrix a, LaneMatrix b,
                             LaneMatrix c) const {
  if (k == 0) return;
  auto cover = [&](auto height, auto width) {
    for_each_tile<decltype(height)::value>(m, [&](auto rows, Size i) {
      for_each_tile<decltype(width)::value>(n, [&](auto columns, Size j) {
        tile<decltype(rows)::value, decltype(columns)::value>(moduli, k, a.at(i, 0), b.at(0, j),
                                                              c.at(i, j));
      });
    });
  };
  constexpr std::integral_constant<Size, 1> one;
  constexpr std::integral_constant<Size, 4> four;
  if (m == 1) return cover(one, four);
  if (n == 1) return cover(four, one);
  cover(std::integral_constant < Size, kTileRows<8 ? 2 : 4>{}, std::integral_constant<Size, 2>{});
}

void Lanes::scale(Size count, Words factor, Words* row, Size step) const {
  Moduli own = moduli;
  for (Size j = 0; j < count; ++j) row[j * step] = multiply(own, row[j * step], factor);
}

Size choose_pivot(LaneMatrix column, Size count, Words live) {
  Size best = 0;
  for (Size i = 0; i < count; ++i) {
    if (!any((*column[i] == 0) & live)) return i;
    if (any(*column[i] & live)) best = i;
  }
  return best;
}

// Crout's elimination. A large matrix takes a few pivots at a time, so that most products have
// both several rows and several columns.
Words cramer_in_lanes(Batch batch, Size first, Size n, Size m, const int32_t* a, const int32_t* b,
                      int32_t* out, Buffer<Words>& scratch) {
  constexpr Size kPanel = 8, kSmall = 32;
  Lanes lanes(batch, first);
  Size width = n + m, panel = n <= kSmall ? n : kPanel;
  LaneMatrix w{scratch.reserve(1 + n * (width | 1)), width | 1};
  lanes.read(a, n, n, w), lanes.read(b, n, m, w.at(0, n));

  Words determinant = broadcast(1), failed{}, inverses[kSmall];
  for (Size top = 0; top < n; top += panel) {
    Size end = std::min(n, top + panel);
    auto finish_row = [&](Size k, Size from, Size to) {
      lanes.subtract_product(1, k - top, to - from, w.at(k, top), w.at(top, from), w.at(k, from));
      lanes.scale(to - from, inverses[k - top], w[k] + from);
    };
    lanes.subtract_product(n - top, top, end - top, w.at(top, 0), w.at(0, top), w.at(top, top));
    for (Size k = top; k < end; ++k) {
      lanes.subtract_product(n - k, k - top, 1, w.at(k, top), w.at(top, k), w.at(k, k));
      if (Size row = k + choose_pivot(w.at(k, k), n - k, ~failed); row != k) {
        std::swap_ranges(w[k], w[k] + width, w[row]);
        determinant = -determinant;
      }
      failed |= w[k][k] == 0;
      if (!any(~failed)) return failed;
      determinant = multiply(lanes.moduli, determinant, w[k][k]);
      inverses[k - top] = k + 1 < width ? lanes.moduli.invert(w[k][k]) : Words{};
      finish_row(k, k + 1, end);
    }
    lanes.subtract_product(end - top, top, width - end, w.at(top, 0), w.at(0, end), w.at(top, end));
    for (Size k = top; k < end; ++k) finish_row(k, end, width);
  }

  for (Size end = n, top; end > 0 && m > 0; end = top) {
    top = std::max<Size>(0, end - panel);
    lanes.subtract_product(end - top, n - end, m, w.at(top, end), w.at(end, n), w.at(top, n));
    for (Size k = end - 2; k >= top; --k)
      lanes.subtract_product(1, end - k - 1, m, w.at(k, k + 1), w.at(k + 1, n), w.at(k, n));
  }
  // The answer moves to the front, where nothing is needed any more.
  for (Size i = 0; i < n; ++i)
    for (Size j = 0; j < m; ++j)
      w.data[1 + i * m + j] = multiply(lanes.moduli, w[i][n + j], determinant);
  w.data[0] = determinant;
  lanes.write(w.data, 1 + n * m, {out, 1 + n * m});
  return failed;
}

}  // namespace cyclofield
