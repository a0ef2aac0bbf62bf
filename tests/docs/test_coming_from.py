"""Both sides of each row in the tables of docs/coming-from.rst give the same value."""

import re
from fractions import Fraction
from pathlib import Path

import pytest
import sympy

import cyclofield
from cyclofield import CyclotomicField, E, Matrix, Polynomial, Vector, vector
from tests.bridges.sage_names import sage_or_skip
from tests.text.systems import run_gap

PAGE = (Path(__file__).parents[2] / "docs" / "coming-from.rst").read_text(encoding="utf-8")
z = E(12)
VALUES = {
    "M": Matrix([[z, 1], [z**3 - z**2, -z]]),
    "S": Matrix([[1, z], [2, 2 * z]]),
    "b": vector([1, z]),
    "a": z + 2,
}


def rows(system):
    """Each call of the system's, with the value of ours beside it."""
    section = re.search(rf"^{system}\n-+\n(.*?)(?=^\w+\n-+\n|\Z)", PAGE, re.M | re.S)[1]
    found = re.findall(r"^``([^`]+)`` +``([^`]+)``$", section, re.M)
    assert len(found) >= 7
    names = {**vars(cyclofield), **VALUES, "Fraction": Fraction}
    return [(theirs, eval(ours, names)) for theirs, ours in found]


def written(value, system):
    return value.to_string(system) if hasattr(value, "to_string") else str(value)


def test_sage():
    sage = sage_or_skip()
    from sage.matrix.matrix_space import MatrixSpace

    names = {**vars(sage), "Integer": sage.ZZ, "MatrixSpace": MatrixSpace}
    names["M"] = VALUES["M"].to_sage()
    for theirs, ours in rows("SageMath"):
        assert repr(eval(sage.preparse(theirs), names)) == repr(ours), theirs


def test_gap():
    table = rows("GAP")
    program = [f"{name} := {written(value, 'gap')};;" for name, value in VALUES.items()]
    program += [f'Print({theirs} = {written(ours, "gap")}, " ");' for theirs, ours in table]
    answers = run_gap("\n".join(program)).stdout.split()
    assert dict(zip(dict(table), answers)) == dict.fromkeys(dict(table), "true")


def test_pari():
    gp = pytest.importorskip("cypari2").Pari()
    arguments = [gp(written(value, "pari")) for value in VALUES.values()]
    for theirs, ours in rows("PARI"):
        call = gp(f"({', '.join(VALUES)}) -> {theirs}")
        assert call(*arguments) == gp(written(ours, "pari")), theirs


def test_sympy():
    names = {**vars(sympy), **{name: value.to_sympy() for name, value in VALUES.items()}}
    for theirs, ours in rows("SymPy"):
        value = eval(theirs, names)
        if isinstance(ours, Polynomial):
            falling = sympy.Poly(value, sympy.Symbol("x")).all_coeffs()
            assert [*map(ours.base_ring(), falling)] == ours.list()[::-1], theirs
        elif isinstance(ours, (Matrix, Vector)):
            assert Matrix(value) == (ours if isinstance(ours, Matrix) else ours.column()), theirs
        else:
            assert CyclotomicField(60)(value) == ours, theirs
