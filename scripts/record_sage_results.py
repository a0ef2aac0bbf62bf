"""Store what SageMath prints for each expression in tests/matrix/sage_results.txt.

    python -m scripts.record_sage_results

It needs SageMath, or passagemath's packages flint, linbox, modules and pari. To add a case, add a
line ``sage: expression`` to that file and run this again.
"""

from __future__ import annotations

import importlib
from typing import Any

from tests.matrix.sage_table import TABLE, outcome, read_table


def sage_names() -> dict[str, Any]:
    """SageMath's global names."""
    try:
        return vars(importlib.import_module("sage.all"))
    except ImportError:
        for part in "flint", "linbox", "modules", "pari":
            importlib.import_module(f"passagemath_{part}")
    from sage.rings.number_field.number_field import CyclotomicField

    names = vars(importlib.import_module("sage.all__sagemath_modules"))
    return {**names, "CyclotomicField": CyclotomicField}


def main() -> None:
    names = sage_names()
    results = {source: outcome(source, names) for source in read_table()}
    TABLE.write_text("".join(f"sage: {source}\n{text}\n" for source, text in results.items()))
    print(f"recorded {len(results)} results")


if __name__ == "__main__":
    main()
