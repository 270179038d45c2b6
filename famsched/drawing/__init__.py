"""The book's pictures, as SVG text made with the standard library alone."""

from famsched.drawing.colours import family_colour
from famsched.drawing.gantt_chart import compare, gantt
from famsched.drawing.hardness import crossing_chart, three_partition_chart
from famsched.drawing.intervals import intervals_chart, loads_chart
from famsched.drawing.prefix_table import candidates_chart, prefix_table_chart
from famsched.drawing.ratios import ratio_chart, rounding_chart
from famsched.drawing.staircases import staircase_chart
from famsched.drawing.svg import stack

__all__ = [
    "candidates_chart",
    "compare",
    "crossing_chart",
    "family_colour",
    "gantt",
    "intervals_chart",
    "loads_chart",
    "prefix_table_chart",
    "ratio_chart",
    "rounding_chart",
    "stack",
    "staircase_chart",
    "three_partition_chart",
]
