#include "residues/fourier.hpp"

#include "threads.hpp"

namespace cyclofield {
namespace {

// Columns are taken one cache line at a time. A row of such a strip has so many vectors.
constexpr Size kVectors = kLanes < 16 ? 16 / kLanes : 1;

// Shoup's multiplier: a residue w, strictly within p/2, and w 2^32 / p to the nearest integer.
struct Factor {
  int32_t value, ratio;

  Factor() = default;
  Factor(const Modulus& modulus, int32_t w) {
    int32_t p = modulus.prime;
    value = w - (w > p / 2 ? p : 0) + (w < -(p / 2) ? p : 0);
    ratio = int32_t(value * (0x1p32 * modulus.reciprocal) + kRounder - kRounder);
  }
};

// Between the levels, numbers are only kept below 2p in absolute value, which fits a word.
struct Lazy {
  using Unsigned = uint32_t __attribute__((vector_size(4 * kLanes)));
  Words prime;

  // A congruent number of at most p.
  ALWAYS_INLINE Words shrunk(Words x) const { return x + ((x >> 31) & (prime + prime)) - prime; }

  // x w, at most 0.76 p: the quotient is off by 1/2 for its rounding, and 1/4 for the ratio's.
  ALWAYS_INLINE Words times(Words x, Factor w) const {
    auto high = [&](Words y) { return multiply_even(y, broadcast(w.ratio)) + (1u << 31); };
    Words quotient = Words(high(x) >> 32 | (high(odd_lanes(x)) & 0xffffffff00000000));
    return Words(Unsigned(x) * uint32_t(w.value) - Unsigned(quotient) * Unsigned(prime));
  }

  // From low + x^m high to the remainders low + r high and low - r high. Given 1 / r, the way back
  // doubles the result. It takes and gives numbers of at most p.
  template <bool kBack>
  ALWAYS_INLINE void butterfly(Words& low, Words& high, Factor r) const {
    if (kBack) {
      Words difference = low - high;
      low = shrunk(low + high), high = times(difference, r);
    } else {
      Words first = shrunk(low), term = times(high, r);
      low = first + term, high = first - term;
    }
  }
};

// A binary tree, with node i above 2i and 2i + 1, and the points as leaves from `length` on. The
// leaves of a node are the roots of some x^2m - r^2, and those of its first child of x^m - r.
class Tree {
 public:
  Tree(const Modulus& modulus, Size length, Size count, const int32_t* points)
      : modulus_(modulus), lazy_{modulus.half.prime}, factors_(length) {
    for (Size j = 0; j < length / 2; ++j)
      factors_[length / 2 + j] = {modulus, 2 * j < count ? modulus.reduce(points[2 * j]) : 0};
    for (Size i = length / 2 - 1; i > 0; --i)
      factors_[i] = {modulus, modulus.multiply(factors_[2 * i].value, factors_[2 * i].value)};
  }

  // Between a remainder at the node, in `size` vectors, and its values. Going down, the values
  // from vector `wanted` on are not needed.
  template <bool kBack>
  void walk(Size node, Size size, Size wanted, Words* x) const {
    if (size == kVectors || wanted <= 0) return;
    if (size == 8 * kVectors) return walk_unrolled<kBack, 8 * kVectors>(lazy_, node, x);
    Size half = size / 2;
    if (!kBack) level<false>(factors_[node], half, x);
    walk<kBack>(2 * node, half, wanted, x);
    walk<kBack>(2 * node + 1, half, wanted - half, x + half);
    if (kBack) level<true>(factors_[node], half, x);
    if (size > 1 << 14) poll();
  }

