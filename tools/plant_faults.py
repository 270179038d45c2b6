"""Show that the book can fail: plant faults in a copy, and run the notebooks."""

import os
import re
import shutil
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

from tools.project import ROOT


class Fault(NamedTuple):
    name: str
    module: str
    right: str
    wrong: str
    chapter: str


FAULTS = [
    Fault(
        "batches sorted by their first job",
        "model",
        "batches.sort(key=lambda jobs: max(",
        "batches.sort(key=lambda jobs: min(",
        "01-model",
    ),
    Fault(
        "brute force never takes a whole family",
        "algorithms/brute_force",
        "range(1, len(waiting) + 1)",
        "range(1, max(2, len(waiting)) if waiting else 0)",
        "01-model",
    ),
    Fault(
        "no exchange on a tie",
        "algorithms/exchange",
        "job.processing <= batches",
        "job.processing < batches",
        "02-structure",
    ),
    Fault(
        "a dominated job joins the wrong run",
        "algorithms/staircase",
        "groups[bisect_left(releases, release)]",
        "groups[-1]",
        "02-structure",
    ),
    Fault(
        "Y is one too large",
        "reductions",
        "self.threshold = 3 * t * X",
        "self.threshold = 1 + 3 * t * X",
        "03-strong-hardness",
    ),
    Fault(
        "the dates lack ΔB",
        "reductions",
        "3 * self.X + self.delta * self.B",
        "3 * self.X",
        "03-strong-hardness",
    ),
    Fault(
        "the second date is one late",
        "reductions",
        "(2 * self.H, self.M + a)",
        "(2 * self.H + 1, self.M + a)",
        "04-two-dates",
    ),
    Fault(
        "prefix DP: y starts at 1",
        "algorithms/prefix_dp",
        "for y in range(x[i])]",
        "for y in range(x[i] > 1, x[i])]",
        "05-prefix-dp",
    ),
    Fault(
        "prefix DP: the release of the job before",
        "algorithms/prefix_dp",
        "= r[size - 1],",
        "= r[max(0, size - 2)],",
        "05-prefix-dp",
    ),
    Fault(
        "interval DP: a_i stops one short",
        "algorithms/interval_dp",
        "max(1, min(gap, work))",
        "max(1, min(gap, work) - 1)",
        "06-interval-dp",
    ),
    Fault(
        "interval DP: the printed value",
        "algorithms/interval_dp",
        "max(map(add, a, loads), default=0)",
        "sum(a[-1:] + loads[-1:])",
        "06-interval-dp",
    ),
    Fault(
        "load DP: a batch misses its own date",
        "algorithms/load_dp",
        "bisect_right(self.dates, run[-1].release)",
        "bisect_right(self.dates, run[-1].release) - 1",
        "06-interval-dp",
    ),
    Fault(
        "load DP: it prunes one too soon",
        "algorithms/load_dp",
        "max((first, *rest)) < beat and",
        "max((first, *rest)) < beat - 1 and",
        "06-interval-dp",
    ),
    Fault(
        "the lower bound counts a family twice",
        "algorithms/family_rule",
        "job.processing - longest.get(job.family, 0)",
        "job.processing",
        "07-family-rule",
    ),
    Fault(
        "dates are rounded up",
        "algorithms/approximation",
        "job.release // delta * delta",
        "-(-job.release // delta) * delta",
        "08-ptas",
    ),
    Fault(
        "lengths are rounded up",
        "algorithms/approximation",
        "job.processing // nu",
        "-(-job.processing // nu)",
        "08-ptas",
    ),
]


def failure(chapter: str, fault: Fault | None = None) -> str | None:
    """Run a chapter on a copy of the package, and return what it raised, if anything.

    Only an error in a cell counts. A picture that merely changes does not.
    """
    with TemporaryDirectory() as scratch:
        copy = Path(scratch)
        shutil.copytree(ROOT / "famsched", copy / "famsched")
        shutil.copy(ROOT / "book" / f"{chapter}.ipynb", copy)
        if fault:
            path = copy / "famsched" / f"{fault.module}.py"
            planted = path.read_text("utf-8").replace(fault.right, fault.wrong)
            path.write_text(planted, "utf-8")
        run = subprocess.run(
            [sys.executable, "-m", "jupyter", "execute", f"{chapter}.ipynb"],
            cwd=copy,
            env={**os.environ, "PYTHONPATH": scratch, "PYTHONUTF8": "1"},
            capture_output=True,
            encoding="utf-8",
        )
    if run.returncode == 0:
        return None
    return re.sub(r"\x1b\[[\d;]*m", "", run.stderr).strip().splitlines()[-1][:90]


def main() -> int:
    chapters = sorted({fault.chapter for fault in FAULTS})
    with ThreadPoolExecutor(2) as pool:
        for chapter, error in zip(chapters, pool.map(failure, chapters), strict=True):
            if error:
                print(f"{chapter} fails even without a fault: {error}")
                return 1
        caught = 0
        errors = pool.map(lambda fault: failure(fault.chapter, fault), FAULTS)
        for fault, error in zip(FAULTS, errors, strict=True):
            outcome = f"caught by {fault.chapter}: {error}" if error else "MISSED"
            print(f"{fault.name}\n    {outcome}", flush=True)
            caught += bool(error)
    print(f"The notebooks caught {caught} of {len(FAULTS)} faults.")
    return caught < len(FAULTS)


if __name__ == "__main__":
    sys.exit(main())
