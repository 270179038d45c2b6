"""Race the search against HiGHS, CP-SAT and prefix-dp."""

import argparse
import json
import platform
import sys
from collections.abc import Callable, Iterator
from importlib import import_module
from importlib.metadata import version
from pathlib import Path
from statistics import geometric_mean
from time import perf_counter
from typing import Any

import famsched
from benchmarks.compact_model import Answer, Model, cp_sat, highs
from benchmarks.report import hardware, store, table
from famsched import Instance, TooLargeError, read_instance, solve, validate
from famsched.examples import kiln, staircase_instance

STORED = Path(famsched.__file__).parent / "course" / "benchmark.json"
PEERS = {"HiGHS": highs, "CP-SAT": cp_sat}
SOLVERS = ["search", *PEERS, "prefix-dp"]
# Families, jobs in each, and how many dates they share, if they do.
SHAPES = (5, 20, None), (10, 10, None), (20, 10, None), (50, 5, None)
SHARED_DATES = (50, 4, 5), (200, 5, 10)
SPREADS = 0.5, 1, 1.5, 2

Record = dict[str, Any]


def generated(seed: int) -> Iterator[tuple[Record, Instance]]:
    for families, size, dates in (*SHAPES, *SHARED_DATES):
        for spread in SPREADS:
            shared = f"-k{dates}" if dates else ""
            name = f"m{families}-n{families * size}{shared}-spread{spread}"
            settings: Record = {"seed": seed, "families": families, "size": size}
            settings |= {"spread": spread, "longest": 1000, "dates": dates}
            yield {"name": name, "generator": settings}, staircase_instance(**settings)
            seed += 1


def from_folder(folder: Path) -> Iterator[tuple[Record, Instance]]:
    for path in sorted(folder.glob("*.csv")):
        yield {"name": path.stem}, read_instance(path)


def own(instance: Instance, method: str, limit: float) -> Answer:
    try:
        result = solve(instance, method, time_limit=limit)
    except TooLargeError:
        return Answer(None, None)
    if result.method != method:  # It ran out of time, and gave way to the family rule.
        return Answer(None, None)
    validate(instance, result.schedule)
    return Answer(result.makespan, result.lower_bound)


def timed(solver: Callable[..., Answer], *arguments: object) -> Record:
    began = perf_counter()
    makespan, bound = solver(*arguments)
    return {
        "seconds": round(perf_counter() - began, 5),
        "makespan": makespan,
        "bound": bound,
        "optimal": makespan is not None and makespan == bound,
    }


def race(instance: Instance, limit: float, solvers: list[str]) -> dict[str, Record]:
    """Run the solvers one after another. Writing the peers' model is not timed."""
    model = Model(instance) if PEERS.keys() & solvers else None
    return {
        name: timed(PEERS[name], model, limit)
        if name in PEERS
        else timed(own, instance, name, limit)
        for name in solvers
    }


def charged(run: Record, limit: float) -> float:
    """Return the time to a proof, or the limit if there was none by then."""
    seconds: float = run["seconds"]
    return min(seconds, limit) if run["optimal"] else limit


def summarise(records: list[Record], limit: float) -> Record:
    proved = dict.fromkeys(records[0]["runs"], 0)
    ratios, slower, longer, contradicted = [], [], [], []
    for record in records:
        runs, name = record["runs"], record["name"]
        for solver, run in runs.items():
            proved[solver] += charged(run, limit) < limit
        times = [charged(runs[peer], limit) for peer in PEERS if peer in runs]
        ratios.append(min(times, default=limit) / charged(runs["search"], limit))
        if ratios[-1] < 1:
            slower.append(name)
        best = min(r["makespan"] for r in runs.values() if r["makespan"] is not None)
        if runs["search"]["makespan"] > best:
            longer.append(name)
        if any(r["bound"] is not None and r["bound"] > best for r in runs.values()):
            contradicted.append(name)
    raced = PEERS.keys() & proved.keys()
    return {
        "proved": proved,
        "speed_up": round(geometric_mean(ratios), 1) if raced else None,
        "slower": slower,
        "longer": longer,
        "contradicted": contradicted,
    }


