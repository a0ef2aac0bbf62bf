"""Solve the 144 x 144 system over Q(zeta_55) that extends a representation of L2(11).

An absolutely irreducible representation R of degree m spans all m x m matrices. So a matrix X is
determined by the traces tr(R(h) X), for m^2 elements h whose matrices are a basis. To extend R to a
larger group one reads these traces off a character and solves for X. Here they are the traces of
a known X, so that the answer can be checked.
"""

import json
import lzma
import time
from pathlib import Path

from cyclofield import CyclotomicField, Matrix, identity_matrix, vector

DATA = Path(__file__).parents[1] / "benchmarks" / "data" / "rep-L2_11-12-k55a.json.xz"


def read_generators() -> list[Matrix]:
    data = json.loads(lzma.decompress(DATA.read_bytes()))
    field = CyclotomicField(data["order"])
    return [
        Matrix(field, [[field(entry) for entry in row] for row in m["rows"]]) / m["denominator"]
        for m in data["matrices"]
    ]


def spanning_elements(generators: list[Matrix]) -> list[Matrix]:
    """Words in the generators, the shortest first, whose matrices are a basis of their span."""
    field, degree = generators[0].base_ring(), generators[0].nrows()
    basis = newest = [identity_matrix(field, degree)]
    entries = [basis[0].list()]
    while newest and len(basis) < degree**2:
        candidates = [element * generator for element in newest for generator in generators]
        rows = entries + [candidate.list() for candidate in candidates]
        independent = Matrix(field, rows).pivot_rows()
        newest = [candidates[i - len(basis)] for i in independent[len(basis) :]]
        basis, entries = basis + newest, [rows[i] for i in independent]
    return basis


def main() -> None:
    generators = read_generators()
    field = generators[0].base_ring()
    print(f"Building the system over the {field} ...")
    elements = spanning_elements(generators)
    unknown = elements[-1]
    a = Matrix(field, [element.list() for element in elements])
    b = vector(field, [element.trace_of_product(unknown) for element in elements])

    start = time.perf_counter()
    x = a.solve_right(b)
    seconds = time.perf_counter() - start

    if x.list() != unknown.transpose().list() or a * x != b:
        raise SystemExit("The answer is wrong.")
    print(f"Solved {a.nrows()} x {a.ncols()} in {seconds:.3f} s. The answer is the matrix sought.")


if __name__ == "__main__":
    main()
