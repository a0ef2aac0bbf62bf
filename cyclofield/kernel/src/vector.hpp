// Vectors of residues. This is the only file that knows the instruction set.
//
// A residue modulo a prime p < 2^30 is an int32 of absolute value at most p/2 + 2^12 and below p,
// so zero has one representative. Products are summed in 64 bits and reduced late.
#pragma once

#include <cmath>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <utility>

#if defined(__SSE2__)
#include <immintrin.h>
#elif defined(__aarch64__)
#include <arm_neon.h>
#endif

static_assert(__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__, "the kernel is little-endian");

namespace cyclofield {

using Size = std::ptrdiff_t;

// kLanes residues fill a register; a tile of kTileRows such rows of sums fills the register file.
#if defined(CYCLOFIELD_LANES)  // lets a test run the loops of a wider machine, on plain arithmetic
constexpr Size kLanes = CYCLOFIELD_LANES, kTileRows = 8;
#elif defined(__AVX512F__)
#define AVX512
constexpr Size kLanes = 16, kTileRows = 8;
#elif defined(__AVX2__)
#define AVX2
constexpr Size kLanes = 8, kTileRows = 6;
#else
constexpr Size kLanes = 4, kTileRows = 4;
#endif

using Words = int32_t __attribute__((vector_size(4 * kLanes)));
using Longs = int64_t __attribute__((vector_size(4 * kLanes)));
using Bits = uint64_t __attribute__((vector_size(4 * kLanes)));
using Reals = double __attribute__((vector_size(4 * kLanes)));

constexpr int64_t kModulusLimit = int64_t{1} << 30;
constexpr int64_t kLargestResidue = kModulusLimit / 2 + 4096;
constexpr int64_t kLargestFolded = (int64_t{1} << 31) * kLargestResidue + (int64_t{1} << 33);
// How many products can be added to a folded sum without overflow.
constexpr Size kTerms = (INT64_MAX - kLargestFolded) / (kLargestResidue * kLargestResidue);

constexpr Size round_up(Size n, Size step) { return (n + step - 1) / step * step; }

inline Words broadcast(int32_t x) { return Words{} + x; }

inline Words load(const int32_t* from) {
  Words x;
  std::memcpy(&x, from, sizeof x);
  return x;
}

inline void store(int32_t* to, Words x) { std::memcpy(to, &x, sizeof x); }

// The first `count` lanes only; the others read as zero.
inline Words load(const int32_t* from, Size count) {
  if (count >= kLanes) return load(from);
#if defined(AVX512)
  return Words(_mm512_maskz_loadu_epi32((1u << count) - 1, from));
#elif defined(AVX2)
  return Words(
      _mm256_maskload_epi32(from, __m256i(Words{0, 1, 2, 3, 4, 5, 6, 7} < int32_t(count))));
#else
  int32_t lanes[kLanes] = {};
  for (Size i = 0; i < kLanes; ++i)
    if (i < count) std::memcpy(lanes + i, from + i, sizeof *from);
  return load(lanes);
#endif
}

inline void store(int32_t* to, Words x, Size count) {
  if (count >= kLanes) return store(to, x);
#if defined(AVX512)
  _mm512_mask_storeu_epi32(to, (1u << count) - 1, __m512i(x));
#else
  // Masked stores are slow on some processors with AVX2.
  auto from = reinterpret_cast<const char*>(&x);
  for (Size piece = kLanes / 2; piece > 0; piece /= 2)
    if (count & piece) std::memcpy(to, from, 4 * piece), to += piece, from += 4 * piece;
#endif
}

// The same for words of 64 bits, of which a vector holds half as many.
constexpr Size kLongLanes = kLanes / 2;

inline Longs load(const int64_t* from, Size count = kLongLanes) {
  return Longs(load(reinterpret_cast<const int32_t*>(from), 2 * count));
}

inline void store(int64_t* to, Longs x, Size count = kLongLanes) {
  store(reinterpret_cast<int32_t*>(to), Words(x), 2 * count);
}

// Bit i is set if lane i is negative, as it is where a comparison holds.
inline unsigned signs(Longs x) {
#if defined(AVX512)
  return _mm512_movepi64_mask(__m512i(x));
#elif defined(AVX2)
  return _mm256_movemask_pd(__m256d(x));
#else
  unsigned bits = 0;
  for (Size i = 0; i < kLongLanes; ++i) bits |= unsigned(x[i] < 0) << i;
  return bits;
#endif
}

inline bool any(Words x) { return signs(Longs(Bits(x) | -Bits(x))) != 0; }

// The odd lanes, moved to the even places.
inline Words odd_lanes(Words x) { return Words(Bits(x) >> 32); }

// The low halves of `even` and `odd`, interleaved.
inline Words interleave(Bits even, Bits odd) {
#if defined(AVX2)
  return Words(_mm256_blend_epi32(__m256i(even), __m256i(odd << 32), 0xaa));
#else
  return Words((even & 0xffffffff) | (odd << 32));
#endif
}

// The even lanes, sign-extended.
inline Bits widen_even(Words x) { return ((Bits(x) & 0xffffffff) ^ 0x80000000) - 0x80000000; }

// The signed 64-bit products of the even lanes.
inline Bits multiply_even(Words a, Words b) {
#if defined(CYCLOFIELD_LANES)
  return widen_even(a) * widen_even(b);
#elif defined(__AVX512F__)
  return Bits(_mm512_maskz_mul_epi32(0xff, __m512i(a), __m512i(b)));
#elif defined(__AVX2__)
  return Bits(_mm256_mul_epi32(__m256i(a), __m256i(b)));
#elif defined(__aarch64__)
  return Bits(vmull_s32(vmovn_s64(int64x2_t(a)), vmovn_s64(int64x2_t(b))));
#elif defined(__SSE2__)
  // SSE2 multiplies unsigned words only, which adds 2^32 b for a negative a, and the reverse.
  Bits excess = Bits((a >> 31) & b) + Bits((b >> 31) & a);
  return Bits(_mm_mul_epu32(__m128i(a), __m128i(b))) - (excess << 32);
#else
  return widen_even(a) * widen_even(b);
#endif
}

// Signed 64-bit lanes, rounded to the nearest doubles.
inline Reals to_reals(Bits x) {
#if defined(__SSE2__) && !defined(__AVX512DQ__)
  // There is no instruction for it: set each half into the mantissa of a power of two.
  Reals high = Reals((x >> 32) ^ 0x4530000080000000) - (0x1p84 + 0x1p63 + 0x1p52);
  return high + Reals(interleave(x, Bits{} + 0x43300000));
#else
  return __builtin_convertvector(Longs(x), Reals);
#endif
}

// Adding this to a double below 2^51 leaves the nearest integer in the low bits.
constexpr double kRounder = 0x1.8p52;

#define ALWAYS_INLINE __attribute__((always_inline))

// Calls body(0), ..., body(kCount - 1). Arrays that are indexed so can live in registers.
template <Size kCount, class Body>
ALWAYS_INLINE inline void unrolled(const Body& body) {
  if constexpr (kCount > 0) unrolled<kCount - 1>(body), body(kCount - 1);
}

// Lane i gets lane kFrom[i] of the two vectors, laid end to end.
template <int... kFrom>
ALWAYS_INLINE inline Words shuffle(Words a, Words b) {
#if defined(__clang__)
  return __builtin_shufflevector(a, b, kFrom...);
#else
  return __builtin_shuffle(a, b, Words{kFrom...});
#endif
}

constexpr std::make_integer_sequence<int, kLanes> kEachLane;

// Lanes a[i], b[i], a[i + 1], b[i + 1], ..., from i = kStart on.
template <int kStart, int... kLane>
ALWAYS_INLINE inline Words zip(Words a, Words b, std::integer_sequence<int, kLane...>) {
  return shuffle<(kStart + kLane / 2 + kLane % 2 * kLanes)...>(a, b);
}

// Lanes kStart, kStart + kStep, ... of the two vectors, laid end to end.
template <int kStart, int kStep, int... kLane>
ALWAYS_INLINE inline Words stride(Words a, Words b, std::integer_sequence<int, kLane...>) {
  return shuffle<(kStart + kStep * kLane)...>(a, b);
}

// The low halves of the lanes of `first`, and then those of `second`.
inline Words narrow(Bits first, Bits second) {
  return stride<0, 2>(Words(first), Words(second), kEachLane);
}

// The first half of the lanes, or the second, sign-extended.
template <int kHalf>
inline Longs widen(Words x) {
  return Longs(zip<kHalf * kLongLanes>(x, x >> 31, kEachLane));
}

// The last lane of `before`, and then the lanes of x but the last.
inline Longs shift_in(Longs before, Longs x) {
  return Longs(stride<kLanes - 2, 1>(Words(before), Words(x), kEachLane));
}

// Each round of perfect shuffles rotates the bits of (row, lane) by one place.
template <Size kRounds = kLanes>
ALWAYS_INLINE inline void transpose(Words (&block)[kLanes]) {
  Words next[kLanes];
  unrolled<kLanes / 2>([&](Size i) ALWAYS_INLINE {
    next[2 * i] = zip<0>(block[i], block[i + kLanes / 2], kEachLane);
    next[2 * i + 1] = zip<kLanes / 2>(block[i], block[i + kLanes / 2], kEachLane);
  });
  unrolled<kLanes>([&](Size i) ALWAYS_INLINE { block[i] = next[i]; });
  if constexpr (kRounds > 2) transpose<kRounds / 2>(block);
}

// One signed 64-bit sum for each lane of Words. Unsigned arithmetic keeps overflow defined.
struct Sums {
  Bits even, odd;

