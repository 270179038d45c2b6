"""An exact search with a weighted lower bound. It is not in the paper.

In reading order: `problem` numbers the jobs, `prices` turns weights into a bound,
`tuning` finds good weights, `states` compares partial schedules, `sweep` extends
them job by job, `backward` seeks a proof from the other end, `rounds` takes turns
between these, and `driver` watches the clock. `certificate` checks a bound, and
uses none of the others.
"""

from famsched.algorithms.search.driver import Progress, search
from famsched.algorithms.search.rounds import Search

__all__ = ["Progress", "Search", "search"]
