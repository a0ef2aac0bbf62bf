"""Representations given by other systems get their answers in kind."""

import pickle

import pytest
import sympy

import cyclofield as cf
from tests.bridges.sage_names import sage_or_skip

ROWS = [[[0, 1, 0], [0, 0, 1], [1, 0, 0]], [[0, 0, 1], [1, 0, 0], [0, 1, 0]]]


def check(generators, result):
    assert len(result) == 3 and type(result.constituents[0][0][0]).__module__[:4] != "cycl"
    for g, block in zip(generators, result.block_matrices(), strict=True):
        assert result.basis * g == block * result.basis
    assert pickle.loads(pickle.dumps(result)).basis == cf.Matrix(result.basis)


def test_sage():
    sage = sage_or_skip()
    generators = [sage.matrix(sage.CyclotomicField(4), rows) for rows in ROWS]
    check(generators, cf.decompose(generators, absolute=True))
    assert cf.decompose(generators).basis.parent() is generators[0].parent()
    assert cf.dual(generators) == generators
    _, X = cf.is_equivalent(generators, generators[::-1], transformation=True)
    assert generators[0] * X == X * generators[1]


def test_gap():
    sage_or_skip()
    libgap = pytest.importorskip("sage.libs.gap.libgap").libgap
    generators = libgap.eval(str(ROWS))
    for given in generators, [*generators], libgap.GroupWithGenerators(generators):
        check(generators, cf.decompose(given, absolute=True))
    assert cf.tensor_product(generators, generators)[0] == generators[0].KroneckerProduct(
        generators[0]
    )


def test_sympy():
    generators = [sympy.Matrix(rows) for rows in ROWS]
    result = cf.decompose(generators)
    assert result.basis * generators[0] == result.block_matrices()[0] * result.basis
    assert result.projections()[0] == sympy.ones(3) / 3
