"""Against real SageMath. Complex values come from its embeddings, never from its linear algebra."""

import cmath
import json
import lzma
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest

import cyclofield
from cyclofield import CyclotomicField, E, LimitError, Matrix, Polynomial, Vector, polygen, vector
from tests.bridges.sage_names import sage_or_skip

sage = sage_or_skip()
CC, QQ, ZZ, UCF = sage.CC, sage.QQ, sage.ZZ, sage.UniversalCyclotomicField()
DATA = Path(__file__).parents[2] / "benchmarks" / "data"
SMALL_FILES = [path for path in sorted(DATA.glob("*.json.xz")) if path.stat().st_size < 100_000]
x, z = QQ["x"].gen(), sage.CyclotomicField(7).gen()


def embedded(order, exponent):
    return sage.CyclotomicField(order, embedding=CC(cmath.rect(1, cmath.tau * exponent / order)))


def test_there_is_data():
    assert len(SMALL_FILES) > 20


def test_a_changed_matrix_is_read_anew():
    K = sage.CyclotomicField(5)
    A = sage.matrix(K, [[1, K.gen()], [2, 3]])
    assert Matrix(A)[0, 0] == 1
    A[0, 0] = 7
    assert (A * A)[1, 0] == 20  # reading has left nothing in SageMath's caches
    A[0, 0] = 8
    assert Matrix(A)[0, 0] == 8


@pytest.mark.parametrize("path", SMALL_FILES, ids=lambda path: path.name)
def test_round_trips_of_real_data(path):
    data = json.loads(lzma.decompress(path.read_bytes()))
    K, L = CyclotomicField(data["order"]), sage.CyclotomicField(data["order"])
    for item in data["matrices"]:
        rows, denominator = item["rows"], item["denominator"]
        ours = Matrix(K, [[K(entry) for entry in row] for row in rows]) / denominator
        theirs = sage.matrix(
            L, [[L(QQ["x"]([*map(ZZ, entry)])) / denominator for entry in row] for row in rows]
        )
        assert ours.to_sage() == theirs and ours.to_sage().parent() is theirs.parent()
        assert Matrix(theirs) == ours and Matrix(theirs).base_ring() is K


@pytest.mark.parametrize("order", [1, 2, 3, 4, 6, 7, 10, 12])
@pytest.mark.parametrize(
    "size", [5, 2**62 - 1, 2**62, 2**63 - 1, 2**63, 7**6000], ids=int.bit_length
)
def test_every_kind_of_object(order, size):
    K, L = CyclotomicField(order, "w"), sage.CyclotomicField(order, "w")
    rows, sage_rows = (
        [[g, -size * g**0, 0 * g], [size * g**2, g + 1, g**5]] for g in (K.gen(), L.gen())
    )
    assert K.to_sage() is L and K["t"].to_sage() is L["t"]
    for scale in 1, 6 * size:
        M, S = Matrix(K, rows) / scale, sage.matrix(L, sage_rows) / scale
        assert M.to_sage() == S and Matrix(S) == M and Matrix(S.sparse_matrix()) == M
        assert M[1].to_sage() == S[1] and vector(S[1]) == M[1] and Matrix(S.rows()) == M
        assert M[1, 0].to_sage() == S[1, 0] and K(S[1, 0]) == M[1, 0]
        f = Polynomial(K, M[1], "t")
        assert f.to_sage() == L["t"](S[1].list()) and Polynomial(K, f.to_sage(), "t") == f
        assert Matrix(S).base_ring() is K and M[1, 0].to_sage().parent() is L


def test_spaces_and_factorizations():
    L = sage.CyclotomicField(5)
    space = Matrix([[2, E(5), 0], [0, 0, 3]]).row_space().to_sage()
    assert space == (L**3).span([[2, L.gen(), 0], [0, 0, 1]])
    assert L.gen() * space.gen(0) in space
    factors = (3 * polygen(CyclotomicField(5)) ** 5 - 3).factor().to_sage()
    assert len(factors) == 5 and factors.value() == 3 * L["x"].gen() ** 5 - 3


