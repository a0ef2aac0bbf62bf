"""SageMath's names, for the tests that need it."""

import sys
from types import SimpleNamespace

import pytest

from cyclofield.bridges.sagemath import sage_fields

_MODULES = {
    "matrix.constructor": ["matrix"],
    "modules.free_module_element": ["vector"],
    "repl.preparse": ["preparse"],
    "rings.cc": ["CC"],
    "rings.finite_rings.finite_field_constructor": ["GF"],
    "rings.integer_ring": ["ZZ"],
    "rings.number_field.number_field": ["CyclotomicField", "NumberField", "QuadraticField"],
    "rings.rational_field": ["QQ"],
    "rings.universal_cyclotomic_field": ["UniversalCyclotomicField"],
}


def sage_or_skip():
    try:
        sage_fields.start()
    except ImportError:
        pytest.skip("needs SageMath", allow_module_level=True)
    if "sage.all" not in sys.modules:
        pytest.importorskip("passagemath_gap")  # for the universal cyclotomic field
    return SimpleNamespace(
        **{
            name: getattr(pytest.importorskip(f"sage.{module}"), name)
            for module, names in _MODULES.items()
            for name in names
        }
    )
