"""The objects of cypari2, against PARI's own functions."""

from fractions import Fraction

import pytest

import cyclofield as cf
from cyclofield import E, Matrix, vector

gp = pytest.importorskip("cypari2").Pari()

SQUARE = [
    "Mod([y, 1/2, 0; 3^70, y^3/7, 1; 0, -1, y], polcyclo(12, y))",
    "Mod([z, 1; 2, z^2], polcyclo(6, z))",
    "[Mod(y, polcyclo(5, y)), 1; 2, 3]",
    "Mod([1, 2; 3, 4], y + 1)",
    "[1, 2; 3, 4]",
    "Mat(2/3)",
    "[I, 1/2; 1, 1 + I]",
    "[quadgen(5), 1; 1, 3]",
    "[quadgen(-12), 1; 1, 3]",
]


def same(ours, theirs):
    return ours.type() == theirs.type() and ours == theirs


def test_numbers_vectors_and_matrices():
    K = cf.CyclotomicField(60)
    values = {"-2": -2, "2/3": Fraction(2, 3), "1 + I/2": 1 + E(4) / 2, "Mod(x, 2*x^2 + 2)": E(4)}
    for text, value in values.items():
        assert K(gp(text)) == value
    for discriminant in 5, 12, -3, -4, -15:
        w = gp.quadgen(discriminant)
        assert complex(K(2 * w + 1)) == pytest.approx(complex((2 * w + 1) * gp("1.")))
    ours = Matrix([[1, E(5), 3], [4, 5, E(5) ** 2 / 3]])
    A = gp("Mod([1, t, 3; 4, 5, t^2/3], polcyclo(5, t))")
    rows = A.mattranspose().Vec()
    assert Matrix(A) == Matrix(K, A) == Matrix(rows) == Matrix([*map(list, rows)]) == ours
    assert vector(rows[0]) == vector(rows[0].Vec()) == ours[0]
    assert vector(gp("Vecsmall([1, 2])")) == vector(gp("List([1, 2])")) == vector([1, 2])
    assert Matrix(2, 2, gp("I")) == E(4)
    assert repr(Matrix(gp(2), gp(3), ours.list())[gp(0), gp(1)]) == "zeta5"


def test_thin_and_empty_shapes():
    for text, shape in {"[;]": (0, 0), "matrix(0, 3)": (0, 3), "[1; 2]": (2, 1)}.items():
        assert Matrix(gp(text)).dimensions() == shape
        assert tuple(cf.echelon_form(gp(text)).matsize()) == shape
    assert cf.det(gp("[;]")) == 1
    assert tuple(cf.right_kernel_matrix(gp("Mat(1)")).matsize()) == (0, 1)


@pytest.mark.parametrize("text", SQUARE)
def test_answers_are_paris(text):
    A = gp(text)
    b = 3 * A[0] + gp([1] * len(A)).Col()
    assert cf.det(A) == A.matdet()
    assert same(cf.inverse(A), A**-1)
    assert same(cf.charpoly(A), A.charpoly())
    assert same(cf.solve_right(A, b), A.matsolve(b))
    assert same(cf.solve_right(A, list(b)), A.matsolve(b))
    assert same(cf.echelon_form(A), gp.matid(len(A)))
    assert cf.rank(A) == A.matrank()


def test_kernel():
    A = gp("Mod(Mat([y, 1]), polcyclo(5, y))")
    assert same(cf.right_kernel_matrix(A), gp("Mod(Mat([1, -y]), polcyclo(5, y))"))


def test_an_answer_outside_the_arguments_field_is_a_residue():
    assert cf.solve_right(gp("Mat(2)"), [E(3)]) == gp("[Mod(y/2, polcyclo(3, y))]~")
    x = cf.solve_right(gp("Mat(Mod(z, polcyclo(4, z)))"), [E(3)])
    assert x == gp("[Mod(z, polcyclo(12, z))]~")


@pytest.mark.parametrize("name", ["x", "y", "t", "theta"])
@pytest.mark.parametrize("entry", ["2", "Mod(x, polcyclo(5))", "Mod(y, polcyclo(5, y))"])
def test_the_characteristic_polynomial_in_any_variable(name, entry):
    f = cf.charpoly(gp(f"Mat({entry})"), name)
    assert str(f.variable()) == name
    assert f.Vec() == gp(f"[1, -{entry}]")


@pytest.mark.parametrize("entry", ["1.5", "1. * I", "Mod(1, 5)", "x", "Mod(z, y^2 + 1)", '"1"'])
def test_other_entries_are_refused(entry):
    with pytest.raises(TypeError):
        Matrix(gp(f"[1, {entry}; 0, 1]"))


def test_a_polynomial_is_no_list_of_entries():
    with pytest.raises(TypeError):
        Matrix(2, 2, gp("x^3"))
    with pytest.raises(TypeError):
        vector(gp("x^3"))
