"""Worked examples from the literature, and inputs that other systems get wrong."""

import logging
import random
import runpy
from fractions import Fraction
from pathlib import Path

import numpy as np
import pytest

from cyclofield import CyclotomicField, Matrix, engine, vector
from cyclofield.rings import INTEGERS, cyclotomic_ring
from tests import oracle
from tests.engine.cases import planes
from tests.general_path import general_path


@pytest.fixture(autouse=True)
def through_the_engine():
    with general_path():
        yield


def field(order):
    return CyclotomicField(order), CyclotomicField(order).gen()


@pytest.mark.parametrize("algorithm", [None, *engine.ALGORITHMS])
def test_chen_and_monagan_unlucky_prime(primes, algorithm):
    K, z = field(3)
    x = Matrix(K, [[10 * z + 15]]).solve_right([1], algorithm=algorithm)
    assert x == vector(K, [(1 - 2 * z) / 35])


def test_balakrishnan_and_stein(primes):
    K, z = field(3)
    rows = [[1 + z, 2 + z, z], [1, 1 + z, -2], [1, 5, z - 1]]
    assert Matrix(K, rows).echelon_form() == Matrix(K, [[1, 0, 0], [0, 1, 0], [0, 0, 1]])
    half = Fraction(1, 2)
    expected = Matrix(K, [[1, 0, -3 * half - z], [0, 1, 1 + 3 * half * z]])
    assert Matrix(K, rows[:2]).echelon_form() == expected


def test_pivots_that_differ_between_the_roots_modulo_7(primes):
    K, z = field(3)
    found = Matrix(K, [[3 + 2 * z, 0, 1], [0, 1, 0]]).echelon_form()
    assert found == Matrix(K, [[1, 0, (1 - 2 * z) / 7], [0, 1, 0]])


def test_gaussian_integers(primes):
    K, z = field(4)
    assert Matrix(K, [[-z, 1]]).echelon_form() == Matrix(K, [[1, z]])
    assert Matrix(K, [[186]]) * Matrix(K, [[125]]) == Matrix(K, [[23250]])


def test_the_product_bound_knows_the_degree(primes):
    K, z = field(7)
    a = Matrix(K, [[5000 * (1 + z + z**2)]])
    assert (a * a)[0, 0].list()[2] == 75000000


def test_the_charpoly_bound_knows_the_sign(primes):
    hadamard = 42 * np.kron([[1, 1], [1, -1]], [[1, 1], [1, -1]])
    a = engine.embed(engine.Planes.from_array(INTEGERS, hadamard[None]), cyclotomic_ring(4))
    assert engine.characteristic_polynomial(a)[0] == 49787136


def test_the_first_prime_does_not_decide_the_pivots(primes):
    K, z = field(5)
    p = int(cyclotomic_ring(5).primes().take(1).primes[0])
    assert Matrix(K, [[p, 1]]).echelon_form() == Matrix(K, [[1, Fraction(1, p)]])
    assert Matrix(K, [[p, z]]).echelon_form() == Matrix(K, [[1, z / p]])


@pytest.mark.parametrize("algorithm", [None, *engine.ALGORITHMS])
def test_an_answer_beyond_the_kernels_share_of_the_remainder_tree(algorithm):
    rng = random.Random(0)
    a, b = (oracle.random_matrix(rng, 4, 2, width, bits=4000) for width in (2, 1))
    x = engine.solve(planes(a, 4), planes(b, 4), algorithm)
    assert x == planes(oracle.solve(a, b, 4), 4)


def test_the_default_is_output_sensitive(caplog):
    rng = random.Random(0)
    a, small = oracle.random_matrix(rng, 7, 30, 30, bits=60), oracle.random_matrix(rng, 7, 30, 1)
    with caplog.at_level(logging.INFO, "cyclofield"):
        engine.solve(planes(a, 7), planes(oracle.product(a, small, 7), 7))
        engine.solve(planes(a, 7), planes(small, 7))
        engine.solve(planes(a, 7), planes(small, 7), "cramer")
    tiny, generic, cramer = (record.args[-1] for record in caplog.records)
    assert tiny <= 6
    assert generic == cramer > 60


def test_the_example_in_the_readme(capsys):
    runpy.run_path(
        Path(__file__).parents[2] / "examples/extend_representation.py", run_name="__main__"
    )
    assert "Solved 144 x 144" in capsys.readouterr().out
