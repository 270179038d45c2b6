"""Print the built site as one PDF, with contents and bookmarks."""

from io import BytesIO
from pathlib import Path

from playwright.sync_api import Browser, Page
from pypdf import PdfReader, PdfWriter

from book._ext import printable
from book._ext.materials import PDF
from tools.serve import serving

HTML = "text/html; charset=utf-8"
READY = """async () => {
  await MathJax.startup.promise;
  await Promise.all([...document.fonts].map((font) => font.load()));
}"""
# Paper does not scroll, so what is wider than its place is scaled down to fit.
FIT = """() => {
  const wide = [...document.querySelectorAll("mjx-math, table")].map((item) => {
    const room = item.closest("div, li, td").clientWidth;
    return [item, room / item.getBoundingClientRect().width];
  });
  for (const [item, scale] of wide) if (scale < 1) item.style.zoom = scale * 0.99;
}"""
NUMBER = """(numbers) => {
  for (const entry of document.querySelectorAll(".contents > a"))
    entry.lastElementChild.textContent = numbers[entry.hash.slice(1)] + 1;
}"""


def page_indices(pdf: PdfReader) -> dict[str, int]:
    """The page, counted from 0, on which each anchor was printed."""
    return {
        name.lstrip("/"): pdf.get_destination_page_number(destination) or 0
        for name, destination in pdf.named_destinations.items()
    }


def prepare(tab: Page, site: Path, document: str) -> None:
    """Open `document` as if it were a page of the site, and lay it out for paper."""
    tab.emulate_media(media="print")
    with serving(site) as home:
        tab.route(home, lambda route: route.fulfill(body=document, content_type=HTML))
        tab.goto(home, timeout=300_000)
        tab.evaluate(READY)
    tab.evaluate(FIT)


def write_pdf(browser: Browser, source: Path, site: Path, title: str) -> None:
    pages = printable.read_pages(source, site)
    with browser.new_page() as tab:
        prepare(tab, site, printable.document(title, pages))

        def print_it() -> PdfReader:
            content = tab.pdf(prefer_css_page_size=True, print_background=True)
            return PdfReader(BytesIO(content))

        # The first printing finds the page numbers that the contents then give.
        indices = page_indices(print_it())
        tab.evaluate(NUMBER, indices)
        writer = PdfWriter(clone_from=print_it())
    for page in pages:
        parent = writer.add_outline_item(
            title=page.title, page_number=indices[page.anchor], is_open=False
        )
        for section in page.sections:
            writer.add_outline_item(
                title=section.title, page_number=indices[section.anchor], parent=parent
            )
    writer.page_mode = "/UseOutlines"
    writer.write(site / PDF)