  static Sums of(Words x) { return {widen_even(x), widen_even(odd_lanes(x))}; }

  ALWAYS_INLINE void add_product(Words a, Words b) {
    even += multiply_even(a, b);
    odd += multiply_even(odd_lanes(a), odd_lanes(b));
  }

  Sums operator-(const Sums& other) const { return {even - other.even, odd - other.odd}; }
  int64_t operator[](Size lane) const { return int64_t((lane % 2 ? odd : even)[lane / 2]); }
};

// Reduction of the even lanes.
struct HalfModulus {
  Words prime, wrap;  // wrap is 2^32 modulo the prime
  Reals reciprocal;

  // A congruent sum of at most kLargestFolded, less room for one residue.
  Bits fold(Bits x) const { return multiply_even(Words(x >> 32), wrap) + (x & 0xffffffff); }

  // x - round(x / p) p in the low halves, for |x| < 2^50 p. Three roundings move the quotient by
  // less than 2^-51 |x| / p, so the remainder is within p/2 + 2^-51 |x|: a residue.
  Bits reduce(Bits x) const {
    return x - multiply_even(Words(to_reals(x) * reciprocal + kRounder), prime);
  }
};

// One prime.
struct Modulus {
  int32_t prime;
  double reciprocal;
  HalfModulus half;

