#include "integers/digit_product.hpp"

#include "residues/product.hpp"
#include "threads.hpp"

namespace cyclofield {
namespace {

Size longest_of(IntegersView integers, Size count) {
  int32_t spare[kWordDigits];
  Size longest = 0;
  for (Size i = 0; i < count; ++i)
    longest = std::max(longest, integers.digits(integers.words[i], spare).length);
  return longest;
}

// The digits of some integers, each in a row of its own, with `margin` zeros before and after.
class DigitRows {
 public:
  DigitRows(Size count, Size longest, Size margin)
      : stride_(longest + margin),
        margin_(margin),
        lengths_(count),
        memory_(times(count, stride_) + margin, 0) {}

  void set(Size i, IntegersView integers, int64_t word) {
    int32_t spare[kWordDigits], *row = &memory_[margin_ + i * stride_];
    Digits x = integers.digits(word, spare);
    std::fill(std::copy_n(x.data, x.length, row), row + std::max(x.length, lengths_[i]), 0);
    lengths_[i] = x.length;
  }

  Input rows() const { return {&memory_[margin_], stride_}; }
  Size length(Size i) const { return lengths_[i]; }

 private:
  Size stride_, margin_;
  std::vector<Size> lengths_;
  Buffer<int32_t> memory_;
};

// The digits of a vector of places that hold low + 2^30 high, with the carry in the last lane.
inline Words take_digits(Sums low, Sums high, Longs& carry) {
  auto split = [](Longs& x) {
    Longs excess = (x + kHalfBase) >> kDigitBits;
    x -= Longs(Bits(excess) << kDigitBits);
    return excess;
  };
  Longs even = Longs(low.even), odd = Longs(low.odd + high.even);
  Longs incoming = shift_in(carry, Longs(high.odd));
  carry = Longs(high.odd);
  // Each round settles one more pair of places at least, and two mostly settle all.
  do {
    odd += split(even += incoming);
    Longs excess = split(odd);
    carry += excess, incoming = shift_in(Longs{}, excess);
  } while (any(Words(incoming)));
  return interleave(Bits(even), Bits(odd));
}

// One row of A, from its entry `first` on, times kRows columns of B, whose entries have at most
// `longest` digits. Writes `length` digits for each, which is whole vectors.
template <Size kRows>
void row_times_columns(const DigitRows& a, Size first, Size k, Input b, Size longest, Size length,
                       Output digits) {
  constexpr int64_t kMask = 2 * kHalfBase - 1;
  Longs carries[kRows] = {};
  for (Size place = 0; place < length; place += kLanes) {
    // The sum in a place is sums + 2^30 high.
    Sums sums[kRows], high[kRows];
    unrolled<kRows>([&](Size r) ALWAYS_INLINE { sums[r] = high[r] = Sums{}; });
    auto relieve = [&](Size r) ALWAYS_INLINE {
      high[r].even += Bits(Longs(sums[r].even) >> kDigitBits), sums[r].even &= kMask;
      high[r].odd += Bits(Longs(sums[r].odd) >> kDigitBits), sums[r].odd &= kMask;
    };
    Size room = kTerms;
    for (Size t = 0; t < k; ++t) {
      Size own = a.length(first + t), end = own ? std::min(longest, place + kLanes) : 0;
      for (Size i = std::max<Size>(0, place - own + 1), terms; i < end; i += terms) {
        if (room == 0) unrolled<kRows>(relieve), room = kTerms;
        room -= terms = std::min(room, end - i);
        accumulate(sums, terms, {b[t] + i, k * b.stride}, {a.rows()[first + t] + place - i, -1},
                   [](Size) {});
      }
    }
    unrolled<kRows>([&](Size r) ALWAYS_INLINE {
      relieve(r);
      store(digits[r] + place, take_digits(sums[r], high[r], carries[r]));
    });
    if (k * longest > 10000) poll();
  }
}

}  // namespace

void digit_product(Size m, Size k, Size n, IntegersView a, IntegersView b, int64_t* words,
                   DigitPool& pool) {
  Size in_a = longest_of(a, m * k), in_b = longest_of(b, k * n);
  if (times(k, in_b) >= Size{1} << 30) throw std::invalid_argument("the sums are too long");
  if (in_a == 0 || in_b == 0) return void(std::fill_n(words, m * n, 0));
  // So an entry is below 2^30 times 2^(30 in_a) 2^(30 in_b) / 3, and a `high` below 2^60.
  Size length = in_a + in_b + 1, slot = length + 1, whole = round_up(length, kLanes);
  DigitRows left(m * k, in_a, kLanes);
  for (Size i = 0; i < m * k; ++i) left.set(i, a, a.words[i]);

  DigitPool slots;
  Size offset = slots.extend(times(times(m, n), slot), length);
  int32_t* records = slots.buffer().data();
  double work = double(m) * n * (k * in_b + 30) * (in_a + kLanes);
  parallel_for((n + kTileRows - 1) / kTileRows * m, work, [&](Size begin, Size end) {
    DigitRows right(kTileRows * k, in_b, 0);
    Buffer<int32_t> memory(kTileRows * whole);
    Output digits{memory.data(), whole};
    for (Size task = begin; task < end; ++task) {
      Size i = task % m, first = task / m * kTileRows, count = std::min(kTileRows, n - first);
      for (Size r = 0; r < count && (i == 0 || task == begin); ++r)
        for (Size t = 0; t < k; ++t) right.set(r * k + t, b, b.words[t * n + first + r]);
      for_each_tile(count, [&](auto rows, Size r) {
        row_times_columns<decltype(rows)::value>(left, i * k, k, right.rows().at(r * k, 0), in_b,
                                                 whole, digits.at(r, 0));
      });
      for (Size r = 0; r < count; ++r) {
        Size entry = i * n + first + r, at = offset + entry * slot, used = length;
        while (used > 0 && digits[r][used - 1] == 0) --used;
        records[at] = int32_t(used);
        std::copy_n(digits[r], length, records + at + 1);
        int64_t word = short_word(digits[r], used, 1);
        words[entry] = word < kLong ? word : kLong + at;
      }
      if (work > 1e7) poll();
    }
  });

  // The slots serve as the pool, unless they are much too wide.
  Size needed = 0;
  int32_t longest = 0;
  for (Size i = 0; i < m * n; ++i)
    if (words[i] >= kLong)
      needed += records[words[i] - kLong] + 1,
          longest = std::max(longest, records[words[i] - kLong]);
  records[0] = longest;
  if (4 * needed > 3 * slots.size()) return void(pool = std::move(slots));
  if (needed > 0) pool.reserve(needed + 1);
  for (Size i = 0; i < m * n; ++i)
    if (words[i] >= kLong)
      words[i] = pool.add(records + (words[i] - kLong) + 1, records[words[i] - kLong]);
}

}  // namespace cyclofield
