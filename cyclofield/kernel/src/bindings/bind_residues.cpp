// The functions on batches of images. Their arrays begin with two axes: primes, and points.
#include "bindings/border.hpp"
#include "residues/elimination.hpp"
#include "residues/evaluation.hpp"
#include "residues/fourier.hpp"
#include "residues/hessenberg.hpp"
#include "residues/product.hpp"

namespace cyclofield {
namespace {

using Primes = Array<int32_t, 1>;
using Scalars = Array<int32_t, 2>;
using Vectors = Array<int32_t, 3>;
using Matrices = Array<int32_t, 4>;

template <class Images>
Batch batch_of(const Images& images, const Primes& primes) {
  check_primes(primes, images.shape(0));
  return {times(images.shape(0), images.shape(1)), Size(images.shape(1)), primes.data()};
}

template <class A, class B>
void require_same_batch(const A& a, const B& b) {
  require(a.shape(0) == b.shape(0) && a.shape(1) == b.shape(1), "the batches do not match");
}

Size side_of(const Matrices& a) {
  require(a.shape(2) == a.shape(3), "the matrices must be square");
  return a.shape(2);
}

// Fills an array with the batch's two axes and the given further ones, by body(modulus, image,
// out).
template <class Body, class... Sizes>
nb::object for_each_image(Batch batch, Size prime_count, double work, const Body& body,
                          Sizes... sizes) {
  Size size = 1;
  ((size = times(size, sizes)), ...);
  Buffer<int32_t> out(times(batch.count, size));
  run(work * batch.count, [&] {
    parallel_for(batch.count, work * batch.count, [&](Size begin, Size end) {
      for (Size image = begin; image < end; ++image) {
        body(Modulus(batch.prime(image)), image, &out[image * size]);
        if (work > 1e5) poll();
      }
    });
  });
  return to_numpy(out, {prime_count, batch.per_prime, sizes...});
}

Points points_of(const Scalars& points, const Primes& primes) {
  check_primes(primes, points.shape(0));
  return {Size(points.shape(0)), Size(points.shape(1)), primes.data(), points.data()};
}

nb::object evaluate_all(Array<int64_t, 3> planes, Array<int32_t, 1> pool, Primes primes,
                        Scalars at) {
  Points where = points_of(at, primes);
  Size d = planes.shape(0), rows = planes.shape(1), columns = planes.shape(2),
       n = times(rows, columns);
  require(d > 0, "there must be a plane");
  Buffer<int32_t> out(times(at.size(), n));
  run(double(where.prime_count) * ((n + 16.0) * d * (where.count + 8) + pool.size()),
      [&] { evaluate(view(planes, pool), d, n, where, out.data()); });
  return to_numpy(out, {where.prime_count, where.count, rows, columns});
}

nb::object interpolate_all(Vectors values, Primes primes, Scalars at) {
  Points where = points_of(at, primes);
  require_same_batch(values, at);
  Size n = values.shape(2);
  Buffer<int32_t> out(values.size());
  run(double(at.size()) * (where.count + 8) * (n + 30),
      [&] { interpolate(values.data(), n, where, out.data()); });
  return to_numpy(out, {where.prime_count, where.count, n});
}

nb::object transform_all(Vectors values, Primes primes, Scalars at, bool back) {
  Points where = points_of(at, primes);
  Size count = where.count, terms = values.shape(1), n = values.shape(2);
  require(Size(values.shape(0)) == where.prime_count, "the batches do not match");
  require(count > 0, "there must be a point");
  require(!back || terms == count, "there must be a value for each point");
  auto body = [&](const Modulus& modulus, Size i, int32_t* out) {
    Input from{values.data() + i * terms * n, n};
    if (back) return transform_back(modulus, count, where.values + i * count, n, from, {out, n});
    transform(modulus, count, where.values + i * count, terms, n, from, {out, n});
  };
  return for_each_image({where.prime_count, 1, where.primes}, where.prime_count,
                        50.0 * count * (n + 8), body, count, n);
}

nb::object multiply_all(Matrices a, Matrices b, Primes primes) {
  require_same_batch(a, b);
  require(a.shape(3) == b.shape(2), "the shapes of the factors do not match");
  Size m = a.shape(2), k = a.shape(3), n = b.shape(3);
  auto body = [&](const Modulus& modulus, Size image, int32_t* out) {
    multiply(modulus, m, k, n, {a.data() + image * m * k, k}, {b.data() + image * k * n, n},
             {out, n});
  };
  return for_each_image(batch_of(a, primes), primes.size(), m * (k + 8.0) * (n + 3), body, m, n);
}

nb::object scale_all(Vectors values, Scalars factors, Primes primes) {
  require_same_batch(values, factors);
  Size n = values.shape(2);
  auto body = [&](const Modulus& modulus, Size image, int32_t* out) {
    scale(modulus, n, modulus.reduce(factors.data()[image]), values.data() + image * n, out);
  };
  return for_each_image(batch_of(values, primes), primes.size(), 8.0 * n, body, n);
}

nb::object invert_all(Scalars values, Primes primes) {
  auto body = [&](const Modulus& modulus, Size image, int32_t* out) {
    *out = modulus.invert(modulus.reduce(values.data()[image]));
  };
  return for_each_image(batch_of(values, primes), primes.size(), 1000, body);
}

nb::object cramer_all(Matrices a, Matrices b, Primes primes) {
  Batch batch = batch_of(a, primes);
  Size n = side_of(a), m = b.shape(3), size = 1 + times(n, m);
  require_same_batch(a, b);
  require(Size(b.shape(2)) == n, "the right-hand sides have the wrong number of rows");
  Buffer<int32_t> out(times(batch.count, size));
  run(double(batch.count) * n * (n + 10) * (n / 3 + m + 10),
      [&] { cramer(batch, n, m, a.data(), b.data(), out.data()); });
  return to_numpy(out, {Size(primes.size()), batch.per_prime, size});
}

// A factorization is n + 2 padded rows in each plane: the factors; the order of the columns; the
// determinant, and whether the elimination got stuck.
template <class Ring>
void factor_in_place(const Ring& ring, Size n, Output rows) {
  Factorization<Ring> lu(n, n, rows, (n + 2) * rows.stride);
  lu.run(ring, true);
  std::copy_n(lu.column_order(), n, rows[n]);
  for (Size t = 0; t < points(ring); ++t) rows[t * (n + 2) + n + 1][0] = lu.determinant(t);
  rows[n + 1][1] = lu.stuck();
}

template <class Ring>
void substitute_checked(const Ring& ring, Size n, Size m, Input rows, const int32_t* b,
                        int32_t* out) {
  int32_t determinant = 0;
  for (Size t = 0; t < points(ring); ++t) determinant |= rows[t * (n + 2) + n + 1][0];
  require(determinant != 0, "a matrix is singular");
  for (Size j = 0; j < n; ++j)
    require(rows[n][j] >= 0 && rows[n][j] < n, "the factors are damaged");
  Buffer<int32_t> scratch;
  substitute(ring, n, m, rows, rows[n], {b, m}, {out, m}, scratch, (n + 2) * rows.stride);
}

Size stride_of(const Matrices& factors, const Matrices& b) {
  require_same_batch(factors, b);
  require(factors.shape(2) == b.shape(2) + 2 && factors.shape(3) > b.shape(2),
          "the factors do not match the right-hand sides");
  return factors.shape(3);
}

nb::object factor_all(Matrices a, Primes primes) {
  Size n = side_of(a), stride = padded(n + 1);
  auto body = [&](const Modulus& modulus, Size image, int32_t* out) {
    std::fill_n(out, (n + 2) * stride, 0);
    copy(n, n, {a.data() + image * n * n, n}, {out, stride});
    factor_in_place(modulus, n, {out, stride});
  };
  return for_each_image(batch_of(a, primes), primes.size(), n * (n + 30.0) * (n + 30) / 3, body,
                        n + 2, stride);
}

nb::object substitute_all(Matrices factors, Matrices b, Primes primes) {
  Size n = b.shape(2), m = b.shape(3), stride = stride_of(factors, b);
  auto body = [&](const Modulus& modulus, Size image, int32_t* out) {
    substitute_checked(modulus, n, m, {factors.data() + image * (n + 2) * stride, stride},
                       b.data() + image * n * m, out);
  };
  return for_each_image(batch_of(b, primes), primes.size(), n * (n + 30.0) * (m + 3), body, n, m);
}

// An Algebra for each prime. All its points make one task, so the batch has one image a prime.
struct Algebras {
  Size d, points;
  Batch batch;
  const int32_t *narrowing, *widening;

