// Random coefficients: the very numbers that a loop over Python's `random` module would draw.
#include "bindings/border.hpp"

namespace cyclofield {
namespace {

// Matsumoto and Nishimura's MT19937. Python's state is its words, and then the position in them.
// The standard library's engine has no portable way to take or give such a state.
struct Twister {
  static constexpr Size kWords = 624, kShift = 397;
  uint32_t words[kWords], outputs[kWords];
  int32_t position;
  // Two ranges, and which outputs each accepts. Eight flags are read at once, to spare a branch.
  int64_t counts[2];
  bool accepts[2][kWords + 8];

  Twister(const uint32_t* state, int64_t first, int64_t second)
      : position(state[kWords]), counts{first, second} {
    std::copy_n(state, kWords, words);
    temper();
  }

  void temper() {
    for (Size i = 0; i < kWords; ++i) {
      uint32_t y = words[i] ^ words[i] >> 11;
      y ^= y << 7 & 0x9d2c5680;
      y ^= y << 15 & 0xefc60000;
      outputs[i] = y ^ y >> 18;
    }
    for (int which : {0, 1}) {
      uint32_t limit = uint64_t(counts[which]) << __builtin_clzll(counts[which]) >> 32;
      for (Size i = 0; i < kWords; ++i) accepts[which][i] = outputs[i] < limit;
      std::fill_n(accepts[which] + kWords, 8, true);
    }
  }

  void twist() {
    auto step = [this](Size i, Size next, Size far) {
      uint32_t y = (words[i] & 0x80000000) | (words[next] & 0x7fffffff);
      words[i] = words[far] ^ y >> 1 ^ (-(y & 1) & 0x9908b0df);
    };
    for (Size i = 0; i < kWords - kShift; ++i) step(i, i + 1, i + kShift);
    for (Size i = kWords - kShift; i < kWords - 1; ++i) step(i, i + 1, i + kShift - kWords);
    step(kWords - 1, 0, kShift - 1);
    temper();
    position = 0;
  }

  ALWAYS_INLINE uint64_t next() {
    if (position == kWords) twist();
    return outputs[position++];
  }

  // random.random()
  ALWAYS_INLINE double real() {
    uint64_t high = next() >> 5;
    return double(int64_t(high << 26 | next() >> 6)) * 0x1p-53;
  }

  // random.randrange(count), which rejects numbers as long as the count until one is below it.
  ALWAYS_INLINE int64_t below(int which) {
    int bits = 64 - __builtin_clzll(counts[which]);
    while (bits > 32) {
      uint64_t low = next();
      if (int64_t value = low | next() >> (64 - bits) << 32; value < counts[which]) return value;
    }
    for (uint64_t flags;;) {
      std::memcpy(&flags, accepts[which] + position, 8);
      position += flags ? __builtin_ctzll(flags) / 8 : 8;
      if (position == kWords)
        twist();
      else if (flags)
        return outputs[position++] >> (32 - bits);
    }
  }
};

nb::object draw(Array<uint32_t, 1> state, Size d, Size size, double share, int64_t top,
                int64_t bottom) {
  constexpr Size kWords = Twister::kWords;
  require(state.size() == kWords + 1 && state(kWords) <= kWords, "this is no state of `random`");
  require(d >= 0 && size >= 0, "a size is negative");
  require(top >= 0 && top < kLong && bottom >= 1 && bottom < kLong, "a bound is out of range");
  Twister twister(state.data(), 2 * top + 1, bottom);
  Buffer<int64_t> tops(times(d, size)), bottoms(times(d, size));
  run(100.0 * d * size, [&] {
    for (Size i = 0; i < size; ++i) {
      bool drawn = twister.real() < share;
      for (Size t = 0; t < d; ++t) {
        tops[t * size + i] = drawn ? twister.below(0) - top : 0;
        bottoms[t * size + i] = drawn ? twister.below(1) + 1 : 1;
      }
      if (i % 4096 == 4095) poll();
    }
  });
  Buffer<uint32_t> after(kWords + 1);
  std::copy_n(twister.words, kWords, after.data());
  after[kWords] = twister.position;
  return nb::make_tuple(to_numpy(tops, {d, size}), to_numpy(bottoms, {d, size}),
                        to_numpy(after, {kWords + 1}));
}

}  // namespace

void bind_draws(nb::module_& module) {
  module.def("draw", draw, "state"_a.noconvert(), "d"_a, "size"_a, "share"_a, "top"_a, "bottom"_a);
}

}  // namespace cyclofield
