"""The proof that a simple algebra over Q is a division algebra, from a hereditary order at a prime.

An order is given by its integer ``table``: table[a, b] is the row of coordinates of b_a b_b.
"""

from __future__ import annotations

from typing import Any

import numpy as np
from flint import fmpq_mat, fmpz, fmpz_mat, nmod_mat
from numpy.typing import NDArray

from cyclofield.runtime import tuning

Array = NDArray[Any]


def is_locally_division_algebra(multiplications: list[fmpq_mat], one: list[int]) -> bool:
    """True proves that a simple algebra is a division algebra, as it is one at a small prime.

    The algebra is not commutative. Row b of multiplications[a] holds b_a b_b, and ``one`` holds the
    unit, whose first coordinate is 1. Only a prime that divides a discriminant can serve.
    """
    n = len(one)
    flat, denominator = fmpq_mat([a.entries() for a in multiplications]).numer_denom()
    basis = np.diag(np.full(n, denominator, object))
    basis[0] = one
    table = _rebased(_array(flat).reshape(n, n, n), denominator, fmpq_mat(basis.tolist()))
    traces = table.trace(axis1=1, axis2=2)
    discriminant = fmpz_mat(table.dot(traces).tolist()).det()
    primes = (p for p in range(2, tuning.LARGEST_LOCAL_PRIME) if fmpz(p).is_prime())
    return any(_is_division_algebra_at(table, p) for p in primes if discriminant % p == 0)


def _is_division_algebra_at(table: Array, p: int) -> bool:
    """Whether it is one at every place of its centre above p, if few steps show that.

    An order is hereditary at p just if it is the left order of its radical J, which else is larger.
    """
    for _ in range(tuning.ORDER_STEPS):
        radical = _radical(table, p)
        if not len(larger := _multipliers(table, radical, p)):
            return _is_local(_modulo(table, p), radical, p)
        table = _rebased(table, fmpz(1), fmpq_mat(_lattice(larger, p).tolist()) / p)
    return False


def _radical(table: Array, p: int) -> Array:
    """That of the order modulo p, as a reduced echelon form, by Friedl and Ronyai's method.

    For q = 1, p, p^2, ... up to the dimension, tr(x^q) / q is linear on the ideal so far. The next
    ideal holds the x for which that form vanishes on all the x y.
    """
    ideal, q = np.eye(len(table), dtype=np.int64), 1
    while q <= len(table) and len(ideal):
        products = np.tensordot(ideal, _modulo(table, p * q), 1) % (p * q)
        form = np.zeros(len(table), np.int64)
        form[_pivots(ideal)] = _power(products, q, p * q).trace(axis1=1, axis2=2) // q
        ideal = _echelon_form(_left_kernel(products @ form, p) @ ideal, p)
        q *= p
    return ideal


def _multipliers(table: Array, radical: Array, p: int) -> Array:
    """The x modulo p with x J in p J. With the order, the x / p span the left order of J."""
    basis = _lattice(radical, p)
    inverse = _array((fmpq_mat(basis.tolist()).inv() * p).numer_denom()[0]).astype(np.int64)
    on_radical = basis @ _modulo(table, p * p) @ inverse // p
    return _left_kernel(on_radical.reshape(len(table), -1), p)


def _is_local(table: Array, radical: Array, p: int) -> bool:
    """Whether a hereditary order, given modulo p, lies in division algebras above p.

    In the r x r matrices over a local division algebra, its quotient by J is a product of matrix
    rings over a field, whose sizes add up to r. If that is commutative, it has r primitive
    idempotents. For r > 1 they do not commute with J modulo J^2, and for r = 1 they are central.
    They span the solutions of x^p = x. J^2 holds p, since the algebra is not commutative.
    """
    n, commutators = len(table), table - table.swapaxes(0, 1)
    quotient = _left_kernel(radical.T, p).T
    if (commutators @ quotient % p).any():
        return False
    frobenius = _power(table, p - 1, p)[range(n), range(n)] - np.eye(n, dtype=np.int64)
    idempotents = _left_kernel(frobenius @ quotient, p)
    square = _echelon_form((radical @ np.tensordot(radical, table, 1)).reshape(-1, n), p)
    moved = radical @ np.tensordot(idempotents, commutators, 1) % p
    return not (moved @ _left_kernel(square.T, p).T % p).any()


def _rebased(numerators: Array, denominator: fmpz, basis: fmpq_mat) -> Array:
    """The table of the order that these rows span."""
    n = len(numerators)
    for change in basis, basis, basis.inv().transpose():
        top, bottom = change.numer_denom()
        product = top * fmpz_mat(n, n * n, numerators.ravel().tolist())
        numerators = _array(product).reshape(n, n, n).transpose(1, 2, 0)
        denominator *= bottom
    return numerators // int(denominator)


def _lattice(echelon: Array, p: int) -> Array:
    """A basis of the integer rows that lie in this subspace modulo p."""
    basis = p * np.eye(echelon.shape[1], dtype=np.int64)
    basis[_pivots(echelon)] = echelon
    return basis


# Matrices modulo small numbers


def _array(a: fmpz_mat) -> Array:
    return np.array([*map(int, a.entries())], object).reshape(a.nrows(), a.ncols())


def _modulo(table: Array, modulus: int) -> Array:
    return (table % modulus).astype(np.int64)


def _power(stack: Array, exponent: int, modulus: int) -> Array:
    power = stack
    for digit in f"{exponent:b}"[1:]:
        power = power @ power % modulus
        if digit == "1":
            power = power @ stack % modulus
    return power


def _pivots(echelon: Array) -> Array:
    return np.asarray((echelon != 0).argmax(axis=1))


def _echelon_form(a: Array, p: int) -> Array:
    """The reduced one, without zero rows."""
    form, rank = nmod_mat(a.shape[0], a.shape[1], (a % p).ravel().tolist(), p).rref()
    entries = form.entries()[: rank * a.shape[1]]
    return np.array([*map(int, entries)], np.int64).reshape(rank, a.shape[1])


def _left_kernel(a: Array, p: int) -> Array:
    """Its reduced echelon form."""
    equations = _echelon_form(a.T, p)
    kernel = np.eye(len(a), dtype=np.int64)
    kernel[:, _pivots(equations)] -= equations.T
    return _echelon_form(kernel, p)
