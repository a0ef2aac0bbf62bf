// The functions on arrays of integers.
#include <nanobind/stl/array.h>

#include "bindings/border.hpp"
#include "integers/arithmetic.hpp"
#include "integers/convolution.hpp"
#include "integers/digit_product.hpp"
#include "integers/euclid.hpp"
#include "integers/lines.hpp"
#include "integers/remainders.hpp"

namespace cyclofield {
namespace {

using PoolArray = Array<int32_t, 1>;

// Turns Python's integers, and whatever has __index__, into words.
class Packer {
 public:
  DigitPool pool;

  int64_t operator()(nb::handle item) {
    nb::object value = nb::steal(PyNumber_Index(item.ptr()));
    if (!value) throw nb::python_error();
    int overflow;
    int64_t word = PyLong_AsLongLongAndOverflow(value.ptr(), &overflow);
    if (!overflow && word > -kLong && word < kLong) return word;
    bytes_.resize(size_t(_PyLong_NumBits(value.ptr())) / 8 + 1);
    auto* number = reinterpret_cast<PyLongObject*>(value.ptr());
#if PY_VERSION_HEX >= 0x030D0000
    int status = _PyLong_AsByteArray(number, bytes_.data(), bytes_.size(), 1, 1, 1);
#else
    int status = _PyLong_AsByteArray(number, bytes_.data(), bytes_.size(), 1, 1);
#endif
    if (status < 0) throw nb::python_error();
    return from_bytes(bytes_, digits_, pool);
  }

