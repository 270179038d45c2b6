"""A plot's stored text is the same on every machine."""

import re

from famsched_book import axes, figure


def drawn(number, noise=0.0):
    plot = axes("x", "y")
    plot.plot([0, 1], [0, 1], "o")
    plot.set_position((0.1 + noise, 0.1, 0.8, 0.8))
    return figure(number, plot, "A caption.", alt="A line.")._repr_html_()


def test_the_last_digits_of_a_float_change_nothing():
    assert drawn("1.1") == drawn("1.1", noise=1e-13)


def test_every_reference_is_to_an_id_of_its_own_figure():
    first, second = drawn("1.1"), drawn("1.11")
    ids, others = ({*re.findall(r' id="([^"]+)"', svg)} for svg in (first, second))
    used = {*re.findall(r'(?:url\(|href=")#([^")]+)', first)}
    assert used and used <= ids and not ids & others
