"""Relations among Manin symbols, from the benchmark, with dimensions that are known."""

import runpy
from pathlib import Path

_BENCHMARK = Path(__file__).parents[1] / "benchmarks" / "manin_symbols.py"
relations = runpy.run_path(str(_BENCHMARK))["relations"]
