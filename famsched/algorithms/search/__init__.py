"""An exact search with a weighted lower bound. It is not in the paper.

In reading order: `problem` numbers the jobs, `prices` turns weights into a bound,
`tuning` finds good weights, `sweep` runs through the jobs and prunes by that bound,
and `driver` takes turns between the last two. `certificate` checks a bound.
"""

from famsched.algorithms.search.driver import Progress, Search, search

__all__ = ["Progress", "Search", "search"]
