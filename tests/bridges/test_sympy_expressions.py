"""Values are checked against SymPy's numerical evaluation."""

import pytest
import sympy
from sympy import CRootOf, I, Rational, cos, exp, pi, sin, sqrt

from cyclofield import CyclotomicField, E, LimitError, Matrix, vector

x = sympy.Symbol("x")


def check(expression):
    (number,) = vector([expression])
    assert complex(number) == pytest.approx(complex(expression.evalf(30)), rel=1e-13)
    return number


@pytest.mark.parametrize(
    ("expression", "order"),
    [
        (I, 4),
        (exp(2 * pi * I / 7), 7),
        (exp(-3 * pi * I / 7), 7),
        (exp(pi * I / 4) * exp(2 * pi * I / 3), 24),
        ((-1) ** Rational(2, 7), 7),
        ((-1) ** Rational(-5, 6), 12),
        ((-8) ** Rational(1, 3), 3),
        ((-I) ** Rational(1, 3), 12),
        (sqrt(I), 8),
        (sqrt(exp(-6 * pi * I / 7)), 7),
        (sqrt(2), 8),
        (sqrt(-3), 3),
        (sqrt(Rational(-7, 12)), 84),
        (Rational(5, 3) ** Rational(-3, 2), 60),
        ((-4) ** Rational(1, 4), 4),
        (sqrt(3 + 4 * I), 4),
        (sqrt(-3 - 4 * I), 4),
        (sqrt(14 + 7 * sqrt(2)), 112),
        (sqrt(-5 - 2 * sqrt(5)), 5),
        (1 / (1 + sqrt(5)) ** 3, 5),
        (cos(2 * pi / 7), 7),
        (sin(pi / 7), 28),
        (cos(pi / 7) ** 2 + sin(pi / 7) ** 2, 1),
        (sympy.GoldenRatio, 5),
        (sympy.conjugate((-1) ** Rational(1, 7), evaluate=False), 7),
        (sympy.AlgebraicNumber(sqrt(2), [3, 1]), 8),
        *((CRootOf(x**4 + x**3 + x**2 + x + 1, j), 5) for j in range(4)),
        *(
            (CRootOf(s * (3 * x**2 + x - 1), j, radicals=False), 13)
            for j in (0, 1)
            for s in (1, -1)
        ),
        *((CRootOf(x**2 + x + 2, j, radicals=False), 7) for j in (0, 1)),
    ],
    ids=str,
)
def test_values_and_their_least_fields(expression, order):
    assert check(expression).parent() is CyclotomicField(order)


@pytest.mark.parametrize("n", [5, 7, 8, 9, 10, 12, 15, 16, 17, 20, 24, 30, 40, 60])
def test_trigonometric_values_however_sympy_rewrites_them(n):
    for j in 1, 7 * n // 6:
        angle, root = pi * j / n, E(2 * n) ** j
        assert check(cos(angle)) == (root + 1 / root) / 2
        assert check(sin(angle)) == (root - 1 / root) / (2 * E(4))
    for function in sympy.tan, sympy.cot, sympy.sec, sympy.csc:
        check(function(pi / n))


@pytest.mark.parametrize(
    "entry",
    [
        x,
        pi,
        sympy.Float(0.5),
        0.5 * I,
        exp(I),
        exp(1 + I * pi / 7),
        sin(1),
        2 ** sqrt(2),
        sympy.oo,
        sympy.nan,
        sympy.zoo,
        sympy.Function("sin")(pi / 7),
    ],
    ids=str,
)
def test_anything_else_is_refused_by_name(entry):
    with pytest.raises(TypeError) as error:
        Matrix(sympy.Matrix([[1, 0], [entry, I]]))
    assert f"entry (1, 0), {entry}," in str(error.value)
    assert entry not in CyclotomicField(8)


def test_the_error_names_the_part():
    with pytest.raises(TypeError, match=r"log\(2\) is not"):
        CyclotomicField(4)(I + 3 * sympy.log(2))


def test_a_hidden_zero_divisor():
    with pytest.raises(ZeroDivisionError, match=r"entry \(0, 0\)"):
        Matrix(sympy.Matrix([[1 / (cos(pi / 7) ** 2 + sin(pi / 7) ** 2 - 1)]]))


@pytest.mark.parametrize(
    "entry",
    [
        exp(2 * pi * I / 10**15),
        2 ** Rational(1, 1000),
        (1 + sqrt(2)) ** 10**15,
        I ** Rational(1, 2**70),
    ],
    ids=str,
)
def test_limits(entry):
    with pytest.raises(LimitError):
        vector([entry])
