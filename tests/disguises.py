"""Hiding the structure of matrices behind a change of basis."""

from cyclofield import random_matrix


def disguised(matrices):
    """The matrices, conjugated by one random matrix over the field of the first."""
    while True:
        P = random_matrix(matrices[0].base_ring(), matrices[0].nrows())
        if P.is_invertible():
            return [~P * g * P for g in matrices]
