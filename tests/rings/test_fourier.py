import numpy as np
import pytest

from cyclofield.integers.arrays import Integers
from cyclofield.integers.primes import descending_primes
from cyclofield.rings import Points
from cyclofield.rings.fourier import RootsOfUnity


@pytest.mark.parametrize("columns", [1, 9, 35])
@pytest.mark.parametrize(
    ("count", "terms"),
    [(1, 1), (2, 2), (8, 1), (8, 5), (64, 16), (256, 256), (3, 3), (97, 97), (129, 40), (255, 130)],
)
def test_against_evaluation_point_by_point(count, terms, columns):
    points = RootsOfUnity.modulo([next(descending_primes(256)), 257], count)
    array = np.random.default_rng(0).integers(-(2**61), 2**61, (terms, 1, columns))
    primes, images = points.primes[:, None, None], points.evaluate(Integers(array))
    plain = Points(points.primes, points.points).evaluate(Integers(array))
    assert not ((images - plain)[:, :, 0] % primes).any()
    assert (2 * np.abs(images[:, :, 0]) <= primes + 2**13).all()
    padded = np.pad(array[:, 0], [(0, count - terms), (0, 0)])
    assert not ((points.interpolate(images) - padded) % primes).any()


def test_every_number_of_points_with_extreme_values():
    prime, rng = next(descending_primes(128)), np.random.default_rng(0)
    for count in range(1, 129):
        points = RootsOfUnity.modulo([prime], count)
        values = rng.choice([-(prime // 2), prime // 2], (1, count, 3)).astype(np.int32)
        plain = Points(points.primes, points.points).interpolate(values)
        assert not ((points.interpolate(values) - plain) % prime).any()


def test_a_last_part_may_be_shorter_than_the_polynomials():
    points = RootsOfUnity.modulo([257], 70)
    planes = Integers(np.arange(60).reshape(30, 1, 2))
    assert not (
        (points.part(64, 32).evaluate(planes) - points.evaluate(planes)[:, 64:]) % 257
    ).any()
