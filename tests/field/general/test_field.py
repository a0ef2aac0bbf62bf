"""Making number fields, and what they tell about themselves."""

from decimal import Decimal
from fractions import Fraction

import gmpy2
import mpmath
import pytest
import sympy
from flint import acb, arb, fmpq_poly, fmpz_poly

from cyclofield import (
    QQ,
    CyclotomicField,
    E,
    LimitError,
    Matrix,
    NumberField,
    QuadraticField,
    options,
    polygen,
)
from cyclofield.runtime.precision import working_precision
from tests.number_fields import FIELDS, samples

x = polygen(QQ)


def test_every_way_to_give_a_polynomial_gives_one_field():
    K, t = NumberField(2 * x**3 - 3, "a"), sympy.Symbol("x")
    given = ["2*x^3 - 3", "2 * x**3 -\n3", fmpz_poly([-3, 0, 0, 2]), fmpq_poly([-3, 0, 0, 2])]
    given += [2 * t**3 - 3, sympy.Poly(2 * t**3 - 3), 2 * polygen(CyclotomicField(1)) ** 3 - 3]
    assert all(NumberField(f, names=("a",)) is K is QQ.extension(f, "a") for f in given)
    assert NumberField("2*t^3 - 3", "a").polynomial().variable_name() == "t"


@pytest.mark.parametrize(
    ("arguments", "error", "words"),
    [
        (("x^4 + 4", "a"), ValueError, r"\(x\^4 \+ 4\) must be irreducible"),
        (("(x^2 + 1)^2", "a"), ValueError, "must be irreducible"),
        (("3", "a"), ValueError, "must be irreducible"),
        (("0", "a"), ValueError, "must be irreducible"),
        (("x^2 + 1",), TypeError, "name of the generator"),
        (("x^2 + 1", "2a"), ValueError, "variable name"),
        (("x^2 + y", "a"), ValueError, "one variable"),
        (("x^2 - 0.5", "a"), ValueError, "not exact"),
        (("x^2 + 1/x", "a"), ValueError, "cannot read"),
        (("x^(1/2) - 2", "a"), ValueError, "cannot read"),
        (("print(x)", "a"), ValueError, "cannot read"),
        ((sympy.Poly(sympy.Symbol("x") ** 2 + 1, modulus=3), "a"), TypeError, "characteristic 0"),
        ((7, "a"), TypeError, "a polynomial is needed"),
        (("x^(10^30) - 2", "a"), LimitError, "max_degree"),
        ((x**257 - 2, "a"), LimitError, "max_degree=256"),
        (("x^2 - 2", "a", 0), ValueError, "equally near"),
        (("x^2 + 1", "a", 1.5), ValueError, "equally near"),
        (("x^2 + 1", "a", "i"), TypeError, "near to a root"),
        (("x^2 + 1", "a", float("nan")), TypeError, "near to a root"),
        (("x^2 + 1", "a", E(3)), ValueError, "no root"),
    ],
)
def test_refusals(arguments, error, words):
    with pytest.raises(error, match=words):
        NumberField(*arguments)


def test_refusals_of_towers():
    K = NumberField("x^2 - 2", "a")
    with pytest.raises(ValueError, match="must be irreducible"):
        K.extension("x^2 - 8", "b")
    with pytest.raises(ValueError, match="same name"):
        K.extension("x^2 - 3", "a")
    with pytest.raises(ValueError, match="needs one of the base field"):
        K.extension("x^2 - 3", "b", embedding=1)
    with options(max_degree=5), pytest.raises(LimitError, match="degree 6"):
        K.extension("x^3 - 3", "b")
    with pytest.raises(NotImplementedError, match="relative_degree or absolute_degree"):
        K.extension("x^2 - 3", "b").degree()
    with pytest.raises(ValueError, match="perfect square"):
        QuadraticField(Fraction(4, 9))


@pytest.mark.parametrize("K", FIELDS, ids=str)
def test_coefficients_are_those_of_the_generator(K):
    assert K.defining_polynomial()(K.gen()) == 0 == K.absolute_polynomial()(K.absolute_generator())
    for a in samples(K, 3):
        assert sum(c * K.gen() ** i for i, c in enumerate(a.list())) == a
        assert K(a.list()) == K(str(a)) == a == a.polynomial()(K.absolute_generator())
        assert [*a] == a.list() == [*a.vector()]


def test_a_formula_with_long_integers():
    K = QuadraticField(2)
    assert K(str((K.gen() - 1) ** 20000 / 7**6000)) == (K.gen() - 1) ** 20000 / 7**6000


def test_extensions_of_degree_one():
    for K in QuadraticField(2), NumberField("x - 3", "a"), NumberField("x^3 - 2", "a"):
        L = K.extension("2*x - a - 1", "b")
        assert 2 * L.gen() == K.gen() + 1 and hash(L.gen()) == hash((K.gen() + 1) / 2)
        assert L.gen().list() == [(K.gen() + 1) / 2] and L.is_isomorphic(K)


