#include "convolution.hpp"

#include <atomic>
#include <vector>

#include "integers.hpp"
#include "threads.hpp"

namespace cyclofield {
namespace {

struct Term {
  int32_t power, column;
  int64_t value;
};

// How many coefficients are not zero, and a bound on them.
struct Census {
  Size count = 0;
  double largest;

  Census(const int64_t* words, Size size) {
    uint64_t bits = 0;
    for (Size i = 0; i < size; ++i)
      count += words[i] != 0, bits |= words[i] ^ -uint64_t(words[i] < 0);
    largest = double(bits) + 1;
  }
};

// The nonzero coefficients, row by row.
struct SparseRows {
  Buffer<Term> terms;
  Buffer<Size> starts;

  SparseRows(Size d, WordPlanes planes, Size count) : terms(count), starts(planes.rows + 1) {
    Size size = starts[0] = 0;
    for (Size i = 0; i < planes.rows; starts[++i] = size)
      for (Size t = 0; t < d; ++t) {
        const int64_t* words = planes.words + (t * planes.rows + i) * planes.columns;
        for (Size j = 0; j < planes.columns; j += 64) {
          uint64_t nonzero = 0;
          for (Size l = 0, end = std::min<Size>(64, planes.columns - j); l < end; ++l)
            nonzero |= uint64_t{words[j + l] != 0} << l;
          for (; nonzero && size < count; nonzero &= nonzero - 1) {
            Size column = j + __builtin_ctzll(nonzero);
            terms[size++] = {int32_t(t), int32_t(column), words[column]};
          }
        }
      }
  }
};

}  // namespace

bool convolve(Size d, WordPlanes a, WordPlanes b, const int64_t* modulus, double budget,
              Buffer<int64_t>& out) {
  if (std::max({d, a.columns, b.columns}) > INT32_MAX) return false;
  Census in_a(a.words, d * a.rows * a.columns), in_b(b.words, d * b.rows * b.columns);
  // A coefficient of the product is a sum of at most d a.columns products.
  if (in_a.largest * in_b.largest * d * a.columns >= 0x1p61) return false;
  // First guess the work as if the terms were spread evenly; collecting them has its cost too.
  if (double(in_a.count) * in_b.count > 2 * budget * a.columns) return false;
  if (2.0 * (in_a.count + in_b.count) > budget) return false;
  SparseRows left(d, a, in_a.count), right(d, b, in_b.count);
  std::vector<Term> tail;
  for (Size t = 0; t < d; ++t)
    if (modulus[t] != 0) tail.push_back({int32_t(t), 0, modulus[t]});
  double work = 0;
  for (Size s = 0; s < left.starts[a.rows]; ++s)
    work += right.starts[left.terms[s].column + 1] - right.starts[left.terms[s].column];
  work += std::min(work, double(a.rows) * b.columns) * (d - 1) * tail.size() / 2;
  if (work > budget) return false;

  Size n = b.columns;
  out = Buffer<int64_t>(times(times(d, a.rows), n));
  std::atomic<bool> fits{true};
  parallel_for(a.rows, 8 * work, [&](Size begin, Size end) {
    Buffer<int64_t> memory((2 * d - 1) * n);
    Rows<int64_t> sums{memory.data(), n};
    for (Size i = begin; i < end && fits; ++i) {
      std::fill_n(memory.data(), memory.size(), 0);
      for (Size s = left.starts[i]; s < left.starts[i + 1]; ++s) {
        Term x = left.terms[s];
        const Term *y = right.terms.data() + right.starts[x.column],
                   *last = right.terms.data() + right.starts[x.column + 1];
        for (Rows<int64_t> shifted = sums.at(x.power, 0); y != last; ++y)
          shifted[y->power][y->column] += x.value * y->value;
      }
      bool overflow = false;
      for (Size t = 2 * d - 2; t >= d; --t)
        for (Size j = 0; j < n; ++j) {
          int64_t leading = sums[t][j], product;
          if (leading == 0) continue;
          for (const Term& term : tail) {
            int64_t& sum = sums[t - d + term.power][j];
            overflow |= __builtin_mul_overflow(leading, term.value, &product);
            overflow |= __builtin_sub_overflow(sum, product, &sum);
            overflow |= sum <= -kLong || sum >= kLong;
          }
        }
      if (overflow) fits = false;
      for (Size t = 0; t < d; ++t) std::copy_n(sums[t], n, &out[(t * a.rows + i) * n]);
      if (work > 1e7) poll();
    }
  });
  return fits;
}

}  // namespace cyclofield
