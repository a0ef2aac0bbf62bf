// Choosing pivots that keep a matrix sparse, by eliminating in one image.
#include "sparse/algorithms.hpp"
#include "threads.hpp"

namespace cyclofield {
namespace {

// The number of entries in each row, or in each column, with a shortest nonzero line at hand.
class Lengths {
 public:
  Lengths(Size lines, Size longest)
      : length_(lines), next_(lines), previous_(lines), first_(longest + 2, -1) {}

  int32_t operator[](Size line) const { return length_[line]; }
  Size nonzero() const { return nonzero_; }

  void add(int32_t line, int32_t change) {
    if (change == 0) return;
    if (length_[line]) {
      (previous_[line] < 0 ? first_[length_[line]] : next_[previous_[line]]) = next_[line];
      if (next_[line] >= 0) previous_[next_[line]] = previous_[line];
      --nonzero_;
    }
    if (int32_t length = length_[line] += change) {
      previous_[line] = -1, next_[line] = std::exchange(first_[length], line);
      if (next_[line] >= 0) previous_[next_[line]] = line;
      ++nonzero_, least_ = std::min(least_, length);
    }
  }

  // Some line must be nonzero.
  int32_t shortest() {
    while (first_[least_] < 0) ++least_;
    return first_[least_];
  }

 private:
  std::vector<int32_t> length_, next_, previous_, first_;  // a linked list for each length
  int32_t least_ = 1;
  Size nonzero_ = 0;
};

struct Entry {
  int32_t column, value;
};
using Entries = std::vector<Entry>;

// The Schur complement so far. A row has rising columns, and may keep entries that became 0. A
// column lists at least the rows in which it is nonzero.
class Complement {
 public:
  Complement(const Modulus& modulus, const Pattern& pattern, const int32_t* image)
      : row_lengths(pattern.height, pattern.width),
        column_lengths(pattern.width, pattern.height),
        modulus_(modulus),
        rows_(pattern.height),
        columns_(pattern.width),
        change_(pattern.width) {
    for (int32_t i = 0; i < pattern.height; ++i) {
      rows_[i].reserve(pattern.starts[i + 1] - pattern.starts[i]);
      for (Size t = pattern.starts[i]; t < pattern.starts[i + 1]; ++t)
        if (int32_t value = modulus.reduce(image[t]))
          rows_[i].push_back({pattern.columns[t], value}),
              columns_[pattern.columns[t]].push_back(i);
      row_lengths.add(i, rows_[i].size()), entries += rows_[i].size();
    }
    for (int32_t j = 0; j < pattern.width; ++j) column_lengths.add(j, columns_[j].size());
  }

  // The shortest row that meets a nonzero column. Among equals it is the one that reaches furthest,
  // so that an elimination from left to right does not carry the others along step by step.
  int32_t best_row(int32_t j) {
    auto& rows = columns_[j];
    rows.erase(std::remove_if(rows.begin(), rows.end(), [&](int32_t i) { return !at(i, j); }),
               rows.end());
    auto key = [&](int32_t i) { return std::pair(row_lengths[i], -rows_[i].back().column); };
    return *std::min_element(rows.begin(), rows.end(),
                             [&](int32_t a, int32_t b) { return key(a) < key(b); });
  }

  // The shortest column that meets a nonzero row.
  int32_t best_column(int32_t i) {
    drop_zeros(rows_[i]);
    auto is_shorter = [&](Entry a, Entry b) {
      return column_lengths[a.column] < column_lengths[b.column];
    };
    return std::min_element(rows_[i].begin(), rows_[i].end(), is_shorter)->column;
  }

  double cost(int32_t i, int32_t j) const {
    return (row_lengths[i] - 1.0) * (column_lengths[j] - 1.0);
  }

  void eliminate(int32_t i, int32_t j) {
    int32_t inverse = column_lengths[j] > 1 ? modulus_.invert(at(i, j)) : 0;
    Entries pivot = std::exchange(rows_[i], {});
    drop_zeros(pivot);
    row_lengths.add(i, -row_lengths[i]), entries -= pivot.size();
    for (int32_t target : std::exchange(columns_[j], {}))
      if (int32_t value = at(target, j)) add(target, modulus_.multiply(-value, inverse), pivot);
    for (Entry entry : pivot)
      column_lengths.add(entry.column, std::exchange(change_[entry.column], 0) - 1);
  }