def cell(run: Record) -> str:
    if run["optimal"]:
        return f"{run['seconds']:.3f} s"
    if run["makespan"] is None or run["bound"] is None:
        return "no answer"
    return f"{run['bound']} to {run['makespan']}"


def row(record: Record) -> list[str]:
    return [record["name"], *map(cell, record["runs"].values())]


def conclusion(results: Record) -> str:
    summary = results["summary"]
    versions = ", ".join(map(" ".join, results["versions"].items()))
    lines = [
        f"Speed against the faster peer: {summary['speed_up']}×."
        if summary["speed_up"]
        else "No peer ran.",
        f"A peer proved it sooner: {', '.join(summary['slower']) or 'never'}.",
        f"Another schedule was shorter: {', '.join(summary['longer']) or 'never'}.",
        f"A bound passed a makespan: {', '.join(summary['contradicted']) or 'never'}.",
        f"Limit {results['time_limit']:g} s; {results['hardware']}; {versions}.",
    ]
    return "\n".join(f"- {line}" for line in lines)


def versions(solvers: list[str]) -> dict[str, str]:
    found = {"Python": platform.python_version(), "famsched": famsched.__version__}
    if "HiGHS" in solvers:
        found["SciPy"] = version("scipy")
        core = import_module("scipy.optimize._highspy._core")
        parts = "MAJOR", "MINOR", "PATCH"
        found["HiGHS"] = ".".join(
            str(getattr(core, f"HIGHS_VERSION_{p}")) for p in parts
        )
    if "CP-SAT" in solvers:
        found["OR-Tools"] = version("ortools")
    return found


def parse(arguments: list[str]) -> argparse.Namespace:
    parser = argparse.ArgumentParser("python -m benchmarks.race", description=__doc__)
    add = parser.add_argument
    add("folder", nargs="?", type=Path, help="CSV files to use, not the generator")
    add("--time-limit", type=float, default=10.0, help="seconds for each run (10)")
    add("--seed", type=int, default=1, help="of the first generated instance (1)")
    add("--against", nargs="*", choices=SOLVERS[1:], default=SOLVERS[1:])
    add("--store", action="store_true", help="write the results to the book and README")
    options = parser.parse_args(arguments)
    if not options.time_limit > 0:
        parser.error("the time limit must be positive")
    if options.folder and not any(options.folder.glob("*.csv")):
        parser.error(f"there are no CSV files in {options.folder}")
    if options.store and (options.folder or options.against != SOLVERS[1:]):
        parser.error("only a race of all the solvers on the generator is stored")
    return options


def main(arguments: list[str]) -> int:
    options = parse(arguments)
    limit, solvers = options.time_limit, ["search", *options.against]
    try:
        race(kiln(), limit, solvers)  # so that no timed run has to load a library
    except ModuleNotFoundError as error:
        sys.exit(f"{error}. Install the peers with: pip install -e '.[benchmark]'")
    cases = from_folder(options.folder) if options.folder else generated(options.seed)
    records, header = [], ["instance", *solvers]
    print(table(header, []))
    for record, instance in cases:
        record["jobs"], record["families"] = len(instance.jobs), len(instance.families)
        record["dates"] = len({job.release for job in instance.jobs})
        record["runs"] = race(instance, limit, solvers)
        records.append(record)
        print(f"| {' | '.join(row(record))} |", flush=True)
    results: Record = {
        "command": " ".join(["python -m benchmarks.race", *arguments]),
        "time_limit": limit,
        "versions": versions(solvers),
        "hardware": hardware(),
        "solvers": solvers,
        "instances": records,
        "summary": summarise(records, limit),
    }
    proved = [
        f"proved, of {len(records)}",
        *map(str, results["summary"]["proved"].values()),
    ]
    print(f"| {' | '.join(proved)} |\n\n{conclusion(results)}")
    if options.store:
        STORED.write_text(json.dumps(results, indent=1) + "\n", encoding="utf-8")
        rows = table(header, [*map(row, records), proved])
        store("race", f"{rows}\n\n{conclusion(results)}")
    return 1 if results["summary"]["contradicted"] else 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