  explicit Modulus(int32_t p) : prime(p), reciprocal(1.0 / p) {
    half = {broadcast(p), broadcast(reduce(int64_t{1} << 32)), Reals{} + reciprocal};
  }

  int32_t reduce(int64_t x) const {
    auto quotient = int64_t(double(x) * reciprocal + kRounder - kRounder);
    return int32_t(uint64_t(x) - uint64_t(quotient) * uint64_t(prime));
  }

  int32_t multiply(int32_t a, int32_t b) const { return reduce(int64_t{a} * b); }

  // By Euclid's algorithm; the inverse of 0 is 0.
  int32_t invert(int32_t a) const {
    uint32_t r0 = prime, r1 = a < 0 ? a + prime : a;
    int64_t t0 = 0, t1 = 1;
    while (r1 != 0) {
      uint32_t q = r0 / r1, r2 = r0 % r1;
      int64_t t2 = t0 - q * t1;
      r0 = r1, r1 = r2, t0 = t1, t1 = t2;
    }
    return reduce(t0);
  }

  Sums fold(Sums s) const { return {half.fold(s.even), half.fold(s.odd)}; }
  Words reduce(Sums s) const { return interleave(half.reduce(s.even), half.reduce(s.odd)); }
};

// A prime for each lane.
struct Moduli {
  HalfModulus even, odd;

  explicit Moduli(Words primes) : even(half(primes)), odd(half(odd_lanes(primes))) {}

  Sums fold(Sums s) const { return {even.fold(s.even), odd.fold(s.odd)}; }
  Words reduce(Sums s) const { return interleave(even.reduce(s.even), odd.reduce(s.odd)); }

  // Euclid's algorithm in all lanes at once, on doubles, which hold these integers exactly. A lane
  // stops when its remainder is 1, -1 or 0; the inverse of 0 is 0.
  Words invert(Words a) const {
    Reals r0[2] = {to_reals(widen_even(even.prime)), to_reals(widen_even(odd.prime))};
    Reals r1[2] = {to_reals(widen_even(a)), to_reals(widen_even(odd_lanes(a)))};
    Reals t0[2] = {}, t1[2] = {Reals{} + 1, Reals{} + 1};
    for (Longs running = Longs{} + 1; any(Words(running));) {
      running = Longs{};
      for (int h = 0; h < 2; ++h) {
        Longs active = r1[h] * r1[h] > 1;
        Reals q = r0[h] / (active ? r1[h] : Reals{} + 1) + kRounder - kRounder;
        Reals r2 = r0[h] - q * r1[h], t2 = t0[h] - q * t1[h];
        r0[h] = r1[h], t0[h] = t1[h];
        r1[h] = active ? r2 : r1[h], t1[h] = active ? t2 : t1[h];
        running |= active;
      }
    }
    Words inverse = interleave(Bits(t1[0] * r1[0] + kRounder), Bits(t1[1] * r1[1] + kRounder));
    return reduce(Sums::of(inverse));
  }

 private:
  static HalfModulus half(Words primes) {
    HalfModulus m{primes, Words{}, 1 / to_reals(widen_even(primes))};
    m.wrap = Words(m.reduce(Bits{} + (uint64_t{1} << 32)));
    return m;
  }
};

// a b + c, lane by lane, for a Modulus or Moduli.
template <class Ring>
Words multiply(const Ring& ring, Words a, Words b, Words c = Words{}) {
  Sums sums = Sums::of(c);
  sums.add_product(a, b);
  return ring.reduce(sums);
}

}  // namespace cyclofield
