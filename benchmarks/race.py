"""Race the search against HiGHS, CP-SAT and prefix-dp."""

import argparse
import json
import platform
import sys
from collections.abc import Callable, Iterator
from importlib import import_module
from importlib.metadata import version
from itertools import count
from math import inf
from pathlib import Path
from statistics import geometric_mean
from time import perf_counter
from typing import Any

import famsched
import famsched_book
from benchmarks.compact_model import Answer, Model, cp_sat, highs
from benchmarks.report import hardware, store, table
from famsched import Instance, TooLargeError, read_instance, solve, validate
from famsched_book.chapters.search.cases import partition
from famsched_book.examples import kiln, shop_instance, staircase_instance

STORED = Path(famsched_book.__file__).parent / "chapters/search/benchmark.json"
PEERS = {"HiGHS": highs, "CP-SAT": cp_sat}
SOLVERS = ["search", *PEERS, "prefix-dp"]
# Families, jobs in each, and how many dates they share, if they do.
SHAPES = (5, 20, None), (10, 10, None), (20, 10, None), (50, 5, None)
SHARED_DATES = (50, 4, 5), (200, 5, 10)
SPREADS = 0.5, 1, 1.5, 2
# Jobs and families of the ordinary tables, and then their load and width.
SHOPS = (300, 15), (1000, 40), (2000, 80), (5000, 30), (10_000, 60), (20_000, 150)
LOADS = (0.8, 0.5), (1.4, 0.3), (2.2, 0.7)
# How many numbers there are to split in halves, and a bound on them.
PARTITIONS = (12, 10**6), (24, 10**6), (20, 10**4), (60, 10**4), (100, 10**4), (40, 999)
DEFEATS = {
    "slower": "A peer proved it sooner",
    "longer": "Another schedule was shorter",
    "wider": "Another gap was narrower",
    "contradicted": "A bound passed a makespan",
}

Record = dict[str, Any]


def generated(seed: int) -> Iterator[tuple[Record, Instance]]:
    seeds = count(seed)
    for families, size, dates in (*SHAPES, *SHARED_DATES):
        for spread in SPREADS:
            shared = f"-k{dates}" if dates else ""
            name = f"m{families}-n{families * size}{shared}-spread{spread}"
            settings: Record = {"seed": next(seeds), "families": families, "size": size}
            settings |= {"spread": spread, "longest": 1000, "dates": dates}
            record = {"name": name, "kind": "undominated", "generator": settings}
            yield record, staircase_instance(**settings)
    for jobs, families in SHOPS:
        for load, width in LOADS:
            name = f"m{families}-n{jobs}-load{load}-width{width}"
            settings = {"seed": next(seeds), "jobs": jobs, "families": families}
            settings |= {"load": load, "width": width}
            record = {"name": name, "kind": "ordinary", "generator": settings}
            yield record, shop_instance(**settings)
    for size, largest in PARTITIONS:
        settings = {"seed": next(seeds), "size": size, "largest": largest}
        name = f"m{size}-below{largest}"
        record = {"name": name, "kind": "partition", "generator": settings}
        yield record, partition(**settings).instance


def from_folder(folder: Path) -> Iterator[tuple[Record, Instance]]:
    for path in sorted(folder.glob("*.csv")):
        yield {"name": path.stem, "kind": folder.name}, read_instance(path)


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


def charged(run: Record, limit: float) -> float:
    """Return the time to a proof, or the limit if there was none by then."""
    seconds: float = run["seconds"]
    return min(seconds, limit) if run["optimal"] else limit


def gap(run: Record) -> float:
    return (
        inf
        if None in (run["makespan"], run["bound"])
        else run["makespan"] - run["bound"]
    )


def peer(name: str, models: dict[str, Model], limit: float) -> Record:
    """Run a peer on each model, and keep the quicker proof or else the smaller gap."""
    runs, seconds = [], limit
    for rows, model in models.items():
        runs.append(timed(PEERS[name], model, seconds) | {"rows": rows})
        seconds = charged(runs[-1], seconds)  # A longer run could not win.
    return min(runs, key=lambda run: (charged(run, limit), gap(run)))


def race(instance: Instance, limit: float, solvers: list[str]) -> dict[str, Record]:
    """Run the solvers one after another. Writing the peers' models is not timed."""
    wanted = ("sharper", "plain") if PEERS.keys() & solvers else ()
    models = {rows: Model(instance, rows == "sharper") for rows in wanted}
    return {
        name: peer(name, models, limit)
        if name in PEERS
        else timed(own, instance, name, limit)
        for name in solvers
    }


def summarise(records: list[Record], limit: float) -> Record:
    proved = dict.fromkeys(records[0]["runs"], 0)
    ratios, slower, longer, wider, contradicted = [], [], [], [], []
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
        if gap(runs["search"]) > min(map(gap, runs.values())):
            wider.append(name)
        if any(r["bound"] is not None and r["bound"] > best for r in runs.values()):
            contradicted.append(name)
    raced = PEERS.keys() & proved.keys()
    return {
        "instances": len(records),
        "proved": proved,
        "speed_up": round(geometric_mean(ratios), 1) if raced else None,
        "slower": slower,
        "longer": longer,
        "wider": wider,
        "contradicted": contradicted,
    }


def summaries(records: list[Record], limit: float) -> dict[str, Record]:
    """Summarise each kind of instance by itself."""
    return {
        kind: summarise([r for r in records if r["kind"] == kind], limit)
        for kind in dict.fromkeys(record["kind"] for record in records)
    }


def cell(run: Record) -> str:
    if gap(run) == inf:
        return "no answer"
    mark = " *" if run.get("rows") == "sharper" else ""
    if run["optimal"]:
        return f"{run['seconds']:.3f} s{mark}"
    return f"{run['bound']} to {run['makespan']}{mark}"


def row(record: Record) -> list[str]:
    return [record["name"], *map(cell, record["runs"].values())]


def conclusion(results: Record) -> str:
    kinds = results["summary"].values()
    rows = [
        [
            f"Proved by {solver}",
            *(f"{k['proved'][solver]} of {k['instances']}" for k in kinds),
        ]
        for solver in results["solvers"]
    ]
    speeds = (f"{k['speed_up']}×" if k["speed_up"] else "no peer ran" for k in kinds)
    rows.append(["Speed against the faster peer", *speeds])
    for key, what in DEFEATS.items():
        rows.append([what, *(", ".join(k[key]) or "never" for k in kinds)])
    versions = ", ".join(map(" ".join, results["versions"].items()))
    method = f"Limit {results['time_limit']:g} s; {results['hardware']}; {versions}."
    return f"{table(['', *results['summary']], rows)}\n\n{method}"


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
        "summary": summaries(records, limit),
    }
    print(f"\n{conclusion(results)}")
    if options.store:
        STORED.write_text(json.dumps(results, indent=1) + "\n", encoding="utf-8")
        store("race", f"{conclusion(results)}\n\n{table(header, map(row, records))}")
    return int(any(kind["contradicted"] for kind in results["summary"].values()))


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
