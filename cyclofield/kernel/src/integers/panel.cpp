#include "integers/panel.hpp"

#include <numeric>

namespace cyclofield {

void Panel::read(IntegersView all, Size d, Size n, Size first, Size count) {
  width_ = round_up(count, kLanes);
  planes_.clear();
  uint64_t bits = 0;
  for (Size t = 0; t < d; ++t) {
    const int64_t* words = all.words + t * n + first;
    uint64_t nonzero = 0;
    for (Size j = 0; j < count; ++j)
      nonzero |= words[j], bits |= words[j] ^ -uint64_t(words[j] < 0);
    if (nonzero) planes_.push_back(t);
  }
  // Leaving out only a few planes would not pay for cutting them out of the tables.
  if (4 * Size(planes_.size()) > 3 * d) {
    planes_.resize(d);
    std::iota(planes_.begin(), planes_.end(), 0);
  }

  starts_.assign(1, 0);
  if (bits < kHalfBase) {
    int32_t* to = room(planes_.size() * width_ / kLanes);
    for (Size t : planes_) {
      const int64_t* words = all.words + t * n + first;
      store(to + width_ - kLanes, Words{});
      for (Size j = 0; j < count; ++j) to[j] = int32_t(words[j]);
      to += width_;
    }
    starts_.resize(planes_.size() * width_ / kLanes + 1);
    return std::iota(starts_.begin(), starts_.end(), 0);
  }
  for (Size t : planes_) {
    const int64_t* words = all.words + t * n + first;
    Size whole = count - count % kLanes;
    for (Size j = 0; j < whole; j += kLanes) cut(all, words + j);
    if (whole < count) {
      int64_t rest[kLanes] = {};
      std::copy(words + whole, words + count, rest);
      cut(all, rest);
    }
  }
}

// The place of the next strip, with room for this many vectors.
int32_t* Panel::room(Size vectors) {
  Size used = starts_.back() * kLanes;
  if (used + vectors * kLanes > digits_.size()) {
    Buffer<int32_t> larger(2 * used + vectors * kLanes + 4096);
    std::copy_n(digits_.data(), used, larger.data());
    digits_ = std::move(larger);
  }
  return &digits_[used];
}

// Appends the strip of kLanes words.
void Panel::cut(IntegersView all, const int64_t* words) {
  int32_t low[kWordDigits][kLanes];
  uint64_t any_long = 0;
  for (Size lane = 0; lane < kLanes; ++lane) {
    any_long |= words[lane] >= kLong;
    // Adding half a unit in the two lower places makes the balanced digits plain bit fields.
    uint64_t shifted =
        (words[lane] < kLong ? words[lane] : 0) + kHalfBase + (kHalfBase << kDigitBits);
    low[0][lane] = int32_t((shifted & (2 * kHalfBase - 1)) - kHalfBase);
    low[1][lane] = int32_t((shifted >> kDigitBits & (2 * kHalfBase - 1)) - kHalfBase);
    low[2][lane] = int32_t(shifted >> 32) >> (2 * kDigitBits - 32);
  }
  if (!any_long) {
    std::memcpy(room(kWordDigits), low, sizeof low);
    return starts_.push_back(starts_.back() + (any(load(low[2])) ? 3 : any(load(low[1])) ? 2 : 1));
  }

  Digits lanes[kLanes];
  Size length = 0;
  for (Size lane = 0; lane < kLanes; ++lane) {
    lanes[lane] = words[lane] >= kLong ? all.digits(words[lane]) : Digits{all.pool, 0};
    length = std::max(length, lanes[lane].length);
  }
  Output to{room(round_up(length, kLanes)), kLanes};
  for (Size l = 0; l < length; l += kLanes) {
    Words block[kLanes];
    unrolled<kLanes>([&](Size lane) ALWAYS_INLINE {
      Size start = std::min(l, lanes[lane].length);
      block[lane] = load(lanes[lane].data + start, lanes[lane].length - start);
    });
    transpose(block);
    unrolled<kLanes>([&](Size i) ALWAYS_INLINE { store(to[l + i], block[i]); });
  }
  for (Size l = 0; l < kWordDigits; ++l) store(to[l], load(to[l]) | load(low[l]));
  starts_.push_back(starts_.back() + length);
}

}  // namespace cyclofield
