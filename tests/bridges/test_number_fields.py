"""Number fields from and to PARI, SymPy and NumPy."""

import numpy as np
import pytest
import sympy
from sympy import I, cbrt, sqrt

import cyclofield as cf
from tests.number_fields import FIELDS, samples

EMBEDDED = [
    cf.QuadraticField(-7),
    cf.NumberField("3*x^2 + x - 1", "a", embedding=-1),
    cf.NumberField("x^3 - 2", "a", embedding=1j),
    cf.NumberField("x^3 - 2", "a", embedding=1),
    cf.NumberField("2*x^3 - 16*x + 8", "a", embedding=0),
    cf.CyclotomicField(3).extension("x^3 - 2", "b", embedding=1),
    cf.QuadraticField(2).extension("x^2 + a*x + 5", "b", embedding=-1j),
]


@pytest.fixture(scope="module")
def pari():
    return pytest.importorskip("cypari2").Pari()


@pytest.mark.parametrize(
    "text",
    [
        "Mod([1, y, 2; y^2, 1/2, y; 0, 1, y + 1], y^3 - 2)",
        "Mod([1, x; x^2, 1/2], 6*x^3 + x/3 - 35)",
        "[1, quadgen(4*10^12 + 156); 2, 3]",
        "[Mod(y, y^2 - 3), Mod(t, t^2 - 2); 1, Mod(y*Mod(t, t^2 - 2), y^2 - 3)]",
        "[Mod(x, x^3 - Mod(y, y^2 + 1) - 1), 2; Mod(y, y^2 + 1), 3]",
    ],
)
def test_pari_judges_the_answers(pari, text):
    A = pari(text)
    assert cf.det(A) == A.matdet() and cf.inverse(A) * A == pari.matid(len(A))
    assert A * cf.solve_right(A, A[0] + A[1]) == A[0] + A[1]
    f = cf.charpoly(A)
    assert f.subst(f.variable(), A) == 0


def test_a_residue_is_the_generator_of_a_field_with_that_polynomial(pari):
    residue = pari("Mod(y, 2*y^3 - 4)")
    assert cf.vector([residue]).base_ring() is cf.NumberField("2*x^3 - 4", "y")
    assert EMBEDDED[2](residue) == EMBEDDED[2].gen()
    with pytest.raises(TypeError, match="no map"):
        EMBEDDED[4](residue)
    with pytest.raises(ValueError, match="irreducible"):
        cf.vector([pari("Mod(y, y^2 - 1)")])


@pytest.mark.parametrize("K", EMBEDDED, ids=str)
def test_sympy_gets_the_same_numbers(K):
    M = cf.Matrix(K, 1, 3, [*samples(K, 2), 0])
    expressions = M.to_sympy()
    assert [complex(e.n(20)) for e in expressions] == pytest.approx([*map(complex, M.list())])
    assert cf.Matrix(K, expressions) == M


@pytest.mark.parametrize("K", [*EMBEDDED[:4], EMBEDDED[5], FIELDS[3], FIELDS[-3]], ids=str)
def test_domain_matrices(K):
    M = cf.Matrix(K, 2, 2, samples(K, 4))
    D = M.to_domain_matrix()
    assert cf.Matrix(K, D * D) == M * M and cf.det(D) == D.det()
    assert cf.inverse(D) == D.inv()


def test_radicals_are_the_principal_ones():
    for root in cbrt(2), cbrt(-2), sqrt(1 + sqrt(2)), (1 + I) ** sympy.Rational(2, 3), cbrt(8 * I):
        assert complex(cf.vector([root])[0]) == pytest.approx(complex(root.n(20)))
    assert cf.vector([sqrt(10**9 + 7)])[0] == cf.QuadraticField(10**9 + 7).gen()
    assert cf.det(sympy.Matrix([[cbrt(2), 1], [1, cbrt(4)]])) == 1
    assert cf.det(sympy.Matrix([[cbrt(2), I], [1, cbrt(2)]])) == cbrt(4) - I


@pytest.mark.parametrize("K", EMBEDDED, ids=str)
def test_arrays_hold_the_values(K):
    a = K.gen()
    M = cf.Matrix(K, 1, 7, [*samples(K, 2), 0, 3, a, a**2, (a - int(complex(a).real)) ** 60])
    values, exact = np.array(M)[0], np.array([*map(complex, M.list())])
    assert (abs(values - exact) <= 2.0**-36 * abs(exact)).all()
    assert [*(values.imag == 0)] == [*(exact.imag == 0)]
    assert [*(values.real == 0)] == [*(exact.real == 0)]


def test_a_field_without_an_embedding_has_no_values():
    K = cf.NumberField("x^3 - 2", "a")
    M = cf.Matrix(K, [[1, K.gen()]])
    for convert in M.numpy, M.to_sympy:
        with pytest.raises(TypeError, match="no embedding"):
            convert()
    assert M[:, 0].numpy(float).tolist() == [[1.0]]


def test_plots_and_summaries():
    figure = pytest.importorskip("matplotlib.figure").Figure()
    K = EMBEDDED[3]
    image = cf.Matrix(K, [[K.gen(), 0, 1 - K.gen()]]).plot(figure.subplots()).images[0].get_array()
    assert [int(np.argmax(colour)) == 0 for colour in image[0, ::2]] == [True, False]
    assert (image[0, 1] == 1).all()
    assert r"\mathbf{Q}[a]/(a^{3} - 2)" in cf.Matrix(K, 30, 30)._repr_latex_()


@pytest.mark.parametrize("K", FIELDS, ids=str)
def test_what_is_written_for_pari_comes_back_into_its_field(pari, K):
    M = cf.Matrix(K, 2, 2, samples(K, 4))
    assert cf.Matrix(K, pari(M.to_string("pari"))) == M
