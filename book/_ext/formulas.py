r"""Let formulas that share a display go on separate lines when the page is narrow.

MathJax does not break lines, so a display is divided at each `\qquad`.
"""

from docutils import nodes
from sphinx.application import Sphinx

GAP = r"\qquad"
PAIRS = (("{", "}"), (r"\left", r"\right"), (r"\begin", r"\end"))


def pieces(tex: str) -> list[str]:
    r"""Divide `tex` at its gaps, unless one of them is inside a group.

    >>> pieces(r"a = 1, \qquad b = 2")
    ['a = 1,', 'b = 2']
    >>> len(pieces(r"\frac{a \qquad b}{c}"))
    1
    """
    parts = [part.strip() for part in tex.split(GAP)]
    closed = all(part.count(a) == part.count(b) for part in parts for a, b in PAIRS)
    return parts if closed and all(parts) else [tex]


def divide(app: Sphinx, doctree: nodes.document) -> None:
    for display in list(doctree.findall(nodes.math_block)):
        parts = pieces(display.astext())
        if len(parts) > 1 and not display["ids"]:
            row = nodes.compound(classes=["fs-formulas"])
            row += [nodes.math_block(p, p, **display.attributes) for p in parts]
            display.replace_self(row)


def setup(app: Sphinx) -> None:
    app.connect("doctree-read", divide)
