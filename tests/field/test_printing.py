import pytest

from cyclofield import CyclotomicField, polygen

K = CyclotomicField(5, "z")
z, x = K.gen(), polygen(K)


@pytest.mark.parametrize(
    ("value", "text", "latex"),
    [
        (K(0), "0", "0"),
        (-z, "-z", "-z"),
        (-(z**2) / 3 + 2 * z - 1, "-1/3*z^2 + 2*z - 1", r"-\frac{1}{3} z^{2} + 2 z - 1"),
        (x - x, "0", "0"),
        (x - z - 1, "x - z - 1", "x - z - 1"),
        (
            (1 - z) * x**2 - z * x / 2,
            "(-z + 1)*x^2 - 1/2*z*x",
            r"\left(-z + 1\right) x^{2} - \frac{1}{2} z x",
        ),
        ((x + 1).factor(), "x + 1", "(x + 1)"),
        ((x**0 * 2).factor(), "2", "2"),
        (
            (-(x**2) * (x + 2)).factor(),
            "(-1) * (x + 2) * x^2",
            r"\left(-1\right) \cdot (x + 2) \cdot x^{2}",
        ),
    ],
)
def test_text_and_latex_are_those_of_sage(value, text, latex):
    assert (repr(value), value._latex_(), value._repr_latex_()) == (text, latex, f"${latex}$")


@pytest.mark.parametrize(
    ("name", "latex"),
    [
        ("zeta7", r"\zeta_{7}"),
        ("zeta", r"\zeta_{7}"),
        ("z_5", "z_{5}"),
        ("ab", r"\mathit{ab}"),
        ("foo_bar", r"\mathit{foo}_{\mathit{bar}}"),
    ],
)
def test_names_in_latex(name, latex):
    assert CyclotomicField(7, name).gen()._latex_() == latex


def test_integers_beyond_the_limit_of_str():
    assert repr(z / 10**5000) == "1/1" + "0" * 5000 + "*z"