  void write_rest(Plan& plan) const {
    std::vector<Size> index(columns_.size());
    for (size_t i = 0; i < rows_.size(); ++i)
      if (row_lengths[i]) plan.other_rows.push_back(i);
    for (size_t j = 0; j < columns_.size(); ++j)
      if (column_lengths[j]) index[j] = plan.other_columns.size(), plan.other_columns.push_back(j);
    Size height = plan.other_rows.size();
    plan.rest = Buffer<int32_t>(times(height, plan.other_columns.size()), 0);
    for (Size i = 0; i < height; ++i)
      for (Entry entry : rows_[plan.other_rows[i]])
        if (entry.value) plan.rest[index[entry.column] * height + i] = entry.value;
  }

  Lengths row_lengths, column_lengths;
  Size entries = 0;

 private:
  static void drop_zeros(Entries& row) {
    row.erase(std::remove_if(row.begin(), row.end(), [](Entry e) { return !e.value; }), row.end());
  }

  static Entries::iterator find(Entries& row, int32_t j) {
    return std::partition_point(row.begin(), row.end(), [j](Entry e) { return e.column < j; });
  }

  int32_t at(int32_t i, int32_t j) {
    auto place = find(rows_[i], j);
    return place != rows_[i].end() && place->column == j ? place->value : 0;
  }

  // Adds a multiple of the pivot's row to row i: in place if that is far longer, else by merging.
  void add(int32_t i, int32_t factor, const Entries& pivot) {
    Entries& row = rows_[i];
    int32_t growth = 0;
    auto sum = [&](int32_t old, Entry term) {
      int32_t value = modulus_.reduce(old + int64_t{factor} * term.value);
      int32_t change = (value != 0) - (old != 0);
      if (change > 0) columns_[term.column].push_back(i);
      growth += change, change_[term.column] += change;
      return value;
    };
    if (row.size() > 16 * pivot.size() && row.size() < 2 * size_t(row_lengths[i])) {
      for (Entry term : pivot) {
        auto place = find(row, term.column);
        if (place == row.end() || place->column != term.column)
          place = row.insert(place, {term.column, 0});
        place->value = sum(place->value, term);
      }
    } else {
      if (merged_.size() < row.size() + pivot.size()) merged_.resize(row.size() + pivot.size());
      auto from = row.begin(), to = merged_.begin();
      for (Entry term : pivot) {
        for (; from != row.end() && from->column < term.column; ++from)
          *to = *from, to += from->value != 0;
        bool is_there = from != row.end() && from->column == term.column;
        if (int32_t value = sum(is_there ? from++->value : 0, term)) *to++ = {term.column, value};
      }
      to = std::copy_if(from, row.end(), to, [](Entry e) { return e.value != 0; });
      if (size_t size = to - merged_.begin(); size > row.capacity()) row.reserve(size + size / 2);
      row.assign(merged_.begin(), to);
    }
    row_lengths.add(i, growth), entries += growth;
  }

  const Modulus& modulus_;
  std::vector<Entries> rows_;
  std::vector<std::vector<int32_t>> columns_;
  std::vector<int32_t> change_;  // in each column's length, during one step
  Entries merged_;
};

// Markowitz's rule, narrowed to a shortest row and a shortest column. So rows with one or two
// entries go first, and each merges the shorter of its columns into the longer, as union-find does.
std::pair<int32_t, int32_t> cheapest_pivot(Complement& a) {
  int32_t i = a.row_lengths.shortest(), j = a.column_lengths.shortest();
  if (a.column_lengths[j] == 1) return {a.best_row(j), j};
  int32_t column = a.best_column(i);
  if (a.row_lengths[i] <= 2) return {i, column};
  int32_t row = a.best_row(j);
  return a.cost(i, column) < a.cost(row, j) ? std::pair(i, column) : std::pair(row, j);
}

}  // namespace

Plan plan_elimination(const Modulus& modulus, const Pattern& pattern, const int32_t* image,
                      bool in_order, double dense_gain, Size most_entries) {
  Complement a(modulus, pattern, image);
  Plan plan;
  int32_t next = 0;
  for (double polled = 0; a.entries;) {
    while (!a.column_lengths[next]) ++next;
    auto [i, j] = in_order ? std::pair(a.best_row(next), next) : cheapest_pivot(a);
    Size area = a.row_lengths.nonzero() * a.column_lengths.nonzero();
    double cost = a.cost(i, j);
    bool is_full = a.entries + cost > most_entries / 8.0;  // a sparse entry takes more room
    if ((cost * dense_gain > area || is_full) && area <= most_entries) break;
    if (is_full) throw Allowance::Exceeded{};
    plan.work += cost + a.row_lengths[i] + a.column_lengths[j];
    plan.rows.push_back(i), plan.columns.push_back(j);
    a.eliminate(i, j);
    if (plan.work > polled + 1e5) polled = plan.work, poll();
  }
  a.write_rest(plan);
  return plan;
}

}  // namespace cyclofield
