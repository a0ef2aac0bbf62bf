// The operators of values. Each tries the words, and else calls the method `_general_NAME`.
#include "bindings/short_value.hpp"

namespace cyclofield {
namespace {

enum class Operator { kAdd, kSubtract, kMultiply, kMatrixMultiply };

// Reading FLINT's polynomial costs more than one operation on it. So a number is read when it is
// used again, or when it meets a short value.
bool prepare_operand(Value* a, Value* partner = nullptr) {
  if (a->block) return is_short(a);
  bool waits = a->kind == Kind::kNumber && !(partner && partner->block);
  return (!waits || std::exchange(a->was_used, true)) && prepare(a);
}

// Whether both are short, and lie in one field.
bool prepare_both(Value* a, Value* b) {
  if (a->field != b->field) return false;
  if (!a->block || !b->block) {
    if (!prepare_operand(a, b) && a->tried) return false;
    if (prepare_operand(b, a)) prepare(a);
  }
  return is_short(a) && is_short(b);
}

// The other operand of a sum or a comparison, in the shape of `a`: a value of the same kind, or a
// number that stands for its multiple of the identity. Null if it is not short.
const Block& counterpart(Value* a, PyObject* other, Block& own) {
  if (Value* b = as_value(other); b && b->kind == a->kind)
    return prepare_both(a, b) ? b->block : own;
  if (a->kind == Kind::kVector || !prepare_operand(a)) return own;
  Scalar scalar(a, other);
  if (scalar.block() && a->block.rows() == a->block.columns())
    own = scalar_matrix(a->block.rows(), scalar.block());
  return own;
}

PyObject* short_sum(Value* a, PyObject* other, int sign, bool is_reflected) {
  Block own;
  const Block& b = counterpart(a, other, own);
  if (!b || b.rows() != a->block.rows() || b.columns() != a->block.columns()) return nullptr;
  bool is_sparse = a->is_sparse && (&b == &own || as_value(other)->is_sparse);
  return stored_as(is_sparse,
                   make_sibling(a, is_reflected ? sum(b, a->block, sign) : sum(a->block, b, sign)));
}

// The product, unless the general path is quicker or should check the memory.
Block small_product(const WordRing& ring, const Block& a, const Block& b) {
  if (!b || a.columns() != b.rows() || a.rows() * b.width() > limits.words) return {};
  Size terms = a.size();
  if (terms * b.width() > limits.work) terms -= std::count(a.words(), a.words() + terms, 0);
  return terms * b.width() > limits.work ? Block() : product(ring, a, b);
}

// For two vectors or matrices.
PyObject* short_matrix_product(Value* a, Value* b) {
  if (!prepare_both(a, b)) return nullptr;
  const WordRing& ring = a->context->ring;
  bool is_sparse = a->is_sparse && b->is_sparse;
  if (b->kind == Kind::kMatrix) {
    Block result = small_product(ring, a->block, b->block);
    return stored_as(is_sparse, a->kind == Kind::kMatrix ? make_sibling(a, std::move(result))
                                                         : make_vector(b, std::move(result)));
  }
  if (a->kind == Kind::kVector)
    return make_number(a, small_product(ring, a->block, transposed(b->block)));
  return stored_as(is_sparse, make_vector(a, small_product(ring, b->block, transposed(a->block))));
}

PyObject* short_multiple(Value* a, PyObject* other) {
  if (std::optional<int64_t> integer = short_integer(other))
    return prepare_operand(a) ? make_sibling(a, scaled(a->block, *integer, 1)) : nullptr;
  Value* b = as_value(other);
  if (!b || b->kind != Kind::kNumber || !prepare_both(a, b)) return nullptr;
  return make_sibling(a, multiple(a->context->ring, b->block, a->block));
}

// The words of either length that a number has already, or those of an int in its field.
const Block& any_words(Value* a, PyObject* number, Block& own) {
  if (!limits.words || !(a->block || a->wide)) return own;
  if (std::optional<int64_t> integer = short_integer(number))
    return own = rational(a->context->ring.degree, *integer, 1);
  Value* x = as_value(number);
  if (!x || x->kind != Kind::kNumber || x->field != a->field) return own;
  return x->wide ? x->wide : x->block;
}

template <Operator kOperator>
PyObject* wide_result(Value* a, PyObject* left, PyObject* right) {
  Block own[2];
  const Block &x = any_words(a, left, own[0]), &y = any_words(a, right, own[1]);
  if (!x || !y) return nullptr;
  return make_sibling(a, kOperator == Operator::kMultiply
                             ? wide_product(a->context->ring, x, y)
                             : wide_sum(x, y, kOperator == Operator::kAdd ? 1 : -1));
}

template <Operator kOperator>
PyObject* general_name(bool is_reflected) {
  if (kOperator == Operator::kAdd) return NAME("_general_add");
  if (kOperator == Operator::kSubtract)
    return is_reflected ? NAME("_general_rsub") : NAME("_general_sub");
  if (kOperator == Operator::kMultiply)
    return is_reflected ? NAME("_general_rmul") : NAME("_general_mul");
  return is_reflected ? NAME("_general_rmatmul") : NAME("_general_matmul");
}

template <Kind kKind, Operator kOperator>
PyObject* binary(PyObject* left, PyObject* right) {
  constexpr bool kIsSum = kOperator == Operator::kAdd || kOperator == Operator::kSubtract;
  Value *x = as_value(left), *y = as_value(right);
  bool is_reflected = !x || x->kind != kKind;
  Value *a = is_reflected ? y : x, *b = is_reflected ? x : y;
  PyObject* other = is_reflected ? left : right;
  if (!a || a->kind != kKind) Py_RETURN_NOTIMPLEMENTED;
  // Mixed operations belong to the operand with more axes.
  if (b && b->kind > kKind && (!kIsSum || kKind == Kind::kNumber)) Py_RETURN_NOTIMPLEMENTED;
  if (kKind == Kind::kVector && kOperator == Operator::kMatrixMultiply && is_reflected)
    Py_RETURN_NOTIMPLEMENTED;
  return guarded([&] {
    PyObject* result = nullptr;
    if (kIsSum)
      result = short_sum(a, other, kOperator == Operator::kAdd ? 1 : -1, is_reflected);
    else if (b && b->kind > Kind::kNumber)
      result = short_matrix_product(x, y);
    else if (kOperator == Operator::kMultiply)
      result = short_multiple(a, other);
    if (!result && kKind == Kind::kNumber) result = wide_result<kOperator>(a, left, right);
    return result ? result : call(general_name<kOperator>(is_reflected), object(a), other);
  });
}

PyObject* negative(PyObject* self) {
  Value* a = as_value(self);
  return guarded([&] {
    PyObject* result = prepare_operand(a) ? make_sibling(a, scaled(a->block, -1, 1)) : nullptr;
    return result ? result : call(NAME("_general_neg"), self);
  });
}

int truth(PyObject* result) {
  if (!result) return -1;
  int value = PyObject_IsTrue(result);
  Py_DECREF(result);
  return value;
}

int is_nonzero(PyObject* self) {
  Value* a = as_value(self);
  if (!is_short(a)) return truth(call(NAME("_general_bool"), self));
  const int64_t* words = a->block.words();
  return std::any_of(words, words + a->block.size(), [](int64_t word) { return word != 0; });
}

PyObject* compare(PyObject* self, PyObject* other, int relation) {
  Value* a = as_value(self);
  if (relation != Py_EQ && relation != Py_NE) {
    if (a->kind != Kind::kNumber) Py_RETURN_NOTIMPLEMENTED;
    PyObject* name = relation == Py_LT   ? NAME("_general_lt")
                     : relation == Py_LE ? NAME("_general_le")
                     : relation == Py_GT ? NAME("_general_gt")
                                         : NAME("_general_ge");
    return call(name, self, other);
  }
  return guarded([&]() -> PyObject* {
    Block own;
    if (const Block& b = counterpart(a, other, own))
      return PyBool_FromLong((a->block == b) == (relation == Py_EQ));
    PyObject* equal = call(NAME("_general_eq"), self, other);
    if (relation == Py_EQ || equal == Py_NotImplemented) return equal;
    int value = truth(equal);
    return value < 0 ? nullptr : PyBool_FromLong(!value);
  });
}

// Python gives the scale, the weights in two halves of 62 bits, and i or None; or just None.
HashTable fetch_hash_table(Value* a) {
  nb::object given = checked(call(NAME("_hash_table"), object(a), a->field));
  if (given.is_none()) return {};
  Size d = a->context->ring.degree;
  std::vector<int64_t> high(d), low(d);
  nb::object scale = given[0], highs = given[1], lows = given[2], unit = given[3];
  require(short_integer(scale.ptr()) && read_integers(highs.ptr(), high.data(), d) &&
              read_integers(lows.ptr(), low.data(), d),
          "the weights are not short");
  HashTable table{{}, int(*short_integer(scale.ptr())), {}};
  if (Value* i = as_value(unit.ptr()))
    if (!prepare(i) || is_rational(i->block) || !(table.imaginary_unit = copy(i->block))) return {};
  for (Size t = 0; t < d; ++t) table.weights.push_back(__int128(high[t]) * kLong + low[t]);
  return table;
}

std::optional<int64_t> short_hash(Value* a) {
  if (!prepare(a)) return {};
  Block own = a->kind == Kind::kNumber ? Block() : weighted_sum(a->block);
  const Block& number = a->kind == Kind::kNumber ? a->block : own;  // a number never changes
  if (!number) return {};
  ShortField& context = *a->context;
  if (is_rational(number)) return hash_number(context.ring, {}, number);
  if (!context.hash_table) context.hash_table = fetch_hash_table(a);
  return hash_number(context.ring, *context.hash_table, number);
}

Py_hash_t hash(PyObject* self) {
  Value* a = as_value(self);
  bool is_fixed = a->kind == Kind::kNumber || a->is_immutable;
  if (is_fixed && a->hash) return a->hash;
  return guarded(
      [&]() -> Py_hash_t {
        if (std::optional<int64_t> value = is_fixed ? short_hash(a) : std::nullopt)
          return a->hash = *value;
        Py_hash_t value = PyLong_AsSsize_t(checked(call(NAME("_general_hash"), self)).ptr());
        return value == -1 ? -1 : a->hash = value;
      },
      -1);
}

template <Kind kKind>
std::vector<PyType_Slot> slots_of() {
  auto slot = [](int name, auto function) {
    return PyType_Slot{name, reinterpret_cast<void*>(function)};
  };
  std::vector<PyType_Slot> slots{slot(Py_nb_add, &binary<kKind, Operator::kAdd>),
                                 slot(Py_nb_subtract, &binary<kKind, Operator::kSubtract>),
                                 slot(Py_nb_multiply, &binary<kKind, Operator::kMultiply>),
                                 slot(Py_nb_negative, negative),
                                 slot(Py_nb_bool, is_nonzero),
                                 slot(Py_tp_richcompare, compare),
                                 slot(Py_tp_hash, hash)};
  if (kKind != Kind::kNumber)
    slots.push_back(slot(Py_nb_matrix_multiply, &binary<kKind, Operator::kMatrixMultiply>));
  return slots;
}

}  // namespace

std::vector<PyType_Slot> operator_slots(Kind kind) {
  return kind == Kind::kNumber   ? slots_of<Kind::kNumber>()
         : kind == Kind::kVector ? slots_of<Kind::kVector>()
                                 : slots_of<Kind::kMatrix>();
}

}  // namespace cyclofield
