// Repeating a planned elimination in kLanes images at once.
//
// Only the order of the pivots is taken from the plan. The pattern is found anew, and an entry is
// dropped only if it is zero in every lane, so no accident of the planning image can falsify one.
#include <queue>

#include "sparse/algorithms.hpp"
#include "threads.hpp"

namespace cyclofield {
namespace {

class Replay {
 public:
  Replay(const Group& group, const Pattern& pattern, Size planned, Allowance& allowance)
      : group_(group),
        pattern_(pattern),
        n_(pattern.height),
        planned_(planned),
        allowance_(allowance),
        sum_(group.moduli, pattern.width, allowance),
        upper_(n_),
        pivots_(planned),
        is_inverted_(planned) {}

  // Returns the determinants.
  Words solve(const int32_t* images, Result& x) {
    x.rows.resize(n_), x.arenas.resize(1);
    for (Size i = 0; i < n_; ++i) reduce_row(images, i);
    if (planned_ < n_) solve_rest(x);
    if (pattern_.width > n_)
      for (Size i = planned_; i-- > 0;) substitute_row(i, x);
    return determinant_;
  }

 private:
  Words times(Words a, Words b) const { return multiply(group_.moduli, a, b); }

  Words inverse(Size i) {
    if (!is_inverted_[i]) is_inverted_[i] = true, pivots_[i] = group_.moduli.invert(pivots_[i]);
    return pivots_[i];
  }

  // Clears row i in the columns of the pivots above it, from left to right.
  void reduce_row(const int32_t* images, Size i) {
    Size limit = std::min(i, planned_);
    auto add = [&](int32_t column, Words a, Words b) {
      if (sum_.add(column, a, b) && column < limit) waiting_.push(column);
    };
    for (Size t = pattern_.starts[i]; t < pattern_.starts[i + 1]; ++t)
      add(pattern_.columns[t], group_.gather(images, pattern_.size(), t), broadcast(1));
    while (!waiting_.empty()) {
      int32_t j = waiting_.top();
      waiting_.pop();
      Words entry = sum_.extract(j);
      Row row = upper_[j];
      if (!row.size || !any(entry)) continue;
      Words factor = times(-entry, inverse(j));
      for (Size t = 0; t < row.size; ++t) add(row.columns[t], factor, row.values[t]);
    }
    if (i < planned_) determinant_ = times(determinant_, pivots_[i] = sum_.extract(i));
    upper_[i] = sum_.finish(arena_);
  }

  // The rows after the planned ones, as a dense system with those right-hand sides that meet them.
  void solve_rest(Result& x) {
    Size n = n_ - planned_, m = 0;
    std::vector<int32_t> index(pattern_.width - n_), sides;
    for (Size i = planned_; i < n_; ++i)
      for (Size t = 0; t < upper_[i].size; ++t)
        if (Size j = upper_[i].columns[t] - n_; j >= 0) index[j] = 1;
    for (size_t j = 0; j < index.size(); ++j)
      if (index[j]) index[j] = m++, sides.push_back(j);
    allowance_.spend(n * (n + 2 * m));
    Buffer<int32_t> a(group_.used * n * n, 0), b(group_.used * n * m, 0);
    for (Size i = 0; i < n; ++i) {
      Row row = upper_[planned_ + i];
      for (Size lane = 0; lane < group_.used; ++lane)
        for (Size t = 0; t < row.size; ++t) {
          Size j = row.columns[t], line = lane * n + i;
          (j < n_ ? a[line * n + j - planned_] : b[line * m + index[j - n_]]) = row.values[t][lane];
        }
    }
    int32_t primes[kLanes];
    store(primes, group_.primes);
    Buffer<int32_t> out(group_.used * (1 + n * m));
    cramer({group_.used, 1, primes}, n, m, a.data(), b.data(), out.data());
    auto gather = [&](Size t) {
      Words entry;
      for (Size lane = 0; lane < kLanes; ++lane)
        entry[lane] = out[(group_.image(lane) - group_.first) * (1 + n * m) + t];
      return entry;
    };
    Words factor = group_.moduli.invert(gather(0));
    determinant_ = times(determinant_, gather(0));
    for (Size i = 0; i < n; ++i) {
      for (Size j = 0; j < m; ++j) sum_.add(sides[j], factor, gather(1 + i * m + j));
      x.rows[planned_ + i] = sum_.finish(x.arenas[0]);
    }
  }

  void substitute_row(Size i, Result& x) {
    Row row = upper_[i];
    for (Size t = 0; t < row.size; ++t) {
      if (Size j = row.columns[t]; j >= n_)
        sum_.add(j - n_, row.values[t], inverse(i));
      else if (x.rows[j].size)
        sum_.add(times(-row.values[t], inverse(i)), x.rows[j]);
    }
    x.rows[i] = sum_.finish(x.arenas[0]);
  }

  const Group& group_;
  const Pattern& pattern_;
  Size n_, planned_;
  Allowance& allowance_;
  Accumulator sum_;
  Arena arena_;
  std::vector<Row> upper_;  // without the pivots
  Buffer<Words> pivots_;    // each replaced by its inverse when that is first needed
  std::vector<bool> is_inverted_;
  std::priority_queue<int32_t, std::vector<int32_t>, std::greater<>> waiting_;
  Words determinant_ = broadcast(1);
};

}  // namespace

Images sparse_solve(Batch batch, const Pattern& pattern, const int32_t* images, Size planned,
                    int32_t* determinants, Allowance& allowance) {
  std::vector<Result> results(Group::count(batch));
  parallel_for(results.size(), 300.0 * pattern.size() * results.size(), [&](Size begin, Size end) {
    for (Size index = begin; index < end; ++index) {
      Group group(batch, index);
      Words found = Replay(group, pattern, planned, allowance).solve(images, results[index]);
      store(determinants + group.first, found, group.used);
    }
  });
  return Images(batch, pattern.width - pattern.height, results);
}

}  // namespace cyclofield
