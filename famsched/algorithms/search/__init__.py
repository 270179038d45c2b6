"""An exact search with a weighted lower bound. It is not in the paper.

In reading order: `problem` numbers the jobs, `prices` turns weights into a bound,
`tuning` finds good weights, `states` compares partial schedules, `sweep` extends
them job by job, and `driver` takes turns between tuning and sweeping. `certificate`
checks a bound, and uses none of the others.
"""

from famsched.algorithms.search.driver import Progress, Search, search

__all__ = ["Progress", "Search", "search"]
