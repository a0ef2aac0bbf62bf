// Sparse matrices in kLanes images at once: one pattern, and a vector of residues at each place.
#pragma once

#include <atomic>
#include <stdexcept>
#include <vector>

#include "residues/elimination.hpp"

namespace cyclofield {

// The places of the entries, as compressed rows.
struct Pattern {
  Size height, width;
  std::vector<Size> starts;
  std::vector<int32_t> columns;

  // From the rising numbers row * width + column.
  Pattern(Size rows, Size row_length, const int64_t* places, Size count);
  Size size() const { return columns.size(); }
};

// How many more entries a computation may store, over all its threads.
class Allowance {
 public:
  struct Exceeded {};

  explicit Allowance(Size entries) : left_(entries) {}
  void spend(Size entries) {
    if (left_.fetch_sub(entries, std::memory_order_relaxed) < entries) throw Exceeded{};
  }

 private:
  std::atomic<Size> left_;
};

// The images first, ..., first + kLanes - 1 of a batch. Spare lanes repeat the last image.
struct Group {
  Size first, used;
  Words primes;
  Moduli moduli;

  Group(Batch batch, Size index);
  Size image(Size lane) const { return first + std::min(lane, used - 1); }

  // Entry i of these images, from an array that has `count` entries for each image.
  Words gather(const int32_t* images, Size count, Size i) const {
    Words entry;
    for (Size lane = 0; lane < kLanes; ++lane) entry[lane] = images[image(lane) * count + i];
    return entry;
  }

  static Size count(Batch batch) { return (batch.count + kLanes - 1) / kLanes; }
};

struct Row {
  const int32_t* columns = nullptr;
  const Words* values = nullptr;
  Size size = 0;
};

// Memory for rows, which never moves.
class Arena {
 public:
  std::pair<int32_t*, Words*> take(Size count);

 private:
  std::vector<Buffer<int32_t>> columns_;
  std::vector<Buffer<Words>> values_;
  Size used_ = 0, capacity_ = 0;
};

// The rows of one group's result, each with rising columns.
struct Result {
  std::vector<Row> rows;
  std::vector<Arena> arenas;
};

// A row under construction, spread out so that each column is found at once.
class Accumulator {
 public:
  Accumulator(const Moduli& moduli, Size width, Allowance& allowance)
      : moduli_(moduli), values_(width), is_used_(width, false), allowance_(allowance) {}

  // Adds a b to a column, and tells whether that column is new.
  bool add(int32_t column, Words a, Words b) {
    bool is_new = !is_used_[column];
    if (is_new) is_used_[column] = true, values_[column] = Words{}, columns_.push_back(column);
    values_[column] = multiply(moduli_, a, b, values_[column]);
    return is_new;
  }

  void add(Words factor, Row row) {
    for (Size t = 0; t < row.size; ++t) add(row.columns[t], factor, row.values[t]);
  }

  // Removes an entry, and returns it.
  Words extract(int32_t column) {
    return is_used_[column] ? std::exchange(values_[column], Words{}) : Words{};
  }

  // Moves out the entries that are nonzero in some lane, by rising column.
  Row finish(Arena& arena);

 private:
  const Moduli& moduli_;
  Buffer<Words> values_;
  Buffer<bool> is_used_;
  std::vector<int32_t> columns_;
  Allowance& allowance_;
  Size unpolled_ = 0;
};

// The results of all groups on the union of their patterns: its places, and each image's values.
struct Images {
  Buffer<int64_t> places;
  Buffer<int32_t> values;

  Images() = default;
  Images(Batch batch, Size width, const std::vector<Result>& results);
};

}  // namespace cyclofield
