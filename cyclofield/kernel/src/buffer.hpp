// Uninitialised, aligned memory, and views of it as matrices.
#pragma once

#include <sys/mman.h>

#include <algorithm>
#include <cstdlib>
#include <memory>
#include <new>

#include "vector.hpp"

namespace cyclofield {

// a b, where an overflow can only mean that the memory does not exist.
inline Size times(Size a, Size b) {
  Size product;
  if (__builtin_mul_overflow(a, b, &product)) throw std::bad_alloc();
  return product;
}

template <class T>
class Buffer {
 public:
  Buffer() = default;

  explicit Buffer(Size count) : size_(count) {
    constexpr Size kCacheLine = 64, kHugePage = Size{1} << 21;
    Size bytes = times(count + 1, sizeof(T));
    // Page faults on fresh memory cost as much as the arithmetic that fills it.
    Size alignment = bytes >= 2 * kHugePage ? kHugePage : kCacheLine;
    block_.reset(std::malloc(size_t(bytes) + alignment));
    if (!block_) throw std::bad_alloc();
    data_ = reinterpret_cast<T*>(round_up(reinterpret_cast<Size>(block_.get()), alignment));
#ifdef MADV_HUGEPAGE
    if (alignment == kHugePage) madvise(data_, bytes, MADV_HUGEPAGE);
#endif
  }

  Buffer(Size count, T value) : Buffer(count) { std::fill_n(data_, count, value); }

  // Room for `count` items; the contents are lost if it has to grow.
  T* reserve(Size count) {
    if (!block_ || count > size_) *this = Buffer(count);
    return data_;
  }

  T* data() const { return data_; }
  Size size() const { return size_; }
  T& operator[](Size i) const { return data_[i]; }
  void* release() { return block_.release(); }  // to be freed with std::free

 private:
  struct Free {
    void operator()(void* block) const { std::free(block); }
  };
  std::unique_ptr<void, Free> block_;
  T* data_ = nullptr;
  Size size_ = 0;
};

// Rows of a matrix, `stride` items apart.
template <class T>
struct Rows {
  T* data;
  Size stride;

  T* operator[](Size row) const { return data + row * stride; }
  Rows at(Size row, Size column) const { return {data + row * stride + column, stride}; }
  operator Rows<const T>() const { return {data, stride}; }
};

using Input = Rows<const int32_t>;
using Output = Rows<int32_t>;

inline void copy(Size rows, Size columns, Input from, Output to) {
  for (Size i = 0; i < rows; ++i) std::copy_n(from[i], columns, to[i]);
}

// A stride for working matrices: whole vectors, and an odd number of cache lines where a power
// of two would make the rows of a tile evict each other.
inline Size padded(Size columns) {
  Size stride = round_up(columns, kLanes);
  return stride % 128 == 0 ? stride + 16 : stride;
}

}  // namespace cyclofield
