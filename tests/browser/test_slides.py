"""The decks, opened as files with no server."""

import nbformat
import pytest
from playwright.sync_api import expect

from tests import sample_book
from tests.browser.watching import BROKEN_MATHS, SETTLED, nothing_goes_wrong
from tools.project import chapters

# In pixels of a slide 1280 wide: the least for words, and for a picture's labels.
WORDS, LABELS = 16, 11.5
FAULTS = """([words, labels]) => {
  const deck = document.querySelector(".deck");
  deck.style.scale = 1;
  return [...deck.querySelectorAll(".body")].flatMap((body, index) => {
    const room = body.getBoundingClientRect();
    const faults = body.children.length ? [] : ["empty"];
    for (const element of body.querySelectorAll(":not(svg *, mjx-container *)")) {
      const { left, right, bottom, width } = element.getBoundingClientRect();
      const past = Math.max(room.left - left, right - room.right, bottom - room.bottom);
      const size = parseFloat(getComputedStyle(element).fontSize);
      if (width && past > 1) faults.push(`${element.localName} runs off`);
      if (width && size < words && !element.matches("svg"))
        faults.push(`${element.localName} at ${size}px`);
    }
    for (const svg of body.querySelectorAll("svg:not(svg *):has(text)")) {
      const text = svg.querySelector("text");
      const { a, b } = text.getScreenCTM();
      const size = parseFloat(getComputedStyle(text).fontSize) * Math.hypot(a, b);
      if (size < labels - 0.1) faults.push(`labels at ${size}px`);
    }
    return faults.map((fault) => `slide ${index + 2}: ${fault}`);
  });
}"""


def open_deck(page, site, name):
    page.goto((site / f"slides/{name}.html").as_uri())
    page.wait_for_selector(SETTLED)


@pytest.mark.parametrize("chapter", chapters(), ids=lambda path: path.stem)
def test_a_deck_is_complete_and_fits(page, site, chapter):
    with nothing_goes_wrong(page, site.as_uri()):
        open_deck(page, site, chapter.stem)
    assert page.locator(".deck").evaluate(BROKEN_MATHS) == []
    assert page.evaluate(FAULTS, [WORDS, LABELS]) == []
    cells = nbformat.read(chapter, as_version=4).cells
    tagged = [
        c for c in cells if {"slide", "slide-more"} & {*c.metadata.get("tags", [])}
    ]
    assert page.locator(".deck figure").count() == str(tagged).count("<figure")
    assert page.locator(".slide").count() > str(tagged).count("'slide'") > 0


def test_a_full_slide_is_continued_with_nothing_lost(page, tmp_path):
    assert sample_book.build(tmp_path, "--no-pdf").returncode == 0
    open_deck(page, tmp_path / "html", "01-sample")
    assert page.evaluate(FAULTS, [WORDS, LABELS]) == []
    points = page.locator(".deck li").all_text_contents()
    assert [point.split(":")[0] for point in points] == [
        f"Point {i}" for i in range(30)
    ]
    assert page.locator("td:first-child").all_text_contents() == [*map(str, range(25))]
    assert page.locator("thead").count() == page.locator("table").count() > 1


def test_keys_buttons_and_swipes_turn_the_slides(browser, site):
    phone = {"width": 375, "height": 700}
    with browser.new_page(viewport=phone, has_touch=True) as page:
        open_deck(page, site, chapters()[0].stem)
        count = page.locator(".slide").count()

        def is_at(number):
            expect(page.locator("#position")).to_have_text(f"{number} / {count}")
            expect(page.locator(".slide:visible")).to_have_count(1)
            expect(page.locator(".slide").nth(number - 1)).to_be_in_viewport(ratio=0.99)

        for key, number in [
            ("ArrowLeft", 1),
            ("End", count),
            ("Home", 1),
            ("Space", 2),
        ]:
            page.keyboard.press(key)
            is_at(number)
        page.get_by_label("Next slide").tap()
        is_at(3)
        for event, x in [("touchstart", 300), ("touchend", 100)]:
            touches = [{"identifier": 0, "clientX": x, "clientY": 300}]
            points = {"touches": touches, "changedTouches": touches}
            page.dispatch_event(".deck", event, points)
        is_at(4)
        page.reload()
        is_at(4)
