#include "sparse/algorithms.hpp"
#include "threads.hpp"

namespace cyclofield {

Images sparse_product(Batch batch, const Pattern& a, const int32_t* a_images, const Pattern& b,
                      const int32_t* b_images, Allowance& allowance) {
  double work = a.height;
  for (int32_t k : a.columns) work += 30.0 * (b.starts[k + 1] - b.starts[k] + 1);
  std::vector<Result> results(Group::count(batch));
  auto multiply_group = [&](Size index) {
    Group group(batch, index);
    Buffer<Words> right(b.size());
    for (Size t = 0; t < b.size(); ++t) right[t] = group.gather(b_images, b.size(), t);
    Result& result = results[index];
    Size parts = available_threads() > 1 ? 4 * available_threads() : 1;
    result.rows.resize(a.height), result.arenas.resize(parts);
    parallel_for(parts, work, [&](Size begin, Size end) {
      Accumulator sum(group.moduli, b.width, allowance);
      for (Size i = a.height * begin / parts; i < a.height * end / parts; ++i) {
        for (Size t = a.starts[i]; t < a.starts[i + 1]; ++t) {
          Size start = b.starts[a.columns[t]], size = b.starts[a.columns[t] + 1] - start;
          sum.add(group.gather(a_images, a.size(), t),
                  {b.columns.data() + start, right.data() + start, size});
        }
        result.rows[i] = sum.finish(result.arenas[begin]);
      }
    });
  };
  parallel_for(results.size(), work * results.size(), [&](Size begin, Size end) {
    for (Size index = begin; index < end; ++index) multiply_group(index);
  });
  return Images(batch, b.width, results);
}

}  // namespace cyclofield
