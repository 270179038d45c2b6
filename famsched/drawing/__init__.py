"""The book's pictures, as SVG text made with the standard library alone."""

from famsched.drawing.colours import family_colour
from famsched.drawing.gantt_chart import compare, gantt
from famsched.drawing.staircases import staircase_chart
from famsched.drawing.svg import stack

__all__ = ["compare", "family_colour", "gantt", "stack", "staircase_chart"]