@pytest.mark.parametrize("shape", [(0, 0), (0, 3), (2, 0)])
@pytest.mark.parametrize("ring", [QQ, UCF, sage.CyclotomicField(5)], ids=str)
def test_empty_matrices(shape, ring):
    assert Matrix(sage.matrix(ring, *shape)).dimensions() == shape
    assert Matrix(*shape).to_sage(ring).parent() is sage.matrix(ring, *shape).parent()
    assert vector(sage.vector(ring, 0)).to_sage(ring) == sage.vector(ring, 0)


def test_results_are_new_and_keep_their_mutability():
    M = Matrix([[E(5), 0]])
    S, v = M.to_sage(), vector([E(5)]).to_sage()
    S[0, 1] = v[0] = 1
    assert Matrix([[E(5), 0]]) == M and Matrix(S) == Matrix([[E(5), 1]])
    assert M[0].to_sage().is_immutable() and Matrix(M, immutable=True).to_sage().is_immutable()


FIELDS = [
    (embedded(7, 3), E(7) ** 3),
    (embedded(3, 2), E(3) ** 2),
    (embedded(4, 3), -E(4)),
    (embedded(6, 5), E(6) ** 5),
    (embedded(12, 5), E(12) ** 5),
    (sage.CyclotomicField(7, embedding=None), E(7)),
    (sage.CyclotomicField(7, embedding=sage.CyclotomicField(21).gen() ** 6), E(7) ** 2),
    (sage.CyclotomicField(7, embedding=embedded(7, 3).gen() ** 2), E(7) ** 6),
    (sage.CyclotomicField(5, embedding=UCF.gen(5) ** 2), E(5) ** 2),
    (sage.QuadraticField(-1), E(4)),
    (sage.QuadraticField(5), E(5) - E(5) ** 2 - E(5) ** 3 + E(5) ** 4),
    (sage.QuadraticField(2, embedding=CC(-1.4).real()), -E(8) - E(8) ** 7),
    (sage.QuadraticField(-12, embedding=CC(0, -3.4)), 2 * E(3) ** 2 - 2 * E(3)),
    (sage.NumberField(x**2 - x - 1, "a", embedding=CC(-0.6).real()), -E(5) - E(5) ** 4),
    (sage.NumberField(2 * x**2 - 1, "a", embedding=CC(0.7).real()), (E(8) + E(8) ** 7) / 2),
    (sage.NumberField(x**4 + 1, "a", embedding=CC(-0.7, 0.7)), E(8) ** 3),
    (
        sage.NumberField(x**3 + x**2 - 2 * x - 1, "a", embedding=z + 1 / z),
        E(7) + E(7) ** 6,
    ),
]


@pytest.mark.parametrize(("ring", "generator"), FIELDS, ids=range(len(FIELDS)))
def test_embeddings_are_honoured(ring, generator):
    a, g = ring.gen(), generator
    S, M = sage.matrix(ring, [[a, a**2 / 3], [1, 5 - a]]), Matrix([[g, g**2 / 3], [1, 5 - g]])
    assert Matrix(S) == M and vector(S[0]) == M[0] and g.parent()(a) == g
    assert M.to_sage(ring).list() == S.list() and M.to_sage(ring).base_ring() is ring
    assert cyclofield.det(S) == a * (5 - a) - a**2 / 3 and cyclofield.det(S).parent() is ring
    with pytest.raises(ValueError, match="does not lie"):
        E(11).to_sage(ring)


def test_a_number_outside_a_subfield_is_refused():
    for number, ring in (E(5), sage.QuadraticField(5)), (E(3), QQ), (E(1) / 2, ZZ):
        with pytest.raises(ValueError, match="does not lie"):
            number.to_sage(ring)


