"""The `escalier` command, which `python -m escalier` starts too."""

import os
import shutil
import sys

from ._native import run_command


def main() -> None:
    """Runs the command, and ends the process."""
    is_module = os.path.basename(sys.argv[0]) == "__main__.py"
    program = shutil.which("escalier") if is_module else sys.argv[0]
    name = "escalier" if is_module else sys.argv[0]
    run_command([name, *sys.argv[1:]], program and os.path.realpath(program))


if __name__ == "__main__":
    main()
