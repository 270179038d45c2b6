"""The book's support code: figures, checks of claims, and exercises.

No algorithm depends on anything here.
"""

from famsched.course.claims import confirm
from famsched.course.display import listing, table
from famsched.course.figures import axes, figure

__all__ = ["axes", "confirm", "figure", "listing", "table"]