@pytest.mark.parametrize(
    "ring",
    [
        sage.GF(5),
        CC,
        QQ["x"],
    ],
    ids=str,
)
def test_other_rings_are_refused(ring):
    for convert in Matrix, cyclofield.det:
        with pytest.raises(TypeError, match="ring must be"):
            convert(sage.matrix(ring, [[ring.gen()]]))
    with pytest.raises(TypeError):
        E(4).to_sage(ring)


def test_the_universal_field():
    e = UCF.gen
    S = sage.matrix(UCF, [[e(9) / 2, e(4) + e(3)], [0, -(7**99) * e(6)]])
    M = Matrix([[E(9) / 2, E(4) + E(3)], [0, -(7**99) * E(6)]])
    assert Matrix(S) == M and M.to_sage(UCF) == S and Matrix(S.rows()) == M
    assert np.allclose(np.array(Matrix(S)), [[complex(entry) for entry in row] for row in S])
    assert CyclotomicField(18)(e(9)) == E(9) and E(2).to_sage(UCF) == -1


def test_limits_come_before_conversion():
    with pytest.raises(LimitError):
        Matrix(sage.matrix(sage.CyclotomicField(7), 10**7, 10**7, sparse=True), sparse=False)
    with pytest.raises(LimitError, match="max_order"):
        Matrix([[UCF.gen(p) for p in (997, 991, 983)]])


def test_sages_constructors_take_our_values():
    L, M = sage.CyclotomicField(21), Matrix([[1, E(7)]])
    assert sage.matrix(L, M) == sage.matrix(L, M[0]) == sage.matrix(L, [[1, L.gen() ** 3]])
    assert sage.vector(M[0]) == M[0].to_sage() and L(E(7)) == L.gen() ** 3
    with pytest.raises(ValueError, match="does not lie"):
        L(E(5))


def test_the_preparser():
    session = {"Integer": ZZ, **vars(cyclofield)}
    source = """
K.<z> = CyclotomicField(7)
R.<t> = K[]
M = Matrix(K, 2, 2, [1/2, z^3, 0, 2])
M[1, 0] = 3/4
results = [M[0, 1], 1/2 * M[-1], (2 * M^-1 * M - 1)[0:1, [0, 1]], z^-1 * z + 1/2, (t^2 - 1/2)(2)]
"""
    exec(sage.preparse(source), session)
    K = CyclotomicField(7, "z")
    assert session["K"] is K and isinstance(session["results"][1], Vector)
    assert list(map(str, session["results"])) == ["z^3", "(3/8, 1)", "[1 0]", "3/2", "7/2"]


def test_to_sage_starts_sage():
    source = "from cyclofield import *; print(Matrix([[E(5), 2]]).to_sage().parent())"
    result = subprocess.run([sys.executable, "-c", source], capture_output=True, text=True)
    assert "1 by 2 dense matrices over Cyclotomic Field of order 5" in result.stdout


@pytest.mark.parametrize("ring", [ZZ, QQ, z.parent(), UCF], ids=["ZZ", "QQ", "CF", "UCF"])
def test_sparse_matrices_cross_by_their_nonzero_entries(ring):
    n, entry = 10**5, ring.gen(7) if ring is UCF else 3 * ring.gen()
    theirs = sage.matrix(ring, n, n + 1, {(0, n): entry, (7, 2): -1}, sparse=True)
    ours = Matrix(theirs)
    assert ours.is_sparse() and ours.dict() == {(0, n): vector([entry])[0], (7, 2): -1}
    back = ours.to_sage(ring)
    assert back.is_sparse() and back.dimensions() == (n, n + 1) and back.dict() == theirs.dict()
    row = vector(ours[7].to_sage(ring))
    assert row.is_sparse() and row == ours[7]
    assert cyclofield.rank(theirs) == 2
    assert Matrix(sage.matrix(ring, 2, 3, sparse=True)).to_sage(ring).is_zero()
