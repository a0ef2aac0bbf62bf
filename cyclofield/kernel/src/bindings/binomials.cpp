// The height of a product of binomials 1 - z^e and their inverses, with every overflow detected.
#include <optional>

#include "bindings/border.hpp"

namespace cyclofield {
namespace {

// A signed integer in two's complement, the lowest limb first.
template <size_t kLimbs>
using Wide = std::array<uint64_t, kLimbs>;

// Sets x to x + y or x - y. The top bit of the result tells whether that overflowed.
template <bool kSubtract, size_t kLimbs>
inline uint64_t add(Wide<kLimbs>& x, const Wide<kLimbs>& y) {
  uint64_t carry = kSubtract, overflow = 0;
  for (size_t i = 0; i < kLimbs; ++i) {
    uint64_t a = x[i], b = kSubtract ? ~y[i] : y[i], sum = a + b + carry;
    carry = ((a & b) | ((a | b) & ~sum)) >> 63;
    overflow = (a ^ sum) & (b ^ sum);
    x[i] = sum;
  }
  return overflow;
}

template <bool kSubtract, class Number>
uint64_t add_all(Size count, Number* __restrict to, const Number* __restrict from) {
  uint64_t overflow = 0;
  for (Size i = 0; i < count; ++i) overflow |= add<kSubtract>(to[i], from[i]);
  return overflow;
}

// A polynomial that is its own mirror image up to sign, as every product of binomials is. So only
// its lower half is kept, and of that no more than `capacity` terms.
template <size_t kLimbs>
class Palindrome {
 public:
  using Number = Wide<kLimbs>;

  explicit Palindrome(Size capacity) : terms_(capacity) { terms_[0] = Number{1}; }

  bool overflowed() const { return overflow_ >> 63; }

  // The binomials must make up a polynomial together with what is here.
  void multiply(const int64_t* exponents, Size count) {
    Size degree = degree_;
    for (Size i = 0; i < count; ++i) degree += exponents[i];
    require(degree >= 0, "the product is not a polynomial");
    unfold(std::min(degree / 2 + 1, terms_.size()));
    for (Size i = 0; i < count; ++i) exponents[i] > 0 ? times(exponents[i]) : over(-exponents[i]);
    degree_ = degree, negated_ ^= count & 1;
  }

  Number height() const {
    Number largest{};
    for (Size i = 0; i < length_; ++i) {
      Number size{};  // read as unsigned, so that the most negative number has one too
      terms_[i].back() >> 63 ? add<true>(size, terms_[i]) : add<false>(size, terms_[i]);
      if (std::lexicographical_compare(largest.rbegin(), largest.rend(), size.rbegin(),
                                       size.rend()))
        largest = size;
      if (i % kBlock == 0) poll();
    }
    return largest;
  }

 private:
  static constexpr Size kBlock = Size{1} << 18;

  void unfold(Size length) {
    for (Size i = length_; i < length; ++i) {
      Number term{};
      if (i <= degree_)
        overflow_ |=
            negated_ ? add<true>(term, terms_[degree_ - i]) : add<false>(term, terms_[degree_ - i]);
      terms_[i] = term;
      if (i % kBlock == 0) poll();
    }
    length_ = length;
  }

  // Blocks are no longer than e, so that what is read and what is written never overlap.
  void times(Size e) {
    for (Size end = length_, count; end > e; end -= count) {
      count = std::min({e, kBlock, end - e});
      overflow_ |= add_all<true>(count, &terms_[end - count], &terms_[end - count - e]);
      if (end % kBlock < count) poll();
    }
  }

  void over(Size e) {
    for (Size begin = e, count; begin < length_; begin += count) {
      count = std::min({e, kBlock, length_ - begin});
      overflow_ |= add_all<false>(count, &terms_[begin], &terms_[begin - e]);
      if (begin % kBlock < count) poll();
    }
  }

  Buffer<Number> terms_;
  Size length_ = 1, degree_ = 0;
  bool negated_ = false;
  uint64_t overflow_ = 0;
};

template <size_t kLimbs>
nb::object height_in_limbs(const int64_t* exponents, Size count, Size degree) {
  std::optional<Wide<kLimbs>> height;
  run(double(degree) * count, [&] {
    Palindrome<kLimbs> product(degree / 2 + 1);
    for (Size begin = 0, end; begin < count && !product.overflowed(); begin = end + 1) {
      end = std::find(exponents + begin, exponents + count, 0) - exponents;
      product.multiply(exponents + begin, end - begin);
    }
    if (!product.overflowed()) height = product.height();
  });
  if (!height) return nb::none();
  return nb::bytes(reinterpret_cast<const char*>(height->data()), sizeof *height);
}

nb::object binomial_height(Array<int64_t, 1> exponents, int limbs) {
  constexpr int64_t kLargest = int64_t{1} << 44;
  Size count = exponents.size(), degree = 0;
  require(count < Size{1} << 18, "there are too many binomials");
  for (Size i = 0; i < count; ++i) {
    require(-kLargest < exponents(i) && exponents(i) < kLargest, "an exponent is too large");
    degree += exponents(i);
  }
  require(degree >= 0, "the product is not a polynomial");
  require(limbs >= 1 && limbs <= 4, "a coefficient has 1 to 4 limbs");
  constexpr std::array kVersions{height_in_limbs<1>, height_in_limbs<2>, height_in_limbs<3>,
                                 height_in_limbs<4>};
  return kVersions[limbs - 1](exponents.data(), count, degree);
}

}  // namespace

void bind_binomials(nb::module_& module) {
  module.def("binomial_height", binomial_height, "exponents"_a.noconvert(), "limbs"_a);
}

}  // namespace cyclofield
