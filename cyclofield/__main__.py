"""``python -m cyclofield`` is the command ``cyclofield``."""

import sys

from cyclofield.cli import main

if __name__ == "__main__":
    sys.exit(main())
