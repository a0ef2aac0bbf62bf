// Short values: small matrices over the field of a ring Z[x]/(f), with every integer in a word.
//
// An operation that might leave the words declines, by returning the null block. Sums and products
// wrap around on the way. So a result is exact if a bound shows that its true value is short.
#pragma once

#include <cmath>
#include <vector>

#include "buffer.hpp"

namespace cyclofield {

// Whether an integer is below 2^62, given a bound that was summed from under 2^30 rounded terms.
inline bool fits(double bound) { return bound < 0x1.ffffp61; }

// Sets `product` to a b, and tells whether that is below 2^62.
inline bool short_product(int64_t a, int64_t b, int64_t& product) {
  product = int64_t(uint64_t(a) * uint64_t(b));
  return fits(std::fabs(double(a) * double(b)));
}

// The largest absolute value.
inline int64_t height(const int64_t* words, Size count) {
  int64_t largest = 0;
  for (Size i = 0; i < count; ++i) largest = std::max<int64_t>(largest, std::abs(words[i]));
  return largest;
}

// A matrix that is not empty, as numerators over one positive denominator, all below 2^62. A number
// is a 1 x 1 matrix. Results are in lowest terms, so that equal values have equal words.
//
// A row holds the coefficients of x^0 in all its entries, then those of x^1, and so on. So its
// multiple by a power of x is a shift, and every loop runs along a whole row.
class Block {
 public:
  Block() = default;

  // The words are not initialised. The block is null if the memory is lacking.
  Block(Size rows, Size columns, Size degree, int64_t denominator)
      : head_(static_cast<Head*>(std::malloc(sizeof(Head) + 8 * rows * columns * degree))) {
    if (head_) *head_ = {rows, columns, degree, denominator};
  }

  explicit operator bool() const { return bool(head_); }
  Size rows() const { return head_->rows; }
  Size columns() const { return head_->columns; }
  Size degree() const { return head_->degree; }
  Size width() const { return columns() * degree(); }
  Size size() const { return rows() * width(); }
  int64_t& denominator() const { return head_->denominator; }
  int64_t* words() const { return reinterpret_cast<int64_t*>(head_.get() + 1); }
  int64_t* row(Size i) const { return words() + i * width(); }
  int64_t& at(Size i, Size j, Size t) const { return row(i)[t * columns() + j]; }

 private:
  struct Head {
    Size rows, columns, degree;
    int64_t denominator;
  };
  struct Free {
    void operator()(Head* head) const { std::free(head); }
  };
  std::unique_ptr<Head, Free> head_;
};

// Z[x]/(f), for a monic f of degree d with short coefficients.
struct WordRing {
  WordRing(Size d, const int64_t* modulus);

  struct Term {
    Size power;
    int64_t value;
  };

  Size degree;
  std::vector<int64_t> remainder;  // of x^d
  std::vector<Term> terms;         // those of the remainder that are not 0
  Term constant{0, 0};             // the first power between d and 2d - 2 that is an integer
  std::vector<double> growth;      // at e: the factor by which reducing degree e can raise a height
  std::vector<int64_t> traces;     // of the powers below d; none if one is not short
};

// Consecutive rows and columns of a block.
struct Window {
  Size row, column, rows, columns;
};

// block.cpp: moving entries.

Block copy(const Block& a);
Block in_lowest_terms(Block a);
Block scalar_matrix(Size n, const Block& number);
Block rational(Size degree, int64_t numerator, int64_t denominator);
Block transposed(const Block& a);
Block part(const Block& a, Window window);
bool is_rational(const Block& number);
bool operator==(const Block& a, const Block& b);

// Writes `values` from (row, column) on. It declines with false, and then changes nothing.
bool replace(Block& a, Size row, Size column, const Block& values);

// Exchanges two windows of one shape, which are equal or disjoint.
void exchange(Block& a, Window first, Window second);

// Between a block's words and d planes of rows and columns.
void read_planes(Block& a, const int64_t* planes);
void write_planes(const Block& a, int64_t* planes);

// arithmetic.cpp. The operands of these may be null, and then so is the result.

Block sum(const Block& a, const Block& b, int sign);
Block scaled(const Block& a, int64_t numerator, int64_t denominator);
Block trace(const Block& a);
Block product(const WordRing& ring, const Block& a, const Block& b);
Block tensor_product(const WordRing& ring, const Block& a, const Block& b);
Block power(const WordRing& ring, const Block& a, int64_t exponent);

// The image under the linear map that takes x^t to row t of the column `images`.
Block mapped(const Block& a, const Block& images);

// leverrier.cpp

// The rising coefficients c of det(x - A), and an M with A M = -c_0. Both are empty if it declines.
struct Characteristic {
  std::vector<Block> coefficients;
  Block cofactors;
};
Characteristic characteristic(const WordRing& ring, const Block& a);

// 1 / a for a number. It declines 0.
Block reciprocal(const WordRing& ring, const Block& a);

}  // namespace cyclofield
