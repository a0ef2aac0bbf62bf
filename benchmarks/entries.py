"""What each call on matrices and vectors costs for an entry, to show up loops in Python.

    python benchmarks/entries.py [PATTERN]     the calls, or those that match
    python benchmarks/entries.py random        random_matrix beside NumPy
    python benchmarks/entries.py fractions     unrelated denominators beside PARI

The cost of an entry is the slope between two sizes. Arrays take a few nanoseconds for each
coefficient; a loop in Python takes several hundred for each entry.
"""

import inspect
import pickle
import random
import sys
from fnmatch import fnmatch
from fractions import Fraction
from functools import partial

import numpy as np
from timing import seconds

import cyclofield
from cyclofield import CyclotomicField, Matrix, Vector, random_matrix, vector

SIZES = 40, 120
# M is an n x n matrix with denominators, and v a vector of n^2 entries. Each call gets new copies.
CALLS = """
    Matrix(K,integers); Matrix(K,array); Matrix(K,fractions); Matrix(K,numbers); Matrix(numbers)
    Matrix(K,coefficients); Matrix(K,objects); Matrix(K,entries); Matrix(K,n,n,max); Matrix(rows)
    Matrix(K,arrays); Matrix(K,words); Matrix(K,array>0); Matrix(K,n,n,3); Matrix(L,M)
    vector(K,range(n*n)); vector(K,array.ravel()); vector(M); zero_vector(K,n*n)
    identity_matrix(K,n); zero_matrix(K,n); ones_matrix(K,n); diagonal_matrix(v); column_matrix(M)
    random_matrix(K,n); random_matrix(K,n,density=.5,sparse=True); random_vector(K,n*n)
    block_matrix([[M,1],[0,M]]); block_diagonal_matrix(M,M); M.parent().random_element()
    v.parent().random_element(); M.parent()(M); M.parent().one(); v.parent()(v)
    M.list(); M.dict(); M.rows(); M.columns(); M.diagonal(); M.nonzero_positions(); M.density()
    M.denominator(); M.coefficient_array(); M.numpy(); M.numpy(object); M.str(); M.to_string()
    M.apply_map(abs2); M.change_ring(L); M.conjugate(); M.galois_conjugate(-1); M.T; M.H
    M.sparse_matrix(); M.dense_matrix(); M.submatrix(1,1); M[::2,::-1]; M.delete_rows([1])
    M.delete_columns([1]); M.matrix_from_rows(range(n)); M.matrix_from_columns(range(n))
    M.row(1); M.column(1); M.stack(M); M.augment(M); M.block_sum(M); M.tensor_product([[1,2]])
    M.with_swapped_rows(0,1).T; M.with_swapped_columns(0,1).T; M.with_rescaled_row(0,z).T
    M.with_rescaled_col(0,z).T; M.with_added_multiple_of_row(0,1,z).T; M.set_block(0,0,M)
    M.with_added_multiple_of_column(0,1,z).T; M.set_row(0,M[1]); M.set_column(0,M[1])
    M.__setitem__(slice(None),z); M+M; M+1; -M; M*z; M/z; M*3; M*M[0]; M[0]*M; M==M.T; M==1
    hash(Matrix(M,immutable=True)); M.trace(); M.trace_of_product(M); M.is_zero(); M.is_one()
    M.is_scalar(); M.is_diagonal(); M.is_symmetric(); M.is_skew_symmetric(); M.is_hermitian()
    pickle.loads(pickle.dumps(M))
    v.list(); list(v); v.dict(); v[::2]; v+v; v*v; v*z; v==v; v.conjugate(); v.numpy(); repr(v)
    v.dot_product(v); v.hermitian_inner_product(v); M[0].outer_product(M[1]); v.apply_map(abs2)
    v.change_ring(L); v.galois_conjugate(-1); v.to_string(); v.__setitem__(slice(None),v)
    coordinate_matrix(K,n,n,*places,array.ravel()); M.to_string("gap"); M.to_string("latex")
    P.solve_right(P); P.solve_left(P); P.solve_fraction_free(P); P.solver()(P); P**3; P/P
    P.commutator(P); P.symmetric_power(1); P.exterior_power(1); P.is_similar(P)
    P.restrict(P.row_space()); P.decomposition_of_subspace(P.row_space())
""".replace(";", " ").split()
# These need other packages.
OMITTED = "plot", "to_*"


