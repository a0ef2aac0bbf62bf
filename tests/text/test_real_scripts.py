"""Each system runs a script, and prints the matrices that the reader claims to find in it."""

import warnings

import pytest

from cyclofield import parse_matrices, parse_matrix
from tests.bridges.sage_names import sage_or_skip
from tests.text.systems import run_gap

GAP = """
a := [[0, 1], [E(3), 2]];; b := DiagonalMat([E(4), -1]);;
sum := a + 1 - b / 2;; quotient := a / b;; conjugate := -a^b * a^-2;; scaled := 2 / a;;
product := KroneckerProduct(a, b);; blocks := DirectSumMat(a, TransposedMat(a));;
galois := GaloisCyc(a, 2) * ComplexConjugate(b);; stacked := Concatenation(a, b);;
row := [1, 2];; twice := [row, row];; twice[1][1] := 5;;
c := StructuralCopy(a);; shallow := ShallowCopy(c);; shallow[2][2] := 7;; shallow[1] := [3, 4];;
data := [rec(S := c)];; Add(data, rec());; data[2].T := IdentityMat(2);; data[2].T[1, 2] := 3;;
G := Group(c, b);; c[1][1] := 9;; first := GeneratorsOfGroup(G)[1];;
cycles := PermutationMat((1,2,3)(4,5), 6);;
once := c^1;; same := 1 * c;; c[1][2] := 8;;
"""
SAGE = """
K.<z> = CyclotomicField(12)
a = matrix(K, 2, [0, 1, z, 2]); b = diagonal_matrix([z^3, -1], sparse=False)
total = a + 1 - b / 2
quotient = a / b * ~a
product = a.tensor_product(b).H
blocks = block_matrix([[a, 0], [1, b.T]])
roots = matrix([[K.zeta(), K.zeta(3), K([1, 2, 0, 0]), 1//z, K.0]])
repeated = matrix(ZZ, [[1] * 2 + [3]] * 2)
wide = column_matrix([[1, 2, 3], [4, 5, 6]])
alias = a; other = copy(a); alias[0, -1] = 5
data = {"m": [MatrixSpace(K, 2)(3), matrix(K, 2, 2, [z, 1, 3, 4])]}
"""
SAGE_IMPORTS = """
from copy import copy
from sage.matrix.matrix_space import MatrixSpace
from sage.matrix.special import block_matrix, column_matrix, diagonal_matrix
from sage.rings.integer import Integer
"""
SYMPY = """
from sympy import *
a = Matrix([[0, Rational(1, 2)], [I, exp(2*pi*I/3)]])
column = Matrix([1, 2, 3])
blocks = diag(a.H, 2) * eye(3)
roots = Matrix([[(-1)**Rational(2, 3), sqrt(2 + sqrt(2)), cos(pi/5), E**(I*pi/4), sqrt(-I)]])
"""
PARI = """
w = Mod(t, t^2 + t + 1); a = [0, 1; w, 2]; b = a; b[1, 2] = 5;
rows = Mat([[1, 2], [3, 4]]~); columns = Mat([[1, 2]~, [3, 4]~]);
c = a~ * b^-1 / matdiagonal([2, w]);
"""


def read(text, count):
    with warnings.catch_warnings(action="error"):
        found = parse_matrices(text)
    assert len(found) == count
    return found


def test_gap():
    found = read(GAP, 21)
    printed = run_gap(GAP + f"Print([{', '.join(found)}]);").stdout
    assert dict(zip(found, parse_matrix(printed), strict=True)) == found


def test_sage():
    names = dict(vars(sage_or_skip()))
    exec(SAGE_IMPORTS, names)
    exec(pytest.importorskip("sage.repl.preparse").preparse_file(SAGE), names)
    for name, matrix in read(SAGE, 13).items():
        theirs = eval(name.replace(".m", "['m']"), names)
        assert parse_matrix(theirs.str(), 12) == matrix, name


def test_sympy():
    names = {}
    exec(SYMPY, names)
    for name, matrix in read(SYMPY, 4).items():
        assert names[name].shape == matrix.dimensions()
        assert [*map(complex, names[name])] == pytest.approx([*map(complex, matrix.list())])


def test_pari():
    gp = pytest.importorskip("cypari2").Pari()
    for name, matrix in read(PARI, 5).items():
        theirs = gp(f"my(w, a, b, c, rows, columns); {PARI.replace(chr(10), ' ')} {name}")
        assert parse_matrix(str(theirs)) == matrix, name
