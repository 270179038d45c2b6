"""The command `famsched`."""

import argparse

from famsched.exact import as_text
from famsched.reading import read_instance
from famsched.solver import METHODS, solve


def main() -> int:
    parser = argparse.ArgumentParser(prog="famsched")
    parser.add_argument("command", choices=["solve"])
    parser.add_argument("file")
    parser.add_argument("--method", choices=METHODS, default="auto")
    parser.add_argument("--epsilon")
    parser.add_argument("--time-limit")
    args = parser.parse_args()
    instance = read_instance(args.file)
    result = solve(instance, args.method, args.epsilon, args.time_limit)
    for batch in result.schedule.batches:
        names = " ".join(job.name for job in batch.jobs)
        print(as_text(batch.start), as_text(batch.end), batch.family, names)
    print(result)
    return 0
