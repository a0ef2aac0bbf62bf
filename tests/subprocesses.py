"""Running a script in an interpreter of its own, under caps on memory and time."""

import os
import subprocess
import sys
from pathlib import Path
from textwrap import dedent

_PRELUDE = "from cyclofield import *\nfrom tests.samples import dense\n"
_CAP = "import resource\nresource.setrlimit(resource.RLIMIT_AS, ({0}, {0}))\n"


def run(script, memory=None, **streams):
    """The finished process, which must have succeeded. ``memory`` caps its address space."""
    folders = [str(Path(__file__).parents[1]), os.environ.get("PYTHONPATH")]
    process = subprocess.run(
        [sys.executable, "-c", (_CAP.format(memory) if memory else "") + _PRELUDE + dedent(script)],
        env={
            **os.environ,
            "PYTHONPATH": os.pathsep.join(filter(None, folders)),
            "OPENBLAS_NUM_THREADS": "1",  # each of its threads reserves address space
        },
        text=True,
        timeout=120,
        **{"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, **streams},
    )
    assert process.returncode == 0, process.stderr
    return process
