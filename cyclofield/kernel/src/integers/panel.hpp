// The coefficients of a few consecutive polynomials, cut into digits for evaluation.
#pragma once

#include "integers/integers.hpp"

namespace cyclofield {

// A strip is the digits of kLanes coefficients, a vector for each place, as many as the longest of
// them has. Strips come plane by plane; planes that are zero here may be left out.
class Panel {
 public:
  // Reads the polynomials first, ..., first + count - 1 of the d x n array.
  void read(IntegersView all, Size d, Size n, Size first, Size count);

  const std::vector<Size>& planes() const { return planes_; }
  Size width() const { return width_; }
  Size strips() const { return starts_.size() - 1; }
  Size length(Size strip) const { return starts_[strip + 1] - starts_[strip]; }
  Input digits(Size strip) const { return {&digits_[starts_[strip] * kLanes], kLanes}; }

  // If every strip has one digit, the digits are the matrix of the coefficients, planes by width.
  bool is_plain() const { return starts_.back() == strips(); }

 private:
  int32_t* room(Size vectors);
  void cut(IntegersView all, const int64_t* words);

  std::vector<Size> planes_, starts_;
  Size width_ = 0;
  Buffer<int32_t> digits_{0};
};

}  // namespace cyclofield
