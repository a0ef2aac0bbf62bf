// The functions on batches of images. Their arrays begin with two axes: primes, and points.
#include "border.hpp"
#include "elimination.hpp"
#include "evaluation.hpp"
#include "hessenberg.hpp"
#include "product.hpp"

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
  Points points = points_of(at, primes);
  Size d = planes.shape(0), rows = planes.shape(1), columns = planes.shape(2),
       n = times(rows, columns);
  require(d > 0, "there must be a plane");
  Buffer<int32_t> out(times(at.size(), n));
  run(double(points.prime_count) * ((n + 16.0) * d * (points.count + 8) + pool.size()),
      [&] { evaluate(view(planes, pool), d, n, points, out.data()); });
  return to_numpy(out, {points.prime_count, points.count, rows, columns});
}

nb::object interpolate_all(Vectors values, Primes primes, Scalars at) {
  Points points = points_of(at, primes);
  require_same_batch(values, at);
  Size n = values.shape(2);
  Buffer<int32_t> out(values.size());
  run(double(at.size()) * (points.count + 8) * (n + 30),
      [&] { interpolate(values.data(), n, points, out.data()); });
  return to_numpy(out, {points.prime_count, points.count, n});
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

// A factorization is n + 2 padded rows: the factors, the order of the columns, the determinant.
nb::object factor_all(Matrices a, Primes primes) {
  Size n = side_of(a), stride = padded(n + 1);
  auto body = [&](const Modulus& modulus, Size image, int32_t* out) {
    Output rows{out, stride};
    std::fill_n(out, (n + 2) * stride, 0);
    copy(n, n, {a.data() + image * n * n, n}, rows);
    Factorization lu(n, n, rows);
    lu.run(modulus, true);
    std::copy_n(lu.column_order(), n, rows[n]);
    rows[n + 1][0] = lu.determinant();
  };
  return for_each_image(batch_of(a, primes), primes.size(), n * (n + 30.0) * (n + 30) / 3, body,
                        n + 2, stride);
}

nb::object substitute_all(Matrices factors, Matrices b, Primes primes) {
  require_same_batch(factors, b);
  Size n = b.shape(2), m = b.shape(3), stride = factors.shape(3);
  require(Size(factors.shape(2)) == n + 2 && stride > n,
          "the factors do not match the right-hand sides");
  auto body = [&](const Modulus& modulus, Size image, int32_t* out) {
    Input rows{factors.data() + image * (n + 2) * stride, stride};
    require(rows[n + 1][0] != 0, "a matrix is singular");
    for (Size j = 0; j < n; ++j)
      require(rows[n][j] >= 0 && rows[n][j] < n, "the factors are damaged");
    Buffer<int32_t> scratch;
    substitute(modulus, n, m, rows, rows[n], {b.data() + image * n * m, m}, {out, m}, scratch);
  };
  return for_each_image(batch_of(b, primes), primes.size(), n * (n + 30.0) * (m + 3), body, n, m);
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
  Size n = side_of(a);
  auto body = [&](const Modulus& modulus, Size image, int32_t* out) {
    characteristic_polynomial(modulus, n, {a.data() + image * n * n, n}, out);
  };
  return for_each_image(batch_of(a, primes), primes.size(), 3.0 * n * (n + 20) * (n + 20), body,
                        n + 1);
}

}  // namespace

void bind_residues(nb::module_& module) {
  auto a = "a"_a.noconvert(), b = "b"_a.noconvert(), values = "values"_a.noconvert();
  auto primes = "primes"_a.noconvert(), points = "points"_a.noconvert(),
       factors = "factors"_a.noconvert();
  module.def("evaluate", evaluate_all, "words"_a.noconvert(), "pool"_a.noconvert(), primes, points);
  module.def("interpolate", interpolate_all, values, primes, points);
  module.def("multiply", multiply_all, a, b, primes);
  module.def("scale", scale_all, values, factors, primes);
  module.def("invert", invert_all, values, primes);
  module.def("cramer", cramer_all, a, b, primes);
  module.def("factor", factor_all, a, primes);
  module.def("substitute", substitute_all, factors, b, primes);
  module.def("rank_profile", rank_profile, a, "prime"_a);
  module.def("charpoly", charpoly_all, a, primes);
}

}  // namespace cyclofield
