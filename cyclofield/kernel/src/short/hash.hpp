// The hashes that field/hashing.py defines, for short values.
#pragma once

#include <optional>

#include "short/block.hpp"

namespace cyclofield {

// What the hash needs to know of a field. Without weights, only its rationals can be hashed.
struct HashTable {
  std::vector<__int128> weights;  // below 2^124, and within 2 of 2^scale Re(theta^t exp(i))
  int scale = 0;
  Block imaginary_unit;  // null if the field lacks it
};

std::optional<int64_t> hash_number(const WordRing& ring, const HashTable& table, const Block& a);

// An arbitrary weight of 31 bits for a place in a matrix, counted row by row. On the diagonal they
// are differences of consecutive numbers, from 1 down to 0, and so add up to 1.
int64_t entry_weight(Size rows, Size columns, Size place);

// The sum of the entries with these weights. It need not be in lowest terms.
Block weighted_sum(const Block& a);

}  // namespace cyclofield
