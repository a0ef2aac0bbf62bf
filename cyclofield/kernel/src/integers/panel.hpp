// The coefficients of a few consecutive polynomials, cut into digits for evaluation.
#pragma once

#include "integers/integers.hpp"

namespace cyclofield {

// A strip is the digits of kLanes coefficients, a vector for each place, as many as the longest of
// them has. Strips come plane by plane; planes that are zero here may be left out, and so
// may entries.
class Panel {
 public:
  // Reads the polynomials first, ..., first + count - 1 of the d x n array.
  void read(IntegersView all, Size d, Size n, Size first, Size count);

  const std::vector<Size>& planes() const { return planes_; }
  // Whether only the nonzero entries were read; if so, `entry` tells where each one stood.
  bool is_picked() const { return picked_; }
  Size entry(Size j) const { return entries_[j]; }
  Size size() const { return size_; }
  Size width() const { return width_; }
  Size strips() const { return starts_.size() - 1; }
  Size length(Size strip) const { return starts_[strip + 1] - starts_[strip]; }
  Input digits(Size strip) const { return {&digits_[starts_[strip] * kLanes], kLanes}; }

  // If every strip has one digit, the digits are the matrix of the coefficients, planes by width.
  bool is_plain() const { return starts_.back() == strips(); }

 private:
  bool survey(Rows<const int64_t> words, Size d, Size count);
  Size cut(IntegersView all, const int64_t* words, const Longs (&halves)[2], Size used);
  Size add_long(IntegersView all, const int64_t* words, unsigned long_lanes, Size used);
  void grow(Size used, Size vectors);

  // The place after `used` vectors, with room for this many more.
  int32_t* room(Size used, Size vectors) {
    if ((used + vectors) * kLanes > digits_.size()) grow(used, vectors);
    return &digits_[used * kLanes];
  }

  std::vector<Size> planes_, entries_, starts_;
  Size size_ = 0, width_ = 0;
  bool picked_ = false;
  Buffer<int64_t> occupied_;
  Buffer<int32_t> digits_{0};
};

}  // namespace cyclofield
