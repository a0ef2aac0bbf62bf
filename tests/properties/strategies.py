"""What Hypothesis draws, and the comparisons that the properties share."""

from hypothesis import HealthCheck, Phase, settings
from hypothesis import strategies as st

from tests.properties.inputs import Source, plain_rows, random_polynomial

seeds = st.integers(0, 2**32)
sides = st.sampled_from((3, 2, 4, 1, 5, 3, 2, 4, 0))
regimes = st.just(0) | seeds | seeds


def sources(**kinds):
    return seeds.map(lambda seed: Source.random(seed, **kinds))


def number_fields(degrees=(2, 2, 3, 3, 4, 7), **kinds):
    """Sources over random number fields. Few polynomials recur, as each needs its own primes."""
    return seeds.map(
        lambda seed: Source.random(seed, [random_polynomial(seed % 60, degrees)], **kinds)
    )


def seeded(examples, **more):
    """The same examples in every run. Inputs come from seeds, which shrinking cannot simplify."""
    return settings(
        max_examples=examples,
        derandomize=True,
        database=None,
        deadline=None,
        phases=[Phase.explicit, Phase.generate],
        suppress_health_check=[HealthCheck.too_slow],
        **more,
    )


def assert_matrix(source, result, rows, ncols=None):
    """The entries are right, and are stored so that the matrix equals one built afresh."""
    assert plain_rows(result) == rows
    assert result == source.matrix(rows, ncols)


def transposed(rows, ncols):
    return [[row[j] for row in rows] for j in range(ncols)]
