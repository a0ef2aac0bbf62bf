"""Fuzz the loader with atheris: only StorageError and LimitError may come out.

    python scripts/fuzz_storage.py -max_total_time=600

Each input is tried three ways: as a file, as a file whose checksum has been put right, and as the
body of a well-formed file. Whatever loads must print, and must survive being saved again. The seeds
are the test suite's fixtures. Further arguments go to libFuzzer.
"""

import hashlib
import sys
import tempfile
from pathlib import Path

import atheris

with atheris.instrument_imports(include=["cyclofield.storage"], enable_loader_override=False):
    import cyclofield
    from cyclofield.storage import container

FIXTURES = Path(__file__).resolve().parent.parent / "tests" / "storage" / "fixtures"
# Far below the memory at which libFuzzer reports a failure.
MAX_MEMORY = 1 << 25


def check(data: bytes) -> None:
    try:
        value = cyclofield.loads(data)
        repr(value)
        saved = cyclofield.dumps(value)
        again = cyclofield.dumps(cyclofield.loads(saved))
    except (cyclofield.StorageError, cyclofield.LimitError):
        return
    assert again == saved


def fuzz(data: bytes) -> None:
    check(data)
    check(data[:-32] + hashlib.sha256(data[:-32]).digest())
    check(container.wrap(data))


def main() -> None:
    sys.set_int_max_str_digits(0)  # a saved int of any length is printed
    with tempfile.TemporaryDirectory() as corpus, cyclofield.options(max_memory=MAX_MEMORY):
        for number, path in enumerate(sorted(FIXTURES.glob("*/*.cyf"))):
            Path(corpus, f"file-{number}").write_bytes(path.read_bytes())
            Path(corpus, f"body-{number}").write_bytes(container.unwrap(path.read_bytes()))
        atheris.Setup([sys.argv[0], "-timeout=20", *sys.argv[1:], corpus], fuzz)
        atheris.Fuzz()


if __name__ == "__main__":
    main()