def other_calls():
    """Every other method that takes no argument, on a matrix P whose algebra is cheap."""
    for name, kind in ("P", Matrix), ("v", Vector):
        methods = {method: key for key, method in inspect.getmembers(kind, inspect.isfunction)}
        for method, key in methods.items():
            parameters = [*inspect.signature(method).parameters.values()][1:]
            is_listed = any(f"{name.replace('P', 'M')}.{key}(" in call for call in CALLS)
            is_omitted = any(fnmatch(key, pattern) for pattern in ("_*", *OMITTED))
            if not (is_listed or is_omitted or any(p.default is p.empty for p in parameters)):
                yield f"{name}.{key}()"


def operands(field, n):
    m = random_matrix(field, n, num_bound=99, den_bound=3)
    array = np.arange(n * n).reshape(n, n)
    return {
        **vars(cyclofield),
        "pickle": pickle,
        "K": field,
        "L": CyclotomicField(10),
        "z": field.gen(),
        "n": n,
        "M": m,
        "v": vector(m),
        "P": Matrix(field, np.eye(n, dtype=int)),
        "places": np.divmod(array.ravel(), n),
        "array": array,
        "arrays": [*array],
        "integers": array.tolist(),
        "words": [[*row] for row in array],
        "fractions": [[Fraction(x, 6) for x in row] for row in array.tolist()],
        "numbers": [row.list() for row in m],
        "rows": m.rows(),
        "entries": m.dict(),
        "coefficients": (6 * m).coefficient_array(),
        "objects": m.coefficient_array(),
        "abs2": lambda a: a * a,
    }


def survey(pattern="*", field=None):
    random.seed(0)
    scopes = [operands(field or CyclotomicField(5), n) for n in SIZES]
    slopes = {}
    for call in (call for call in (*CALLS, *other_calls()) if fnmatch(call, pattern)):
        code = f"lambda: (lambda M, P, v: {call})(+M, +P, +v)"
        small, large = (seconds(eval(code, scope), 0.003) for scope in scopes)
        slopes[call] = (large - small) / (SIZES[1] ** 2 - SIZES[0] ** 2)
    print("ns an entry  call")
    for call in sorted(slopes, key=slopes.get, reverse=True):
        print(f"{1e9 * slopes[call]:11.0f}  {call}")


def random_matrices(n=2000):
    print("order  den_bound  random_matrix   NumPy  ratio")
    for order, bound in (1, 1), (1, 2), (5, 1), (5, 2), (5, 30), (1, 1000):
        field = CyclotomicField(order)
        ours = seconds(partial(random_matrix, field, n, num_bound=9, den_bound=bound))
        numpy = seconds(partial(np.random.default_rng().integers, -9, 10, n * n * field.degree()))
        print(f"{order:5}{bound:11}{ours:15.3f}{numpy:8.3f}{ours / numpy:7.1f}")


def fractions():
    """The last row is the sum of the first two. Both systems start from lists of ``Fraction``."""
    from cypari2 import Pari

    pari = Pari(size=2**28)
    calls = {
        "left kernel": (Matrix.left_kernel, lambda a: a.mattranspose().matker()),
        "right kernel": (Matrix.right_kernel, lambda a: a.matker()),
        "rank": (Matrix.rank, lambda a: a.matrank()),
        "determinant": (Matrix.det, lambda a: a.matdet()),
    }
    print("   n  bits  call            ms here  in PARI  of it, building")
    for n, bits in (6, 64), (12, 100), (20, 300):
        rows = [[Fraction(1, 2**bits + n * i + j) for j in range(n)] for i in range(n - 1)]
        flat = [x for row in rows for x in row] + [x + y for x, y in zip(*rows[:2])]
        here, there = partial(Matrix, n, n, flat), partial(pari.matrix, n, n, flat)
        for name, functions in [*calls.items()][:: 1 if n < 20 else 2]:
            times = [
                seconds(lambda f=f, build=build: f(build()), 0.05)
                for f, build in zip((*functions, id), (here, there, there))
            ]
            print(f"{n:4}{bits:6}  {name:14}", *(f"{1e3 * t:8.2f}" for t in times))


if __name__ == "__main__":
    special = {"random": random_matrices, "fractions": fractions}
    special.get(" ".join(sys.argv[1:]), partial(survey, *sys.argv[1:2]))()
