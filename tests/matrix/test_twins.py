"""Every public method, and every constructor that takes ``sparse``, on both storages."""

import inspect
import random
from fractions import Fraction

import numpy as np
import pytest

import cyclofield
from cyclofield import CyclotomicField, Matrix, Vector, vector
from tests.number_fields import FIELDS
from tests.sparse_route import sparse_route

K = CyclotomicField(4)
z = K.gen()

# These speak of the storage, or need another package and are tested with its bridge.
LEFT_OUT = {"is_dense", "is_sparse", "parent", "plot"}
LEFT_OUT |= {"to_domain_matrix", "to_sage", "to_scipy", "to_sympy"}


def samples(field):
    """A definite, a singular, a monomial and a wide matrix, and a vector."""
    g = field.gen()
    yield Matrix(field, [[4, 0, 2], [0, 9, 0], [2, 0, 2]])
    yield Matrix(field, [[g, 2**70, 0], [0, g, 0], [0, Fraction(1, 3), 0]])
    yield Matrix(field, [[0, -1, 0], [-1, 0, 0], [0, 0, 1]])
    yield Matrix(field, [[0, g, 0, 1], [0, 0, 0, 0], [0, 2, 1, 0]])
    yield vector(field, [0, g / 2, 3])


def arguments(a, method, sparse):
    """Values for the parameters that have no default, by their names."""
    field = a.base_ring()
    other = Matrix(field, [[1, 0, 0], [0, 0, 2], [0, field.gen(), 0]], sparse=sparse)
    known = dict.fromkeys(("i", "c1", "r1", "row", "col"), 0)
    known |= dict.fromkeys(("j", "c2", "r2", "m", "p"), 2)
    known |= dict.fromkeys(("rows", "columns", "drows", "dcols"), (2, 0))
    known |= dict.fromkeys(("other", "bottom", "block", "A", "B"), other)
    known |= dict.fromkeys(("V", "M"), other.row_space())
    known |= {"right": other[2], "v": other[1], "s": field.gen(), "exponent": -1, "ring": field}
    known["phi"] = lambda x: x * x + 1
    parameters = inspect.signature(method).parameters.values()
    return [known[p.name] for p in parameters if p.default is p.empty]


def outcome(a, name, sparse):
    """The result or the error, and the object afterwards."""
    a = type(a)(a, sparse=sparse)
    random.seed(0)
    is_property = inspect.isdatadescriptor(getattr(type(a), name))
    given = None if is_property else arguments(a, getattr(a, name), sparse)
    try:
        result = getattr(a, name) if is_property else getattr(a, name)(*given)
    except (ArithmeticError, IndexError, RuntimeError, TypeError, ValueError) as error:
        return error, a
    assert a.is_sparse() == sparse
    if name == "solver":
        result = result(a.column(1))
    elif name == "dumps":
        result = cyclofield.loads(result)
    return result.tolist() if isinstance(result, np.ndarray) else result, a


@pytest.mark.parametrize("field", [K, FIELDS[3]], ids=range(2))
def test_every_public_method_gives_the_same_value(field):
    never_worked = {*dir(Matrix), *dir(Vector)}
    for a in samples(field):
        for name in {name for name in dir(a) if name[0] != "_"} - LEFT_OUT:
            expected = outcome(a, name, False)
            with sparse_route():
                found = outcome(a, name, True)
            if isinstance(expected[0], Exception):
                assert repr(found) == repr(expected), name
            else:
                assert found == expected, name
                never_worked.discard(name)
    if field is K:
        assert {name for name in never_worked if name[0] != "_"} == LEFT_OUT


BLOCK = Matrix([[1, z], [0, 2]])
CONSTRUCTIONS = {
    "Matrix": [(K, 2, 3), (2, 2, z), ([[0, z]],), (2, 2, max), (BLOCK,), (np.eye(2, dtype=int),)],
    "matrix": [({},), ({(1, 2): z, (0, 0): 0},), (3, {(0, 1): Fraction(1, 2)}), (K, 0, 3, {})],
    "Vector": [(K, 3), ([0, z],), (BLOCK[0],)],
    "vector": [({},), ({2: z, 0: 0},), (K, 5, {1: 7})],
    "block_diagonal_matrix": [(BLOCK, BLOCK[:1]), ()],
    "block_matrix": [([[BLOCK, 1], [0, BLOCK]],), (1, 2, [BLOCK, z])],
    "column_matrix": [([[1, 0, z]],)],
    "diagonal_matrix": [([z, 0, 1],), (K, 4, [1]), (K, 0), ({2: z},)],
    "identity_matrix": [(3,), (K, 0)],
    "ones_matrix": [(K, 2, 3)],
    "random_matrix": [(K, 4, 5)],
    "random_vector": [(K, 6)],
    "zero_matrix": [(K, 2, 0), (2,)],
}


@pytest.mark.parametrize("name", CONSTRUCTIONS)
def test_constructors_give_the_same_value(name):
    for given in CONSTRUCTIONS[name]:
        twins = []
        for sparse in True, False:
            random.seed(1)
            twins.append(getattr(cyclofield, name)(*given, sparse=sparse))
            assert twins[-1].is_sparse() == sparse
        assert twins[0] == twins[1] and repr(twins[0]) == repr(twins[1])
        assert twins[0].base_ring() is twins[1].base_ring()


def test_a_seed_gives_one_random_matrix_at_any_density():
    twins = []
    for sparse in True, False:
        random.seed(2)
        twins.append(cyclofield.random_matrix(K, 30, density=0.05, sparse=sparse))
    assert twins[0] == twins[1] != 0
