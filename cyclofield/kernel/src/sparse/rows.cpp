#include "sparse/rows.hpp"

#include <iterator>

#include "threads.hpp"

namespace cyclofield {
namespace {

Words primes_of(Batch batch, Size first) {
  Words primes;
  for (Size lane = 0; lane < kLanes; ++lane)
    primes[lane] = batch.prime(std::min(first + lane, batch.count - 1));
  return primes;
}

// The columns that row i has in any of the results.
void unite(const std::vector<Result>& results, Size i, std::vector<int32_t>& all,
           std::vector<int32_t>& scratch) {
  all.clear();
  for (const Result& result : results) {
    const int32_t *begin = result.rows[i].columns, *end = begin + result.rows[i].size;
    if (std::equal(begin, end, all.begin(), all.end())) continue;
    scratch.clear();
    std::set_union(begin, end, all.begin(), all.end(), std::back_inserter(scratch));
    all.swap(scratch);
  }
}

}  // namespace

Pattern::Pattern(Size rows, Size row_length, const int64_t* places, Size count)
    : height(rows), width(row_length) {
  if (height < 0 || width < 0 || height > INT32_MAX || width > INT32_MAX)
    throw std::invalid_argument("a side must lie between 0 and 2^31");
  starts.resize(height + 1), columns.resize(count);
  Size t = 0;
  for (Size i = 0; i < height; starts[++i] = t)
    for (Size least = i * width; t < count && places[t] >= least && places[t] < (i + 1) * width;)
      columns[t] = int32_t(places[t] - i * width), least = places[t++] + 1;
  if (t < count) throw std::invalid_argument("the places must rise, and lie in the matrix");
}

Group::Group(Batch batch, Size index)
    : first(index * kLanes),
      used(std::min(kLanes, batch.count - first)),
      primes(primes_of(batch, first)),
      moduli(primes) {}

std::pair<int32_t*, Words*> Arena::take(Size count) {
  constexpr Size kLargestBlock = 1 << 16;
  if (columns_.empty() || used_ + count > capacity_) {
    capacity_ = std::max(count, std::min(2 * capacity_ + 256, kLargestBlock)), used_ = 0;
    columns_.emplace_back(capacity_), values_.emplace_back(capacity_);
  }
  Size start = std::exchange(used_, used_ + count);
  return {columns_.back().data() + start, values_.back().data() + start};
}

Row Accumulator::finish(Arena& arena) {
  if ((unpolled_ += columns_.size() + 1) > 1 << 12) unpolled_ = 0, poll();
  Size count = 0;
  for (int32_t column : columns_)
    if ((is_used_[column] = any(values_[column]))) columns_[count++] = column;
  if (count == 0) return columns_.clear(), Row{};
  allowance_.spend(count);
  auto [columns, values] = arena.take(count);
  if (32 * count > values_.size()) {  // a scan is cheaper than sorting
    for (int32_t column = 0, t = 0; t < count; ++column) columns[t] = column, t += is_used_[column];
  } else {
    std::copy_n(columns_.begin(), count, columns);
    std::sort(columns, columns + count);
  }
  for (Size t = 0; t < count; ++t) values[t] = values_[columns[t]], is_used_[columns[t]] = false;
  columns_.clear();
  return {columns, values, count};
}

Images::Images(Batch batch, Size width, const std::vector<Result>& results) {
  Size height = results.empty() ? 0 : results[0].rows.size();
  std::vector<Size> starts(height + 1);
  std::vector<int32_t> all, scratch;
  for (Size i = 0; i < height; ++i)
    unite(results, i, all, scratch), starts[i + 1] = starts[i] + all.size();
  Size count = starts[height];
  places = Buffer<int64_t>(count), values = Buffer<int32_t>(times(batch.count, count));
  parallel_for(height, 10.0 * values.size(), [&](Size begin, Size end) {
    std::vector<int32_t> columns, spare;
    for (Size i = begin; i < end; ++i) {
      unite(results, i, columns, spare);
      for (size_t t = 0; t < columns.size(); ++t) places[starts[i] + t] = i * width + columns[t];
      for (Size first = 0; first < batch.count; first += kLanes) {
        Row row = results[first / kLanes].rows[i];
        Size used = std::min(kLanes, batch.count - first), source = 0;
        for (size_t t = 0; t < columns.size(); ++t) {
          bool is_there = source < row.size && row.columns[source] == columns[t];
          Words entry = is_there ? row.values[source++] : Words{};
          for (Size lane = 0; lane < used; ++lane)
            values[(first + lane) * count + starts[i] + t] = entry[lane];
        }
      }
    }
  });
}

}  // namespace cyclofield
