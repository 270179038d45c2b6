"""Reading a table of jobs."""

import csv
from os import PathLike

from famsched.model import Instance, Job


def read_instance(path: str | PathLike[str]) -> Instance:
    """Read a CSV file with the columns job, family, release and processing."""
    with open(path, encoding="utf-8-sig", newline="") as file:
        return Instance(
            Job(row["job"], row["family"], row["release"], row["processing"])
            for row in csv.DictReader(file)
        )
