"""Run every check: style, types, the build, and all tests, notebooks and browser."""

import os
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor

from tools.project import ROOT, SITE

# These do not depend on one another. The longest are first.
FIRST = ("tools.build", "mypy", "ruff check", "ruff format --check")
# Whole files go to a worker, as a notebook's cells must run in order.
PYTEST = "pytest --numprocesses 2 --dist loadfile"


def run(command: str, quietly: bool = True) -> bool:
    """Run a module. A quiet one's output is held back until it ends."""
    start = time.monotonic()
    done = subprocess.run(
        [sys.executable, "-m", *command.split()],
        cwd=ROOT,
        env=os.environ | {"FAMSCHED_SITE": str(SITE), "PYTHONUTF8": "1"},
        stdout=subprocess.PIPE if quietly else None,
        stderr=subprocess.STDOUT,
        encoding="utf-8",
    )
    if quietly:
        seconds = time.monotonic() - start
        print(f"== {command} ({seconds:.0f} s)\n{done.stdout}", flush=True)
    return done.returncode == 0


def main() -> None:
    with ThreadPoolExecutor(2) as pool:
        passed = dict(zip(FIRST, pool.map(run, FIRST), strict=True))
    passed[PYTEST] = run(PYTEST, quietly=False)
    if failed := [command for command, success in passed.items() if not success]:
        sys.exit(f"Failed: {'; '.join(failed)}")


if __name__ == "__main__":
    main()
