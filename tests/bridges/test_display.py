import pytest

from cyclofield import CyclotomicField, E, Matrix, identity_matrix, polygen, vector

K = CyclotomicField(7)


def test_small_values_are_typeset():
    assert (E(7) / 2)._repr_latex_() == r"$\frac{1}{2} \zeta_{7}$"
    assert vector([1, E(7)])._repr_latex_() == r"$\left(1,\,\zeta_{7}\right)$"
    assert Matrix([[1, E(7)]])._repr_latex_() == (
        "$\\left(\\begin{array}{rr}\n1 & \\zeta_{7}\n\\end{array}\\right)$"
    )
    assert "array" in identity_matrix(K, 19)._repr_latex_()


def test_large_values_are_summarised():
    over = r" over } \mathbf{Q}(\zeta_{7})$"
    assert Matrix(K, 20, 3)._repr_latex_() == r"$20 \times 3 \text{ dense matrix" + over
    assert Matrix(K, [[7**50000]])._repr_latex_() == r"$1 \times 1 \text{ dense matrix" + over
    assert vector(K, 50)._repr_latex_() == r"$\text{vector of degree } 50 \text{" + over


def test_long_numbers_are_left_to_plain_text():
    assert (E(7) / 7**50000)._repr_latex_() is None
    assert ((polygen(K) + 1) ** 1000)._repr_latex_() is None


@pytest.mark.parametrize("name", ["<script>", "z$", r"\href", "z}", "z\n", "a b", ""])
def test_names_cannot_hold_markup(name):
    with pytest.raises(ValueError, match="variable name"):
        CyclotomicField(7, name)


def test_in_ipython():
    formatters = pytest.importorskip("IPython.core.formatters")
    shown, _ = formatters.DisplayFormatter().format(Matrix([[1, E(7)]]))
    assert shown.keys() == {"text/plain", "text/latex"} and r"\zeta_{7}" in shown["text/latex"]