  // Van der Hoeven's truncated transform, for a tree of inverses. The first `known` vectors hold
  // values, and the others the coefficients of the remainder there. All become coefficients.
  void interpolate(Size node, Size size, Size known, Words* x) const {
    if (known == 0) return;
    if (known == size) {
      walk<true>(node, size, size, x);
      return scale(modulus_.invert(modulus_.reduce(size / kVectors)), size, x);
    }
    Size half = size / 2;
    int32_t r = modulus_.invert(factors_[node].value);
    if (known <= half) {
      add_multiple(r, known, half, x + half, x);
      interpolate(2 * node, half, known, x);
      add_multiple(-r, 0, half, x + half, x);
      return;
    }
    // The first remainder u gives the second as u - 2r high, wherever high is known.
    interpolate(2 * node, half, half, x);
    Factor twice(modulus_, modulus_.multiply(-2, r));
    for (Size i = known - half; i < half; ++i)
      x[half + i] = lazy_.shrunk(x[i] + lazy_.times(x[half + i], twice));
    interpolate(2 * node + 1, half, known - half, x + half);
    level<true>(factors_[node], half, x);
    scale(modulus_.invert(2), size, x);
  }

 private:
  template <bool kBack>
  void level(Factor r, Size half, Words* x) const {
    Lazy lazy = lazy_;
    for (Size i = 0; i < half; ++i) lazy.butterfly<kBack>(x[i], x[half + i], r);
  }

  template <bool kBack, Size kSize>
  ALWAYS_INLINE void walk_unrolled(Lazy lazy, Size node, Words* __restrict x) const {
    if constexpr (kSize > kVectors) {
      auto here = [&, r = factors_[node]](Size i)
                      ALWAYS_INLINE { lazy.butterfly<kBack>(x[i], x[kSize / 2 + i], r); };
      if (!kBack) unrolled<kSize / 2>(here);
      walk_unrolled<kBack, kSize / 2>(lazy, 2 * node, x);
      walk_unrolled<kBack, kSize / 2>(lazy, 2 * node + 1, x + kSize / 2);
      if (kBack) unrolled<kSize / 2>(here);
    }
  }

  void scale(int32_t w, Size size, Words* x) const {
    Factor factor(modulus_, w);
    for (Size i = 0; i < size; ++i) x[i] = lazy_.times(x[i], factor);
  }

  void add_multiple(int32_t w, Size begin, Size end, const Words* from, Words* to) const {
    Factor factor(modulus_, w);
    for (Size i = begin; i < end; ++i) to[i] = lazy_.shrunk(to[i] + lazy_.times(from[i], factor));
  }

  Modulus modulus_;
  Lazy lazy_;
  Buffer<Factor> factors_;
};

Size power_of_two(Size least) {
  Size power = 1;
  while (power < least) power *= 2;
  return power;
}

template <bool kBack>
void by_strips(const Modulus& modulus, Size count, const int32_t* points, Size terms, Size columns,
               Input from, Output to) {
  constexpr Size kWidth = kVectors * kLanes;
  // A polynomial shorter than a run of points is its own remainder there.
  Size run = power_of_two(terms), length = std::max(run, power_of_two(count));
  Size strips = (columns + kWidth - 1) / kWidth, runs = (count + run - 1) / run;
  Tree tree(modulus, length, count, points);
  parallel_for(strips * runs, 30.0 * count * columns, [&](Size begin, Size end) {
    Buffer<Words> x(times(run, kVectors));
    for (Size task = begin; task < end; ++task) {
      Size first = task % strips * kWidth, start = task / strips * run;
      Size wanted = std::min(run, count - start);
      auto each = [&](Size rows, const auto& body) {
        for (Size i = 0; i < rows; ++i)
          for (Size v = 0, j = first; v < kVectors && j < columns; ++v, j += kLanes)
            body(x[i * kVectors + v], i, j);
      };
      std::fill(x.data() + (columns - first < kWidth ? 0 : terms * kVectors), &x[x.size()],
                Words{});
      each(terms, [&](Words& item, Size i, Size j) { item = load(from[i] + j, columns - j); });
      if (kBack)
        tree.interpolate(1, x.size(), count * kVectors, x.data());
      else
        tree.walk<false>((length + start) / run, x.size(), wanted * kVectors, x.data());
      each(wanted, [&](Words item, Size i, Size j) {
        store(to[start + i] + j, modulus.reduce(Sums::of(item)), columns - j);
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
