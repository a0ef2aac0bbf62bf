#include "integers/panel.hpp"

#include <numeric>

namespace cyclofield {

void Panel::read(IntegersView all, Size d, Size n, Size first, Size count) {
  bool plain = survey({all.words + first, n}, d, count);
  // Leaving out only a few planes would not pay for cutting them out of the tables.
  if (4 * Size(planes_.size()) > 3 * d) {
    planes_.resize(d);
    std::iota(planes_.begin(), planes_.end(), 0);
  }
  // An entry that is picked out costs as much as a few that are read in a row.
  Size nonzero = 0;
  for (Size j = 0; j < count; ++j) nonzero += occupied_[j] != 0;
  picked_ = count >= 4 * kLanes && nonzero * (plain && d < 16 ? 8 : 3) <= count;
  if (picked_) {
    entries_.resize(nonzero + 1);
    for (Size j = 0, found = 0; j < count; ++j) entries_[found] = j, found += occupied_[j] != 0;
  }
  size_ = picked_ ? nonzero : count, width_ = round_up(size_, kLanes);

  starts_.resize(planes_.size() * width_ / kLanes + 1);
  Size strip = 0, used = 0;
  for (Size t : planes_) {
    const int64_t* words = all.words + t * n + first;
    if (picked_) {
      for (Size j = 0; j < size_; ++j) occupied_[j] = words[entries_[j]];
      words = occupied_.data();
    }
    for (Size j = 0; j < size_; j += kLanes) {
      Size rest = size_ - j, half = std::min(rest, kLongLanes);
      Longs halves[2] = {load(words + j, half), load(words + j + half, rest - half)};
      if (plain)
        store(room(used++, 1), narrow(Bits(halves[0]), Bits(halves[1])));
      else
        used += cut(all, words + j, halves, used);
      starts_[++strip] = used;
    }
  }
}

// Finds the planes and the entries that are not zero. Returns whether each word is one digit.
bool Panel::survey(Rows<const int64_t> words, Size d, Size count) {
  int64_t* occupied = occupied_.reserve(round_up(count, kLanes));
  planes_.clear();
  Bits shifted{};
  for (Size t = 0; t < d; ++t) {
    Longs plane{};
    for (Size j = 0; j < count; j += kLongLanes) {
      Longs x = load(words[t] + j, count - j);
      plane |= x, shifted |= Bits(x) + kHalfBase;
      store(occupied + j, t == 0 ? x : x | load(occupied + j));
    }
    if (any(Words(plane))) planes_.push_back(t);
  }
  return !any(Words(shifted >> kDigitBits));
}

// Makes room for `vectors` more after the `used` ones.
void Panel::grow(Size used, Size vectors) {
  Buffer<int32_t> larger((2 * used + vectors) * kLanes + 4096);
  std::copy_n(digits_.data(), used * kLanes, larger.data());
  digits_ = std::move(larger);
}

// Writes the strip of these words after `used` vectors, and returns its length.
ALWAYS_INLINE inline Size Panel::cut(IntegersView all, const int64_t* words,
                                     const Longs (&halves)[2], Size used) {
  // Adding half a unit in the two lower places makes the balanced digits plain bit fields.
  Bits shifted[2];
  unsigned long_lanes = 0;
  unrolled<2>([&](Size h) ALWAYS_INLINE {
    Longs is_long = halves[h] >= kLong;
    long_lanes |= signs(is_long) << h * kLongLanes;
    shifted[h] = Bits(halves[h] & ~is_long) + kHalfBase + (kHalfBase << kDigitBits);
  });
  auto field = [&](int place) { return narrow(shifted[0] >> place, shifted[1] >> place); };
  constexpr int32_t kHalf = kHalfBase;
  Words low[kWordDigits] = {(field(0) & (2 * kHalf - 1)) - kHalf,
                            (field(kDigitBits) & (2 * kHalf - 1)) - kHalf,
                            field(32) >> (2 * kDigitBits - 32)};
  Output to{room(used, kWordDigits), kLanes};
  unrolled<kWordDigits>([&](Size l) ALWAYS_INLINE { store(to[l], low[l]); });
  return long_lanes ? add_long(all, words, long_lanes, used) : any(low[2]) ? 3 : 1 + any(low[1]);
}

// Enters the long integers in these lanes into the strip, and returns its length.
Size Panel::add_long(IntegersView all, const int64_t* words, unsigned long_lanes, Size used) {
  // Few digits are moved one by one, and many by transposing blocks.
  constexpr Size kFewDigits = 6;
  Digits lanes[kLanes];
  Size length = 0, count = 0;
  Output to{&digits_[used * kLanes], kLanes};
  for (unsigned rest = long_lanes; rest; rest &= rest - 1, ++count) {
    Size lane = __builtin_ctz(rest);
    Digits x = lanes[lane] = all.digits_in_planes(words[lane]);
    length = std::max(length, x.length);
    unrolled<kWordDigits>([&](Size l) ALWAYS_INLINE { to[l][lane] = x.data[l]; });
  }
  if (length == kWordDigits) return length;
  to = {room(used + kWordDigits, round_up(length, kLanes)), kLanes};
  Size more = length - kWordDigits;
  if (count * more <= kFewDigits * kLanes / 2) {
    for (Size l = 0; l < more; ++l) {
      store(to[l], Words{});
      for (unsigned rest = long_lanes; rest; rest &= rest - 1) {
        Size lane = __builtin_ctz(rest), last = lanes[lane].length - 1, place = kWordDigits + l;
        to[l][lane] = lanes[lane].data[std::min(place, last)] & -int32_t(place <= last);
      }
    }
    return length;
  }
  for (Size lane = 0; lane < kLanes; ++lane)
    if (!(long_lanes >> lane & 1)) lanes[lane] = {all.pool, 0};
  for (Size l = 0; l < more; l += kLanes) {
    Words block[kLanes];
    unrolled<kLanes>([&](Size lane) ALWAYS_INLINE {
      Size start = std::min(kWordDigits + l, lanes[lane].length);
      block[lane] = load(lanes[lane].data + start, lanes[lane].length - start);
    });
    transpose(block);
    unrolled<kLanes>([&](Size i) ALWAYS_INLINE { store(to[l + i], block[i]); });
  }
  return length;
}

}  // namespace cyclofield
