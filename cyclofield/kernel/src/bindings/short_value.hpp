// The compiled base of numbers, vectors and matrices. kernel/values.pyi describes it.
//
// A value has a short form, a general form, or both, and each is made from the other on demand.
// Making one runs Python code, during which another thread may change any value. So an operation
// first prepares all its operands, then fetches their blocks, and calls Python no more until it has
// its result.
#pragma once

#include <utility>

#include "bindings/border.hpp"
#include "short/hash.hpp"
#include "short/wide.hpp"

namespace cyclofield {

// The content of a field's attribute `_short`.
struct ShortField {
  WordRing ring;
  PyTypeObject* number_type;
  std::optional<HashTable> hash_table;
};

enum class Kind : char { kNone, kNumber, kVector, kMatrix };

// Python allocates it filled with zeros, which is a valid state of every member.
struct Value {
  PyObject ob_base;
  Block block, wide;  // at most one of them; only a number can be wide
  PyObject *field, *general, *pending, *cache, *weak_references;
  PyObject* capsule;  // keeps `context` alive; a value with a block has both
  ShortField* context;
  Py_hash_t hash;    // 0 if it is not known
  uint32_t version;  // counts the changes
  int32_t tried;     // the general form has no short one of up to this many words
  Kind kind;
  bool was_used;
  uint8_t doubt;  // so many attempts at a short form are skipped, as it descends from a long one
  char is_immutable;
  char is_sparse;  // whether the block stands for a sparse storage
};

// Set from runtime/tuning.py. With 0 words, everything takes the general path.
struct ShortLimits {
  Size words, edited_words, work, inverted_degree;
};

extern ShortLimits limits;
extern PyTypeObject* value_type;

#define NAME(text)                                                \
  [] {                                                            \
    static PyObject* interned = PyUnicode_InternFromString(text); \
    return interned;                                              \
  }()

inline PyObject* object(Value* value) { return &value->ob_base; }

// Null for any other object.
inline Value* as_value(PyObject* any) {
  return PyObject_TypeCheck(any, value_type) ? reinterpret_cast<Value*>(any) : nullptr;
}

// A method's result, or null if it raised.
template <class... Arguments>
PyObject* call(PyObject* name, Arguments... arguments) {
  PyObject* all[] = {arguments...};
  return sleep_if_ended(
      [&] { return PyObject_VectorcallMethod(name, all, sizeof...(arguments), nullptr); });
}

inline nb::object checked(PyObject* result) {
  if (!result) throw nb::python_error();
  return nb::steal(result);
}

// Runs a function that Python called, and turns what it throws into Python's error.
template <class Body>
auto guarded(const Body& body, decltype(body()) failure = {}) {
  try {
    return body();
  } catch (nb::python_error& error) {
    error.restore();
  } catch (const std::bad_alloc&) {
    PyErr_NoMemory();
  } catch (const std::invalid_argument& error) {
    PyErr_SetString(PyExc_ValueError, error.what());
  }
  return failure;
}

template <class Function>
PyCFunction erased(Function function) {
  return reinterpret_cast<PyCFunction>(reinterpret_cast<void (*)()>(function));
}

// Whether the block holds the present value.
inline bool is_short(Value* a) {
  return a->block && limits.words && !(a->pending && PyDict_GET_SIZE(a->pending));
}

// Tries to make the short form, if it has at most `words`.
void shorten(Value* a, Size words);

inline bool prepare(Value* a, Size words = limits.words) {
  if (!a->block) shorten(a, words);
  return is_short(a);
}

// Forgets all but the block, which has changed.
void note_change(Value* a);

// The value of an int below 2^62, of exactly that type.
inline std::optional<int64_t> short_integer(PyObject* any) {
  if (!PyLong_CheckExact(any)) return {};
  int overflow;
  int64_t value = PyLong_AsLongLongAndOverflow(any, &overflow);
  if (overflow || value <= -kLong || value >= kLong) return {};
  return value;
}

// Writes the at most `count` integers of a list or tuple, and then zeros; or declines.
bool read_integers(PyObject* list, int64_t* words, Size count);

// A new value of this type and kind over the field of `like`, and with its kind of storage. For the
// null block it is null, with no error.
PyObject* make(PyTypeObject* type, Kind kind, Value* like, Block block);

inline PyObject* make_sibling(Value* like, Block block) {
  return make(Py_TYPE(object(like)), like->kind, like, std::move(block));
}

inline PyObject* make_number(Value* like, Block block) {
  return make(like->context->number_type, Kind::kNumber, like, std::move(block));
}

PyObject* make_vector(Value* like, Block block);

// Gives a result that was just made another kind of storage. It may be null.
inline PyObject* stored_as(bool is_sparse, PyObject* result) {
  if (result) reinterpret_cast<Value*>(result)->is_sparse = is_sparse;
  return result;
}

// The product of a number and a block of any shape.
Block multiple(const WordRing& ring, const Block& number, const Block& a);

// A number of a's field or an int, as an operand of the prepared `a`.
class Scalar {
 public:
  Scalar(Value* a, PyObject* any);
  const Block& block() const { return *block_; }  // null if it is neither, or one is not short

 private:
  Block own_;
  const Block* block_ = &own_;
};

// short_operators.cpp and short_methods.cpp
std::vector<PyType_Slot> operator_slots(Kind kind);
std::vector<PyMethodDef> operation_methods();

}  // namespace cyclofield
