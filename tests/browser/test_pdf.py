"""The PDF has the whole book in it."""

import re
import unicodedata

import pytest
from pypdf import PdfReader

from book._ext import printable
from book._ext.pages import article
from tools.pdf import prepare
from tools.project import ROOT, notebooks

# What is cut off at the side of the paper or of a box around it.
CLIPPED = """() => [...document.querySelectorAll("pre, table, mjx-math, svg, dt")]
  .filter((element) => !element.closest("svg *") && (
    element.getBoundingClientRect().right > document.body.clientWidth + 1
    || (element.matches("pre, dt") && element.scrollWidth > element.clientWidth + 1)))
  .map((element) => element.outerHTML.slice(0, 200))"""


def squeezed(text):
    """Text without spaces, apostrophes or ligatures, which a PDF gives back changed."""
    return re.sub(r"[\s’ʼ]", "", unicodedata.normalize("NFKC", text))


@pytest.fixture(scope="module")
def pdf(browser, site):
    return PdfReader(site / "famsched.pdf")


@pytest.fixture(scope="module")
def sheets(pdf):
    return [squeezed(page.extract_text()) for page in pdf.pages]


@pytest.fixture(scope="module")
def pages(site):
    return printable.read_pages(ROOT, site)


def test_contents_bookmarks_and_page_numbers_agree(pdf, sheets, pages):
    bookmarks = [entry for entry in pdf.outline if not isinstance(entry, list)]
    assert [entry.title for entry in bookmarks] == [page.title for page in pages]
    assert len(pages) == len(notebooks()) + len(list(ROOT.glob("book/*.md")))
    contents = "".join(sheets[1 : pdf.get_destination_page_number(bookmarks[0])])
    for entry in bookmarks:
        index = pdf.get_destination_page_number(entry)
        title = squeezed(entry.title)
        assert f"{title}{index + 1}" in contents
        assert sheets[index].count(title) >= 2  # the heading and the running head
        assert title + str(index + 1) in sheets[index]


@pytest.mark.parametrize("path", notebooks(), ids=lambda path: path.stem)
def test_figures_explorers_boxes_and_solutions_are_printed(site, sheets, path):
    text = "".join(sheets)
    page = article(site, path.relative_to(ROOT).with_suffix("").as_posix())
    for form in page.select("[data-name^='answer-']"):
        form.decompose()  # paper cannot check an answer
    parts = page.select(
        "figcaption, .fs-title, .fs-verdict, .fs-box > p:first-child, .fs-check, "
        ".fs-exercise > details > p, :is(figure, .fs-picture) > svg"
    )
    assert parts
    for part in parts:
        for unprinted in part.select("style, title, .math, .fs-narrow, .fs-wide"):
            unprinted.decompose()
        # A few words only, as a line or a page may break anywhere.
        longest = max(part.stripped_strings, key=len, default="")
        words = " ".join(longest.split()[:3])
        assert squeezed(words) in text, words


def test_the_maths_is_typeset(sheets):
    assert sum("∑" in sheet for sheet in sheets) >= 5
    assert [sheet for sheet in sheets if re.search(r"\\(frac|max|le|sum)", sheet)] == []


def test_links_stay_in_the_file_or_go_to_the_web(pdf):
    links = [a.get_object() for page in pdf.pages for a in page.get("/Annots", [])]
    outward = [link["/A"]["/URI"] for link in links if "/A" in link]
    inward = {link["/Dest"] for link in links if "/Dest" in link}
    assert [uri for uri in outward if not uri.startswith("https://")] == []
    assert len(inward) > 50
    assert inward <= set(pdf.named_destinations)


def test_nothing_is_clipped_or_broken(page, site, pages):
    prepare(page, site, printable.document("Title", pages))
    assert page.locator("pre").count() > 20
    assert page.evaluate(CLIPPED) == []
    assert page.locator("mjx-merror, .math:not(:has(mjx-container))").count() == 0
