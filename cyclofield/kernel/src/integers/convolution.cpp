#include "integers/convolution.hpp"

#include <atomic>
#include <vector>

#include "integers/lines.hpp"
#include "threads.hpp"

namespace cyclofield {
namespace {

struct Term {
  int32_t power, column;
  int64_t value;
};

// sum += a b. Returns whether that left the short words.
bool add_product(int64_t& sum, int64_t a, int64_t b) {
  int64_t product;
  bool overflow = __builtin_mul_overflow(a, b, &product);
  overflow |= __builtin_add_overflow(sum, product, &sum);
  return overflow || sum <= -kLong || sum >= kLong;
}

// Remainders modulo a monic polynomial, mostly a sparse one.
class Reducer {
 public:
  Reducer(Size d, const int64_t* modulus) : d_(d) {
    tail_.reserve(d);
    for (Size t = 0; t < d; ++t)
      if (modulus[t] != 0) tail_.push_back({int32_t(t), 0, int64_t(-uint64_t(modulus[t]))});
  }

  Size terms() const { return tail_.size(); }

  // Each of the n columns holds 2d - 1 coefficients; the upper ones end as zeros. Returns whether
  // anything overflowed.
  bool reduce(int64_t* const* sums, Size n) const {
    bool overflow = false;
    for (Size t = 2 * d_ - 2; t >= d_; --t)
      for_each_nonzero(sums[t], n, [&](Size j, int64_t leading) {
        for (const Term& term : tail_)
          overflow |= add_product(sums[t - d_ + term.power][j], leading, term.value);
        sums[t][j] = 0;
        return true;
      });
    return overflow;
  }

 private:
  Size d_;
  std::vector<Term> tail_;
};

// The nonzero coefficients, row by row.
struct SparseRows {
  std::vector<Term> terms;
  std::vector<Size> starts{0};
  double largest = 0;

  // Reads one more row.
  void read_row(Size d, WordPlanes planes) {
    uint64_t most = 0;
    for (Size t = 0, i = starts.size() - 1; t < d; ++t)
      for_each_nonzero(planes.words + (t * planes.rows + i) * planes.columns, planes.columns,
                       [&](Size j, int64_t word) {
                         Term& term = terms.emplace_back();
                         term.power = int32_t(t), term.column = int32_t(j), term.value = word;
                         most = std::max(most, word < 0 ? -uint64_t(word) : word);
                         return true;
                       });
    largest = std::max(largest, double(most));
    starts.push_back(terms.size());
  }
};

}  // namespace

bool convolve(Size d, WordPlanes a, WordPlanes b, const int64_t* modulus, double budget,
              Buffer<int64_t>& out) {
  if (std::max({d, a.columns, b.columns}) > INT32_MAX) return false;
  SparseRows left, right;
  left.terms.reserve(4 * d * a.rows), right.terms.reserve(4 * d * b.rows);
  left.starts.reserve(a.rows + 1), right.starts.reserve(b.rows + 1);
  // Both factors are read in step, so that a hopeless case shows early.
  for (Size i = 0; i < std::max(a.rows, b.rows); ++i) {
    if (i < a.rows) left.read_row(d, a);
    if (i < b.rows) right.read_row(d, b);
    // A coefficient of the product is a sum of at most d a.columns products.
    if (left.largest * right.largest * d * a.columns >= 0x1p61) return false;
    // Guess the work from the rows so far, with caution. Collecting a term has its cost too.
    double in_a = left.terms.size() * std::max(1.0, a.rows / (i + 4.0));
    double in_b = right.terms.size() * std::max(1.0, b.rows / (i + 4.0));
    if (in_a * in_b > 2 * budget * a.columns || 2 * (in_a + in_b) > budget) return false;
  }
  Reducer reducer(d, modulus);
  double work = 0;
  for (const Term& x : left.terms) work += right.starts[x.column + 1] - right.starts[x.column];
  work += std::min(work, double(a.rows) * b.columns) * (d - 1) * reducer.terms() / 2;
  if (work > budget) return false;

  Size n = b.columns;
  out = Buffer<int64_t>(times(times(d, a.rows), n));
  std::atomic<bool> fits{true};
  parallel_for(a.rows, 8 * work, [&](Size begin, Size end) {
    // The lower coefficients of a row are summed where they belong.
    Buffer<int64_t> upper((d - 1) * n, 0);
    std::vector<int64_t*> sums(2 * d - 1);
    for (Size t = d; t < 2 * d - 1; ++t) sums[t] = &upper[(t - d) * n];
    for (Size i = begin; i < end && fits; ++i) {
      for (Size t = 0; t < d; ++t) std::fill_n(sums[t] = &out[(t * a.rows + i) * n], n, 0);
      for (Size s = left.starts[i]; s < left.starts[i + 1]; ++s) {
        Term x = left.terms[s];
        const Term *y = right.terms.data() + right.starts[x.column],
                   *last = right.terms.data() + right.starts[x.column + 1];
        for (int64_t* const* shifted = &sums[x.power]; y != last; ++y)
          shifted[y->power][y->column] += x.value * y->value;
      }
      if (reducer.reduce(sums.data(), n)) fits = false;
      if (work > 1e7) poll();
    }
  });
  return fits;
}

}  // namespace cyclofield