def test_roots_close_together_are_told_apart():
    f, gap = x**3 - 2 * (10**30 * x - 1) ** 2, Fraction(1, 10**70)
    low, high = (NumberField(f, "a", Fraction(1, 10**30) + s * gap).gen() for s in (-1, 1))
    assert low < Fraction(1, 10**30) < high and low != high


def test_embeddings_of_a_cyclotomic_field():
    assert CyclotomicField(5, embedding=0.3 + 1j) is CyclotomicField(5)
    for embedding in E(5) ** 2, -0.8 + 0.6j:
        z = CyclotomicField(5, "z", embedding=embedding).gen()
        assert z == E(5) ** 2 and hash(z) == hash(E(5) ** 2) and z + E(5) ** 3 < 0
    assert CyclotomicField(5, embedding=None).gen() != E(5)


@pytest.mark.parametrize(
    ("f", "count"),
    [("x^3 - 2", 2), ("x^2 + 5", 2), ("x^6 + 108", 6), ("x^4 + 9", 4), ("x^4 + 16", 8)],
)
def test_roots_of_unity(f, count):
    for K in NumberField(f, "a"), NumberField(f, "a", embedding=2 + 1j):
        assert K.zeta_order() == K.zeta().multiplicative_order() == count
        assert K.zeta() ** (10**100 * count + 1) == K.zeta()
    assert K.zeta() == E(count)


def test_the_rationals():
    assert str(QQ) == "Rational Field" and Matrix(QQ, [[1]]).base_ring() is QQ
    assert Matrix([[1]]).base_ring() is CyclotomicField(1)
    assert Matrix(QQ, [[2]]) == Matrix([[2]]) and QQ(2) * E(3) == 2 * E(3)


SAGE_FIELDS = [
    "NumberField(2*x^3 + x/3 - 1, 'a')",
    "NumberField(x^3 - 2, 'a', embedding=1.2)",
    "NumberField(x^3 - 2, 'a', embedding=CC(-1, 1))",
    "NumberField(x^4 - 10*x^2 + 1, 'a')",
    "NumberField(x^2 - x - 1, 'a', embedding=-1)",
    "NumberField([x^2 - 2, x^3 - 3], 'b,a')",
    *(f"QuadraticField({D})" for D in ("2", "3", "5", "-1", "-3", "-4", "10^20 + 1")),
]
SAGE_QUESTIONS = (
    "K; K.gens(); b; b^-1; b.list(); b.minpoly(); b.charpoly(); b.matrix(); b.norm(); b.trace();"
    "b.is_integral(); K.signature(); K.absolute_polynomial(); K.absolute_generator();"
    "b.polynomial(); b.denominator(); K._latex_(); b._latex_()"
)


@pytest.mark.parametrize("field", SAGE_FIELDS)
def test_sage_prints_the_same(field):
    pytest.importorskip("passagemath_flint")
    from cyclofield.bridges.sagemath.sage_fields import start

    start()
    from sage.repl.preparse import preparse
    from sage.rings.cc import CC
    from sage.rings.integer import Integer
    from sage.rings.number_field import number_field
    from sage.rings.rational_field import QQ as rationals
    from sage.rings.real_mpfr import create_RealNumber

    def answers(*makers):
        names = dict(zip(("NumberField", "QuadraticField"), makers))
        names |= {"Integer": Integer, "RealNumber": create_RealNumber, "CC": CC}
        names["x"] = rationals["x"].gen()
        exec(preparse(f"F.<g> = NumberField(x^3 - 2); K = {field}"), names)
        exec(preparse("b = (K.gen() + K.gens()[-1] + 2)^3 / 5"), names)
        values = (eval(preparse(q), names) for q in ["g^4", *SAGE_QUESTIONS.split(";")])
        return [[*map(str, v)] if isinstance(v, list) else str(v) for v in values]

    expected = answers(number_field.NumberField, number_field.QuadraticField)
    assert answers(NumberField, QuadraticField) == expected


def long_floats(text):
    yield from (Decimal(text), Fraction(text), gmpy2.mpfr(text, 200), gmpy2.mpc(text, 200))
    yield from (sympy.Float(text, 60), sympy.Float(text, 60) + sympy.I / 7)
    with mpmath.workdps(60), working_precision(200):
        yield from [mpmath.mpf(text), mpmath.mpc(text, 1), arb(text), acb(text)]


@pytest.mark.parametrize(("digits", "side"), [("102", 1), ("098", -1)])
def test_every_digit_of_an_embedding_counts(digits, side):
    """As a double, either point is 1, and so is nearer to the smaller root."""
    middle = 1 + Fraction(1, 10**18)
    f = (x - middle) ** 2 - Fraction(2, 10**40)
    for point in [*long_floats("1." + "0" * 17 + digits)]:
        assert (NumberField(f, "a", point).gen() - middle).sign() == side, type(point)


