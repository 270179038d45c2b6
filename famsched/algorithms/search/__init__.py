"""An exact search with a weighted lower bound. It is not in the paper."""

from famsched.algorithms.search.driver import Progress, search

__all__ = ["Progress", "search"]
