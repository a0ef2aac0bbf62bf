"""What cyclofield prints, beside what scripts/record_sage_results.py stored from SageMath."""

import pytest

import cyclofield
from tests.matrix.sage_table import outcome, read_table

SAGE = read_table()

# Our results where we differ on purpose. docs/coming-from.rst gives the reasons.
DIFFERENCES = {
    # Rationals are gmpy2's.
    "(w/2 + 3).list()": "[mpq(3,1), mpq(1,2)]",
    "(z/2 + 3)[1]": "mpq(1,2)",
    # No dividers.
    "block_matrix([[H, H]])": "[ 2  i  2  i]\n[-i  1 -i  1]",
    "H[0:1].tensor_product(H)": "[   4  2*i  2*i   -1]\n[-2*i    2    1    i]",
    # Fields always meet, and a number converts into every field that holds it.
    "H[0:1]*w": "[2*zeta12^2 - 2        -zeta12]",
    "H[0:1].with_rescaled_col(1, w)": "[      2 -zeta12]",
    "CyclotomicField(9)(CyclotomicField(15).gen()**5)": "zeta9^3",
    "K(w)": "ValueError",
    "M[0, 0] = w; M": "ValueError",
    # A square divisor must be invertible.
    "(0*H)/(0*H)": "ZeroDivisionError",
}


@pytest.mark.parametrize("source", SAGE)
def test_prints_as_sage_does(source):
    assert outcome(source, vars(cyclofield)) == DIFFERENCES.get(source, SAGE[source])


def test_every_listed_difference_is_one():
    assert [source for source, ours in DIFFERENCES.items() if SAGE[source] == ours] == []
