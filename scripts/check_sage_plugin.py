"""Run SageMath's own doctests without the plugin, with it, and with its threshold at zero.

python scripts/check_sage_plugin.py [--results FOLDER] [--modes plain enabled zero] [FILE ...]

The examples are read from the installed SageMath, and judged by its own runner. The status is 1 if
one fails with the plugin that passes without. Results that are in FOLDER already are not run again.
"""

import argparse
import contextlib
import doctest
import json
import os
import subprocess
import sys
import tempfile
from pathlib import Path

FILES = [
    "matrix/matrix_cyclo_*.pyx",
    "matrix/matrix2.pyx",
    "modules/free_module.py",
    "modular/modsym/*.py",
    "modular/modsym/*.pyx",
]
MODES = "plain", "enabled", "zero"


def sage_names():
    names = {"__name__": "__main__"}
    try:
        exec("from sage.all import *", names)
    except ImportError:
        for part in "repl", "modules", "flint", "pari", "linbox", "ntl", "gap", "groups", "schemes":
            with contextlib.suppress(ImportError):
                exec(f"from passagemath_{part} import *", names)
    return names


def run_file(path, mode, output):
    """In a process of its own: which examples pass and fail, and how many calls were served."""
    names = sage_names()
    from sage.doctest import forker, parsing
    from sage.doctest.control import DocTestController, DocTestDefaults
    from sage.doctest.sources import FileDocTestSource
    from sage.doctest.util import RecordingDict

    import cyclofield.sage

    options = DocTestDefaults(optional={"sage", "optional"}, random_seed=0, warn_long=0)
    options.environment = "passagemath_repl" if "sage.all" not in sys.modules else "sage.all"
    forker.init_sage(DocTestController(options, []))
    if mode != "plain":
        cyclofield.sage.enable(0 if mode == "zero" else None)
    passed, failed = [], {}

    class Runner(forker.SageDocTestRunner):
        def report_success(self, out, test, example, got, **_):
            passed.append(str(test.lineno + example.lineno + 1))

        def report_failure(self, out, test, example, got, *_):
            failed[str(test.lineno + example.lineno + 1)] = f"{example.source}gave {got[-600:]}"

        def report_unexpected_exception(self, out, test, example, exc_info):
            self.report_failure(out, test, example, repr(exc_info[1]))

    flags = doctest.NORMALIZE_WHITESPACE | doctest.ELLIPSIS
    runner = Runner(parsing.SageOutputChecker(), sage_options=options, optionflags=flags)
    source = FileDocTestSource(path, options)
    options.optional |= {*source.file_optional_tags}  # SageMath does not detect all that it has
    runner.basename, runner.filename = source.basename, path
    for test in source.create_doctests(RecordingDict(names))[0]:
        runner.run(test)
    calls = sum(hook.calls for hook in cyclofield.sage.status().values())
    Path(output).write_text(json.dumps({"passed": passed, "failed": failed, "calls": calls}))


def result_of(path, mode, folder):
    output = Path(folder, f"{path.parent.name}.{path.name}.{mode}.json").absolute()
    if not output.exists():
        command = [sys.executable, Path(__file__).absolute(), "--one", path, mode, output]
        subprocess.run(command, stdin=subprocess.DEVNULL, check=True, cwd=folder)
    return json.loads(output.read_text())


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("files", nargs="*", default=FILES, help="patterns below the package sage")
    parser.add_argument("--results", metavar="FOLDER")
    parser.add_argument("--modes", nargs="+", choices=MODES, default=MODES)
    parser.add_argument("--one", nargs=3, help=argparse.SUPPRESS)
    arguments = parser.parse_args()
    if arguments.one:
        run_file(*arguments.one)
        return 0
    import sage

    lost = 0
    with tempfile.TemporaryDirectory() as temporary:
        os.makedirs(folder := arguments.results or temporary, exist_ok=True)
        for pattern in arguments.files:
            paths = sorted(path for root in sage.__path__ for path in Path(root).glob(pattern))
            if not paths:
                raise SystemExit(f"this SageMath has no source {pattern}")
            for mode in arguments.modes:
                passed = failed = calls = 0
                for path in paths:
                    plain, result = result_of(path, "plain", folder), result_of(path, mode, folder)
                    passed, failed = passed + len(result["passed"]), failed + len(result["failed"])
                    calls += result["calls"]
                    for line in sorted({*plain["passed"]} - {*result["passed"]}, key=int):
                        print(f"{path.name}:{line}, {mode}: {result['failed'].get(line)}")
                        lost += 1
                print(
                    f"{pattern:28} {mode:8} {passed:5} pass {failed:4} fail {calls:6} calls served"
                )
    print(f"{lost} fail only with the plugin")
    return 1 if lost else 0


if __name__ == "__main__":
    sys.exit(main())
