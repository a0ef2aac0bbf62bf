#include "residues/fourier.hpp"

#include "threads.hpp"

namespace cyclofield {
namespace {

// Columns are taken one cache line at a time.
constexpr Size kVectors = kLanes < 16 ? 16 / kLanes : 1;

// A binary tree, with node i above 2i and 2i + 1, and the points as leaves from `count` on. A node
// with m leaves holds the r for which they are the roots of x^m - r.
Buffer<int32_t> tree_of(const Modulus& modulus, Size count, const int32_t* points) {
  Buffer<int32_t> tree(2 * count);
  for (Size i = 0; i < count; ++i) tree[count + i] = modulus.reduce(points[i]);
  for (Size i = count - 1; i > 0; --i) tree[i] = modulus.multiply(tree[2 * i], tree[2 * i]);
  return tree;
}

// The residue of the sum or difference of two residues, for an odd prime.
inline Words centred(const Modulus& modulus, Words x) {
  Words prime = modulus.half.prime, half = prime >> 1;
  return x - (prime & (x > half)) + (prime & (x < -half));
}

// A polynomial modulo x^2m - r^2 becomes its remainders modulo x^m - r and x^m + r, and so on down.
// Going back up, the tree holds 1 / r, and each level doubles the result.
template <bool kBack>
void butterflies(const Modulus& modulus, const int32_t* tree, Size node, Size size, Words* x) {
  Size half = size / 2;
  auto below = [&] {
    if (half == kVectors) return;
    butterflies<kBack>(modulus, tree, 2 * node, half, x);
    butterflies<kBack>(modulus, tree, 2 * node + 1, half, x + half);
  };
  if (kBack) below();
  Words r = broadcast(tree[2 * node]);
  for (Size i = 0; i < half; ++i) {
    Words low = x[i], high = x[half + i];
    if (kBack) {
      x[i] = centred(modulus, low + high), x[half + i] = multiply(modulus, low - high, r);
    } else {
      Words term = multiply(modulus, high, r);
      x[i] = centred(modulus, low + term), x[half + i] = centred(modulus, low - term);
    }
  }
  if (size > 1 << 14) poll();
  if (!kBack) below();
}

template <bool kBack>
void by_strips(const Modulus& modulus, Size count, const int32_t* points, Size terms, Size columns,
               Input from, Output to) {
  constexpr Size kWidth = kVectors * kLanes;
  Buffer<int32_t> tree = tree_of(modulus, count, points);
  Words share = broadcast(kBack ? modulus.invert(modulus.reduce(count)) : 1);
  // A polynomial shorter than a run of points is its own remainder there.
  Size run = 1, strips = (columns + kWidth - 1) / kWidth;
  while (run < terms) run *= 2;
  parallel_for(strips * (count / run), 50.0 * count * columns, [&](Size begin, Size end) {
    Buffer<Words> x(times(run, kVectors));
    for (Size task = begin; task < end; ++task) {
      Size first = task % strips * kWidth, start = task / strips * run;
      auto each = [&](Size rows, const auto& body) {
        for (Size i = 0; i < rows; ++i)
          for (Size v = 0, j = first; v < kVectors && j < columns; ++v, j += kLanes)
            body(x[i * kVectors + v], i, j);
      };
      std::fill_n(x.data(), x.size(), Words{});
      each(terms, [&](Words& item, Size i, Size j) { item = load(from[i] + j, columns - j); });
      if (run > 1)
        butterflies<kBack>(modulus, tree.data(), (count + start) / run, x.size(), x.data());
      each(run, [&](Words item, Size i, Size j) {
        store(to[start + i] + j, kBack ? multiply(modulus, item, share) : item, columns - j);
      });
      if (run > 1000 || task % 256 == 0) poll();
    }
  });
}

}  // namespace

void transform(const Modulus& modulus, Size count, const int32_t* points, Size terms, Size columns,
               Input from, Output to) {
  by_strips<false>(modulus, count, points, terms, columns, from, to);
}

void transform_back(const Modulus& modulus, Size count, const int32_t* inverses, Size columns,
                    Input from, Output to) {
  by_strips<true>(modulus, count, inverses, count, columns, from, to);
}

}  // namespace cyclofield
