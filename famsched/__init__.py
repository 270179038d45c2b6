"""One unbounded parallel-batch machine with job families and release dates.

>>> jobs = [Job("a", "tile", 0, 8), Job("b", "tile", 9, 2), Job("c", "vase", 1, 3)]
>>> result = solve(Instance(jobs))
>>> result.makespan, result.optimal
(13, True)
"""

from famsched import reductions
from famsched.algorithms.approximation import fptas, round_releases
from famsched.algorithms.budget import TooLargeError
from famsched.algorithms.search.certificate import weighted_bound
from famsched.model import Batch, Instance, Job, Result, Schedule
from famsched.reading import read_instance
from famsched.solver import solve
from famsched.validation import InfeasibleError, validate

__version__ = "0.1.0"

__all__ = [
    "Batch",
    "InfeasibleError",
    "Instance",
    "Job",
    "Result",
    "Schedule",
    "TooLargeError",
    "fptas",
    "read_instance",
    "reductions",
    "round_releases",
    "solve",
    "validate",
    "weighted_bound",
]