  Algebras(const Vectors& narrow, const Vectors& wide, const Primes& primes)
      : d(narrow.shape(1)),
        points(2 * d - 1),
        batch{Size(narrow.shape(0)), 1, primes.data()},
        narrowing(narrow.data()),
        widening(wide.data()) {
    check_primes(primes, batch.count);
    require_shape(wide, points);
    require(Size(narrow.shape(2)) == points && Size(wide.shape(2)) == d, "the tables do not match");
  }

  template <class Images>
  void require_shape(const Images& images, Size planes) const {
    require(Size(images.shape(0)) == batch.count && Size(images.shape(1)) == planes,
            "the batches do not match");
  }

  Algebra operator[](Size i) const {
    return {batch.prime(i), d, narrowing + i * d * points, widening + i * d * points};
  }
};

nb::object factor_in_algebras(Matrices a, Vectors narrowing, Vectors widening, Primes primes) {
  Algebras rings(narrowing, widening, primes);
  rings.require_shape(a, rings.d);
  Size n = side_of(a), stride = padded(n + 1), plane = (n + 2) * stride;
  auto body = [&](const Modulus&, Size i, int32_t* out) {
    Algebra ring = rings[i];
    std::fill_n(out, rings.points * plane, 0);
    ring.widen(n, n, a.data() + i * rings.d * n * n, {out, stride}, plane);
    factor_in_place(ring, n, {out, stride});
  };
  double work = rings.points * n * (n + 30.0) * (n / 3 + 5 * rings.d);
  return for_each_image(rings.batch, primes.size(), work, body, rings.points * (n + 2), stride);
}

nb::object substitute_in_algebras(Matrices factors, Matrices b, Vectors narrowing, Vectors widening,
                                  Primes primes) {
  Algebras rings(narrowing, widening, primes);
  rings.require_shape(b, rings.points);
  Size n = b.shape(2), m = b.shape(3), stride = stride_of(factors, b);
  auto body = [&](const Modulus&, Size i, int32_t* out) {
    substitute_checked(rings[i], n, m,
                       {factors.data() + i * rings.points * (n + 2) * stride, stride},
                       b.data() + i * rings.points * n * m, out);
  };
  double work = rings.points * n * (n + 5.0 * rings.d) * (m + 3);
  return for_each_image(rings.batch, primes.size(), work, body, rings.points * n, m);
}

nb::object splits_all(Scalars coefficients, Primes primes) {
  Size count = coefficients.shape(0), d = coefficients.shape(1);
  check_primes(primes, count);
  require(d >= 2, "the degree must be at least 2");
  Buffer<int32_t> out(count);
  run(200.0 * count * d * d,
      [&] { splits(count, d, primes.data(), coefficients.data(), out.data()); });
  return to_numpy(out, {count});
}

nb::object rank_profile(Scalars a, int32_t prime) {
  require(prime >= 2 && prime < kModulusLimit, "a prime must lie between 2 and 2^30");
  Size rows = a.shape(0), columns = a.shape(1);
  require(columns <= INT32_MAX, "the matrix is too wide");
  Buffer<int32_t> memory(times(rows, padded(columns)));
  Output matrix{memory.data(), padded(columns)};
  copy(rows, columns, {a.data(), columns}, matrix);
  Factorization lu(rows, columns, matrix);
  run(double(rows) * columns * std::min(rows, columns), [&] { lu.run(Modulus(prime), false); });
  nb::list pivot_rows, pivot_columns;
  for (size_t i = 0; i < lu.pivot_rows().size(); ++i)
    pivot_rows.append(lu.pivot_rows()[i]), pivot_columns.append(lu.column_order()[i]);
  return nb::make_tuple(pivot_rows, pivot_columns);
}

nb::object charpoly_all(Matrices a, Primes primes) {
  Batch batch = batch_of(a, primes);
  Size n = side_of(a);
  Buffer<int32_t> out(times(batch.count, n + 1));
  run(3.0 * batch.count * n * (n + 20) * (n + 20),
      [&] { characteristic_polynomials(batch, n, a.data(), out.data()); });
  return to_numpy(out, {Size(primes.size()), batch.per_prime, n + 1});
}

}  // namespace

void bind_residues(nb::module_& module) {
  auto a = "a"_a.noconvert(), b = "b"_a.noconvert(), values = "values"_a.noconvert();
  auto primes = "primes"_a.noconvert(), points = "points"_a.noconvert(),
       factors = "factors"_a.noconvert();
  module.def("evaluate", evaluate_all, "words"_a.noconvert(), "pool"_a.noconvert(), primes, points);
  module.def("interpolate", interpolate_all, values, primes, points);
  module.def("transform", transform_all, values, primes, points, "back"_a);
  module.def("multiply", multiply_all, a, b, primes);
  module.def("scale", scale_all, values, factors, primes);
  module.def("invert", invert_all, values, primes);
  module.def("cramer", cramer_all, a, b, primes);
  module.def("factor", factor_all, a, primes);
  module.def("substitute", substitute_all, factors, b, primes);
  auto narrowing = "narrowing"_a.noconvert(), widening = "widening"_a.noconvert();
  module.def("factor_in_algebras", factor_in_algebras, a, narrowing, widening, primes);
  module.def("substitute_in_algebras", substitute_in_algebras, factors, b, narrowing, widening,
             primes);
  module.def("splits", splits_all, "coefficients"_a.noconvert(), primes);
  module.def("rank_profile", rank_profile, a, "prime"_a);
  module.def("charpoly", charpoly_all, a, primes);
}

}  // namespace cyclofield
