"""The rings Z[x]/(f) in which the engine computes: their primes, images and sizes."""

from cyclofield.rings.cyclotomic.ring import INTEGERS, CyclotomicRing, cyclotomic_ring
from cyclofield.rings.general.maps import Homomorphism
from cyclofield.rings.general.ring import NumberRing, number_ring
from cyclofield.rings.points import Points
from cyclofield.rings.ring import LinearMap, Ring
from cyclofield.rings.sizes import Norms
from cyclofield.rings.streams import PrimeStream

__all__ = [
    "INTEGERS",
    "CyclotomicRing",
    "Homomorphism",
    "LinearMap",
    "Norms",
    "NumberRing",
    "Points",
    "PrimeStream",
    "Ring",
    "cyclotomic_ring",
    "number_ring",
]
