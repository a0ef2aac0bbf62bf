"""The compiled loops, in the variant that suits this processor. ``__init__.pyi`` describes them."""

import os
from importlib import import_module

from _cyclofield_kernel.portable import supported_variants

from cyclofield.runtime.settings import current

VARIANT = os.environ.get("CYCLOFIELD_KERNEL") or supported_variants()[0]
if VARIANT not in supported_variants():
    raise ImportError(
        f"CYCLOFIELD_KERNEL is {VARIANT!r}, but this processor runs only "
        + ", ".join(supported_variants())
    )

_module = import_module(f"_cyclofield_kernel.{VARIANT}")
_module.ask_for_threads(lambda: current().threads)
globals().update({name: item for name, item in vars(_module).items() if not name.startswith("_")})
