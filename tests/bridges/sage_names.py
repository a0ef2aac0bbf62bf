"""SageMath's names. Importing this skips a test module where SageMath is absent."""


import sys
from types import SimpleNamespace

import pytest

from cyclofield.bridges import sage_fields

try:
    sage_fields.start()
except ImportError:
    pytest.skip("needs SageMath", allow_module_level=True)
if "sage.all" not in sys.modules:
    pytest.importorskip("passagemath_gap")  # for the universal cyclotomic field
pytest.importorskip("sage.repl.preparse")

from sage.matrix.constructor import matrix
from sage.modules.free_module_element import vector
from sage.repl.preparse import preparse
from sage.rings.cc import CC
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.integer_ring import ZZ
from sage.rings.number_field.number_field import CyclotomicField, NumberField, QuadraticField
from sage.rings.rational_field import QQ
from sage.rings.universal_cyclotomic_field import UniversalCyclotomicField

__all__ = ["CC", "GF", "QQ", "UCF", "ZZ", "NumberField", "QuadraticField", "preparse", "sage"]

UCF = UniversalCyclotomicField()
# Those that cyclofield has too.
sage = SimpleNamespace(CyclotomicField=CyclotomicField, matrix=matrix, vector=vector)