def test_an_embedding_beyond_doubles_and_one_known_only_as_a_double():
    assert NumberField(x**2 - 2 * 10**800, "a", Decimal("-1.4e400")).gen() < 0
    assert NumberField(x**2 - 2, "a", -sympy.sqrt(2)).gen() < 0
    with pytest.raises(ValueError, match="as far as complex"):
        NumberField((x**2 - 2) ** 2 - Fraction(3, 10**40), "a", sympy.sqrt(2))
    for point in sympy.oo, mpmath.inf, Decimal("nan"), gmpy2.inf(), arb("nan"), sympy.Symbol("t"):
        with pytest.raises(TypeError, match="near to a root"):
            NumberField(x**2 - 2, "a", point)


def test_a_real_point_chooses_a_real_root():
    assert NumberField(x**3 - 2, "a", -1) is NumberField(x**3 - 2, "a", 1.26)
    assert QuadraticField(2).extension("x^3 - a", "b", 0).gen() > 1
    assert CyclotomicField(4, "i").extension("x^2 - i", "b", -1).gen() == -E(8)


def test_a_linear_extension_keeps_the_embedding():
    b = QuadraticField(2).extension("x - a - 1", "b").gen()
    assert b.floor() == 2 and (b + E(4)) * (b - E(4)) == 2 * b + 2


def test_arguments_that_sagemath_users_give():
    K = NumberField("x^3 - 11", "alef", check=False, latex_name=r"\aleph")
    assert K is NumberField("x^3 - 11", "alef") and (K.gen() + 1)._latex_() == r"\aleph + 1"
    assert QuadraticField(11, "r", latex_name=r"\rho").gen()._latex_() == r"\rho"
    with pytest.raises(ValueError, match="irreducible"):
        NumberField("x^2 - 1", "a", check=False)
    with pytest.raises(TypeError, match="latex_name must be a string"):
        NumberField("x^2 - 2", "a", latex_name=3)


@pytest.mark.parametrize(
    "K, count",
    [
        (CyclotomicField(1), 2),
        (CyclotomicField(9), 18),
        (CyclotomicField(12), 12),
        (NumberField("x^2 + 3", "a"), 6),
        (NumberField("x^3 - 2", "a"), 2),
    ],
)
def test_the_list_of_roots_of_unity(K, count):
    roots = K.roots_of_unity()
    assert len(set(roots)) == len(roots) == K.number_of_roots_of_unity() == count
    assert all(root**count == 1 for root in roots)
    assert K.primitive_root_of_unity().multiplicative_order() == count


def test_split_primes_are_those_with_all_roots():
    for order in 1, 2, 6, 7, 12:
        K = CyclotomicField(order)
        f = K.polynomial()
        primes = [p for p in range(2, 120) if all(p % q for q in range(2, p))]
        split = [p for p in primes if sum(int(f(t)) % p == 0 for t in range(p)) == K.degree()]
        assert [K.next_split_prime(p) for p in [-5, *split[:-1]]] == split


def test_the_matrix_over_a_subfield_has_the_relative_norm_and_trace():
    K = QuadraticField(2)
    L = K.extension("2*x^2 - a", "b").extension("x^2 - b - 1", "c")
    a, b = sum(L.gens()) + 3, L.gen() ** 3 - L.gen(2)
    for F in L, L.base_field(), K, QQ:
        assert a.matrix(F).det() == a.norm(F) and a.matrix(F).trace() == a.trace(F)
        assert a.matrix(F) * b.matrix(F) == (a * b).matrix(F)


def test_logarithms_are_exactly_zero_on_the_unit_circle_and_nowhere_else():
    salem = NumberField("x^4 - x^3 - x^2 - x + 1", "a")
    small, large, circle = salem.logarithmic_embedding()(salem.gen())
    assert circle == 0 and float(large) == -float(small) == pytest.approx(0.543535072497870)
    logarithms = CyclotomicField(5).logarithmic_embedding()
    assert logarithms(E(5)) == logarithms(-1) == (0, 0)
    assert [*map(float, logarithms(1 + Fraction(1, 10**40)))] == [2e-40, 2e-40]
    assert float(max(logarithms((1 + E(5)) ** 500))) == pytest.approx(481.211825059603)
    with pytest.raises(ValueError, match="no logarithm"):
        logarithms(0)


def test_automorphisms_of_a_large_field_need_no_factoring():
    K = NumberField("3*x^100 + x + 3", "a")
    assert [s(K.gen()) for s in K.automorphisms()] == [K.gen()] and K.zeta_order() == 2
    assert not NumberField("x^64 - 2", "a").is_galois() and NumberField("x - 2", "a").is_galois()
    L = NumberField("2*x^6 + x^2 + 5", "a")
    assert [s(L.gen()) for s in L.automorphisms()] == [L.gen(), -L.gen()]


def test_what_a_field_tells_of_its_embedding_and_its_spaces():
    assert NumberField("x^2 + x + 1", "w", E(6) ** 2).gen_embedding().parent() is CyclotomicField(6)
    assert complex(QuadraticField(-4).gen_embedding()) == 2j
    assert (QuadraticField(2) ** 3).dimension() == 3 and (QQ**2).base_ring() is QQ
    with pytest.raises(TypeError, match="for coefficients"):
        NumberField([-2, 0, 1], "a")
