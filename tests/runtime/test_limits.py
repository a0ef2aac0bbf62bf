"""What cannot fit is refused before GMP or FLINT can abort. Each test runs under a cap."""

import pytest

from cyclofield import CyclotomicField, LimitError, Matrix, options
from tests.samples import dense
from tests.subprocesses import run

CAP = 2 << 30

TOO_HIGH_AN_ORDER = [
    "CyclotomicField(10**15)",
    "CyclotomicField(huge)",
    "E(997) * E(991) * E(983)",
    "Matrix([[E(997), E(991), E(983), E(977)]])",
    "Matrix([[E(1009)]]) + Matrix([[E(1013)]])",
]
TOO_LARGE = [
    "Matrix(K, 10**7, 10**7)",
    "identity_matrix(CyclotomicField(999983), 100)",
    "vector(K, itertools.count())",
    "vector(K, [huge] * 10**5)",
    "vector(K, [K(huge)] * 10**5)",
    "Matrix(K, 3000, 3000, huge)",
    "Matrix([[huge]])[[0] * 999, [0] * 999]",
    "random_matrix(K, 300, num_bound=huge)",
    "L.random_element(huge)",
    "L.random_element(2, 2**5000)",
    "K(2) ** 10**12",
    "(2 + E(999983)).inverse()",
    "x * huge",
    "x * (huge + L.gen())",
    "x + Fraction(1, huge)",
    "Fraction(1, huge) - x",
    "(huge * L.gen()).conjugate()",
    "Matrix(K, [[2]]) ** 10**12",
    "M.tensor_product(M)",
    "M * huge",
    "M * E(10007)",
    "M + Fraction(1, huge)",
    "M.stack(M[:1] / huge)",
    "(M / huge).list()",
    "(identity_matrix(K, 2000) / huge).det()",
    "(M / huge).solve_right(M)",
    "ones_matrix(K, 10**5, 1) * ones_matrix(K, 1, 10**5)",
]


@pytest.mark.parametrize(
    ("limit", "expressions"), [("max_order", TOO_HIGH_AN_ORDER), ("max_memory", TOO_LARGE)]
)
def test_the_refusal_names_the_limit(limit, expressions):
    script = f"""
        import itertools, sys
        from fractions import Fraction

        options(max_memory=2 * 10**8)
        K, L, huge = CyclotomicField(5), CyclotomicField(10007), 1 << 10**7
        M, x = dense(5, 200), L([1, 2] * 5003)
        for expression in {expressions!r}:
            print(expression, file=sys.stderr)
            try:
                eval(expression)
            except LimitError as error:
                if "{limit}=" in str(error):
                    print(expression)
    """
    assert run(script, CAP).stdout.splitlines() == expressions


def test_the_default_follows_ulimit():
    assert CAP // 4 < int(run("print(options().max_memory)", CAP).stdout) < CAP // 2


def test_memory_that_other_objects_fill_is_not_counted_on():
    script = """
        import mmap
        from cyclofield.runtime import machine

        filled = mmap.mmap(-1, machine.address_space_left() - 10**8)
        try:
            CyclotomicField(5)(3) ** (2 * 10**8)
        except MemoryError as error:
            print(error)
    """
    assert "ulimit" in run(script, CAP).stdout


@pytest.mark.parametrize("threads", [1, 3])
def test_a_failed_allocation_in_the_kernel_is_a_memory_error(threads):
    script = f"""
        import mmap
        from cyclofield.runtime import machine

        options(threads={threads})
        M = dense(3, 1500)
        A = M[:150, :150]
        expected = A[:, :].det()
        filled = mmap.mmap(-1, machine.address_space_left() - 4 * 10**6)
        ballast = []
        try:
            while True:
                ballast.append(bytearray(10**6))
        except MemoryError:
            del ballast[-3:]
        try:
            M.det()
        except MemoryError as error:
            print(error)
        del filled, ballast
        assert A.det() == expected
    """
    assert run(script, CAP).stdout == "std::bad_alloc\n"


def test_the_limits_are_adjustable():
    with options(max_order=10**7):
        assert CyclotomicField(2**21).degree() == 2**20
    with options(max_memory=1000), pytest.raises(LimitError, match="max_memory=1000;"):
        Matrix(CyclotomicField(5), 10, 10)


@pytest.mark.parametrize("order", [1009, 1155])
def test_few_entries_of_a_high_degree_change_field_without_a_table(order):
    m = dense(order, 2) / 3
    with options(max_memory=10**6):
        conjugate, larger = m.conjugate(), m.change_ring(CyclotomicField(4 * order))
        assert larger.change_ring(m.base_ring()) == m
    assert conjugate.list() == [x.conjugate() for x in m.list()]
    assert larger.list() == m.list()