 private:
  std::vector<uint8_t> bytes_;
  std::vector<int32_t> digits_;
};

// After each long integer, and after many short ones.
void check_signals(Size step, int64_t word) {
  if ((word >= kLong || step % 1024 == 1023) && PyErr_CheckSignals()) throw nb::python_error();
}

nb::object pack(nb::iterable columns, Size height, Size count) {
  require(height >= 0 && count >= 0, "a size is negative");
  Buffer<int64_t> words(times(height, count), 0);
  Packer packer;
  Size j = 0, steps = 0;
  for (nb::handle column : columns) {
    require(j < count, "there are too many columns");
    Size t = 0;
    for (nb::handle item : column) {
      require(t < height, "a column is too long");
      check_signals(steps++, words[t++ * count + j] = packer(item));
    }
    ++j;
  }
  require(j == count, "there are too few columns");
  return to_numpy(words, packer.pool);
}

nb::list unpack(AnyWords words, PoolArray pool) {
  IntegersView integers = view(words, pool);
  std::vector<uint8_t> bytes;
  nb::list values;
  for (Size i = 0; i < Size(words.size()); ++i) {
    int64_t word = integers.words[i];
    if (word >= kLong) to_bytes(integers.digits(word), bytes);
    nb::object value =
        nb::steal(word < kLong ? PyLong_FromLongLong(word)
                               : _PyLong_FromByteArray(bytes.data(), bytes.size(), 1, 1));
    if (!value) throw nb::python_error();
    values.append(value);
    check_signals(i, word);
  }
  return values;
}

nb::object compact(AnyWords words, PoolArray pool) {
  IntegersView integers = view(words, pool);
  Buffer<int64_t> result(words.size());
  DigitPool kept;
  Size needed = 0;
  for (Size i = 0; i < result.size(); ++i)
    if (integers.words[i] >= kLong) needed += integers.digits(integers.words[i]).length + 1;
  if (needed > 0) kept.reserve(needed + 2);
  for (Size i = 0; i < result.size(); ++i)
    if ((result[i] = integers.words[i]) >= kLong) {
      Digits digits = integers.digits(result[i]);
      result[i] = kept.add(digits.data, digits.length);
    }
  return to_numpy(result, kept);
}

nb::object bit_lengths(AnyWords words, PoolArray pool) {
  Buffer<int64_t> lengths(words.size());
  IntegersView integers = view(words, pool);
  for (Size i = 0, n = lengths.size(); i < n; ++i)
    lengths[i] = bit_length(integers, integers.words[i]);
  return to_numpy(lengths, {lengths.size()});
}

nb::list to_list(const double* values, Size count) {
  nb::list list;
  for (Size i = 0; i < count; ++i) list.append(values[i]);
  return list;
}

nb::object norms(Array<int64_t, 3> planes, PoolArray pool, double radius) {
  Size d = planes.shape(0), rows = planes.shape(1), columns = planes.shape(2);
  require(std::max({d, rows, columns}) < 1 << 30, "the planes are too large");
  // The rounding of an exponent below 2^30 is far within the margin of the result.
  require(radius >= 0 && d * radius < 0x1p30, "the radius is out of range");
  Buffer<double> both(rows + columns);
  run((pool.size() ? 30.0 : 6.0) * planes.size(),
      [&] { line_norms(view(planes, pool), d, rows, columns, radius, &both[0], &both[rows]); });
  return nb::make_tuple(to_list(&both[0], rows), to_list(&both[rows], columns));
}

nb::object samples(Array<int64_t, 3> planes, PoolArray pool) {
  Size d = planes.shape(0), rows = planes.shape(1), columns = planes.shape(2);
  Buffer<int64_t> result(times(rows, kSamples));
  run(3e3 * rows, [&] { sample_rows(view(planes, pool), d, rows, columns, result.data()); });
  return to_numpy(result, {rows, kSamples});
}

nb::object combination(AnyWords x, PoolArray x_pool, AnyWords y, PoolArray y_pool,
                       Array<int64_t, 1> factors, PoolArray factors_pool) {
  require(x.size() == y.size() && factors.size() == 2,
          "expected two arrays of one size, and two factors");
  Buffer<int64_t> words(x.size());
  DigitPool pool;
  run(30.0 * (x.size() + x_pool.size() + y_pool.size()) * (1 + factors_pool.size()), [&] {
    linear_combination(words.size(), view(x, x_pool), view(y, y_pool), view(factors, factors_pool),
                       words.data(), pool);
  });
  return to_numpy(words, pool);
}

nb::object divide(Array<int64_t, 3> planes, PoolArray planes_pool, Array<int64_t, 1> divisors,
                  PoolArray divisors_pool) {
  Size d = planes.shape(0), rows = planes.shape(1), columns = planes.shape(2);
  require(Size(divisors.size()) == rows, "expected a divisor for each row");
  Buffer<int64_t> words(planes.size()), obstacles(rows);
  DigitPool pool;
  run(60.0 * (planes.size() + planes_pool.size()), [&] {
    divide_rows(view(planes, planes_pool), d, rows, columns, view(divisors, divisors_pool),
                words.data(), pool, obstacles.data());
  });
  return nb::make_tuple(to_numpy(words, pool), to_numpy(obstacles, {rows}));
}

nb::object by_digits(Array<int64_t, 2> a, PoolArray a_pool, Array<int64_t, 2> b, PoolArray b_pool) {
  Size m = a.shape(0), k = a.shape(1), n = b.shape(1);
  require(Size(b.shape(0)) == k, "the shapes of the factors do not match");
  IntegersView left = view(a, a_pool), right = view(b, b_pool);
  Buffer<int64_t> words(times(m, n));
  DigitPool pool;
  run(double(m) * n * (k * right.longest() + 30) * (left.longest() + kLanes),
      [&] { digit_product(m, k, n, left, right, words.data(), pool); });
  return to_numpy(words, pool);
}

nb::object take(Array<int64_t, 3> planes, Array<int64_t, 1> rows, Array<int64_t, 1> columns) {
  Size d = planes.shape(0), height = planes.shape(1), width = planes.shape(2);
  Size m = rows.size(), n = columns.size();
  const int64_t *row = rows.data(), *column = columns.data();
  auto below = [](Size limit) { return [limit](int64_t i) { return i >= 0 && i < limit; }; };
  if (!std::all_of(row, row + m, below(height)) || !std::all_of(column, column + n, below(width)))
    throw std::out_of_range("an index is out of range");
  Buffer<int64_t> out(times(times(d, m), n));
  run(15.0 * out.size(), [&] {
    parallel_for(d * m, 15.0 * out.size(), [&](Size begin, Size end) {
      for (Size i = begin, count = n; i < end; ++i) {
        const int64_t* from = planes.data() + (i / m * height + row[i % m]) * width;
        int64_t* __restrict to = out.data() + i * count;
        for (Size j = 0; j < count; ++j) to[j] = from[column[j]];
      }
    });
  });
  return to_numpy(out, {d, m, n});
}

void check_modulus(const Array<int64_t, 1>& modulus, Size d) {
  require(Size(modulus.size()) == d + 1 && modulus(d) == 1,
          "the modulus must be monic of degree d");
}

nb::object direct_product(Array<int64_t, 3> a, Array<int64_t, 3> b, Array<int64_t, 1> modulus,
                          double budget) {
  Size d = a.shape(0), m = a.shape(1), k = a.shape(2), n = b.shape(2);
  require(d > 0 && shape_of(b) == std::array{d, k, n}, "the shapes of the factors do not match");
  check_modulus(modulus, d);
  Buffer<int64_t> out;
  bool done = false;
  run(double(d) * d * m * k * n,
      [&] { done = convolve(d, {a.data(), m, k}, {b.data(), k, n}, modulus.data(), budget, out); });
  return done ? to_numpy(out, {d, m, n}) : nb::none();
}

nb::object crt(Array<int32_t, 2> residues, Array<int32_t, 1> primes) {
  Size count = residues.shape(0), n = residues.shape(1);
  check_primes(primes, count);
  Buffer<int64_t> words(n);
  DigitPool pool;
  run(double(n + 30) * (count + 12) * (count + 12),
      [&] { chinese_remainder(count, n, primes.data(), residues.data(), words.data(), pool); });
  return to_numpy(words, pool);
}

nb::object adic(Array<int32_t, 2> residues, int32_t prime) {
  Size count = residues.shape(0), n = residues.shape(1);
  require(prime >= 2 && prime < kModulusLimit, "a prime must lie between 2 and 2^30");
  Buffer<int64_t> words(n);
  DigitPool pool;
  run(double(n + 30) * (count + 8) * (count + 8),
      [&] { adic_sum(count, n, prime, residues.data(), words.data(), pool); });
  return to_numpy(words, pool);
}

nb::object euclid(Array<int64_t, 1> state, PoolArray state_pool, int64_t limit) {
  require(state.size() == 4, "expected two remainders and two cofactors");
  Buffer<int64_t> words(4);
  DigitPool pool;
  run(10.0 * state_pool.size() * state_pool.size(),
      [&] { euclid_run(view(state, state_pool), limit, words.data(), pool); });
  return to_numpy(words, pool);
}

}  // namespace

void bind_integers(nb::module_& module) {
  auto words = "words"_a.noconvert(), pool = "pool"_a.noconvert(),
       residues = "residues"_a.noconvert();
  module.def("pack", pack, "columns"_a, "height"_a, "count"_a);
  module.def("unpack", unpack, words, pool);
  module.def("compact", compact, words, pool);
  module.def("bit_lengths", bit_lengths, words, pool);
  module.def("line_norms", norms, words, pool, "radius"_a = 0.0);
  module.def("sample_rows", samples, words, pool);
  module.def("linear_combination", combination, words, pool, "other"_a.noconvert(),
             "other_pool"_a.noconvert(), "factors"_a.noconvert(), "factors_pool"_a.noconvert());
  module.def("divide_rows", divide, words, pool, "divisors"_a.noconvert(),
             "divisors_pool"_a.noconvert());
  module.def("digit_product", by_digits, words, pool, "other"_a.noconvert(),
             "other_pool"_a.noconvert());
  module.def("take", take, words, "rows"_a.noconvert(), "columns"_a.noconvert());
  module.def("direct_product", direct_product, "a"_a.noconvert(), "b"_a.noconvert(),
             "modulus"_a.noconvert(), "budget"_a);
  module.def("crt", crt, residues, "primes"_a.noconvert());
  module.def("adic_sum", adic, residues, "prime"_a);
  module.def("euclid_steps", euclid_steps, "r0"_a, "r1"_a, "limit"_a, "exact"_a = false);
  module.def("euclid_run", euclid, words, pool, "limit"_a);
}

}  // namespace cyclofield
