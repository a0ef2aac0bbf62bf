// The functions on sparse matrices, each given by its shape, its places and their images.
#include "bindings/border.hpp"
#include "sparse/algorithms.hpp"

namespace cyclofield {
namespace {

using Places = Array<int64_t, 1>;
using Primes = Array<int32_t, 1>;
using Values = Array<int32_t, 3>;

Batch batch_of(const Values& values, const Places& places, const Primes& primes) {
  check_primes(primes, values.shape(0));
  require(values.shape(2) == places.size(), "there must be a value for each place");
  return {times(values.shape(0), values.shape(1)), Size(values.shape(1)), primes.data()};
}

// Whether the body kept within its allowance. The work of a sparse loop shows only as it runs, so
// even a moderate one must be open to interruption.
template <class Body>
bool run_within(Size entries, const Body& body) {
  try {
    run(1000.0 * entries, body);
    return true;
  } catch (const Allowance::Exceeded&) {
    return false;
  }
}

nb::object places_of(Images& images) { return to_numpy(images.places, {images.places.size()}); }

nb::object values_of(Images& images, const Values& like) {
  return to_numpy(images.values, {Size(like.shape(0)), Size(like.shape(1)), images.places.size()});
}

nb::object indices(const std::vector<int64_t>& list) {
  Buffer<int64_t> copy(list.size());
  std::copy(list.begin(), list.end(), copy.data());
  return to_numpy(copy, {copy.size()});
}

nb::object product(Size m, Size k, Size n, Places a_places, Values a, Places b_places, Values b,
                   Primes primes, Size most_entries) {
  Batch batch = batch_of(a, a_places, primes);
  require(batch_of(b, b_places, primes).count == batch.count, "the batches do not match");
  Allowance allowance(most_entries);
  Images c;
  auto body = [&] {
    Pattern left(m, k, a_places.data(), a_places.size());
    Pattern right(k, n, b_places.data(), b_places.size());
    c = sparse_product(batch, left, a.data(), right, b.data(), allowance);
  };
  if (!run_within(a.size() + b.size(), body)) return nb::none();
  return nb::make_tuple(places_of(c), values_of(c, a));
}

nb::object plan(Size m, Size n, Places places, Array<int32_t, 1> image, int32_t prime,
                bool in_order, double dense_gain, Size most_entries) {
  require(prime >= 2 && prime < kModulusLimit, "a prime must lie between 2 and 2^30");
  require(image.size() == places.size(), "there must be a value for each place");
  Plan found;
  auto body = [&] {
    Pattern pattern(m, n, places.data(), places.size());
    found =
        plan_elimination(Modulus(prime), pattern, image.data(), in_order, dense_gain, most_entries);
  };
  if (!run_within(image.size(), body)) return nb::none();
  Size height = found.other_rows.size(), width = found.other_columns.size();
  return nb::make_tuple(indices(found.rows), indices(found.columns), indices(found.other_rows),
                        indices(found.other_columns), to_numpy(found.rest, {width, height}),
                        found.work);
}

nb::object solve(Size n, Size width, Places places, Values values, Primes primes, Size planned,
                 Size most_entries) {
  Batch batch = batch_of(values, places, primes);
  require(0 <= planned && planned <= n && n <= width, "the plan does not fit the matrix");
  Allowance allowance(most_entries);
  Buffer<int32_t> determinants(batch.count);
  Images x;
  auto body = [&] {
    Pattern pattern(n, width, places.data(), places.size());
    x = sparse_solve(batch, pattern, values.data(), planned, determinants.data(), allowance);
  };
  if (!run_within(values.size(), body)) return nb::none();
  return nb::make_tuple(places_of(x), values_of(x, values),
                        to_numpy(determinants, {Size(primes.size()), batch.per_prime}));
}

}  // namespace

void bind_sparse(nb::module_& module) {
  auto places = "places"_a.noconvert(), primes = "primes"_a.noconvert();
  module.def("sparse_product", product, "m"_a, "k"_a, "n"_a, "a_places"_a.noconvert(),
             "a"_a.noconvert(), "b_places"_a.noconvert(), "b"_a.noconvert(), primes,
             "most_entries"_a);
  module.def("sparse_plan", plan, "m"_a, "n"_a, places, "image"_a.noconvert(), "prime"_a,
             "in_order"_a, "dense_gain"_a, "most_entries"_a);
  module.def("sparse_solve", solve, "n"_a, "width"_a, places, "values"_a.noconvert(), primes,
             "planned"_a, "most_entries"_a);
}

}  // namespace cyclofield
