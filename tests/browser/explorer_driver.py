"""Using an explorer on a page as a reader would, and comparing it with CPython."""

from playwright.sync_api import expect

from famsched.explorers import explore
from famsched.explorers.controls import InputError
from famsched.explorers.explorer import sentence

PATIENCE = 90_000  # milliseconds, for Python to load while other tests run

AS_PARSED = """(html) => {
  const template = document.createElement("template");
  template.innerHTML = html;
  return template.innerHTML;
}"""


def watch_for_errors(page):
    """Return a list that collects the page's console errors and exceptions."""
    errors = []
    page.on("pageerror", lambda error: errors.append(str(error)))
    page.on("console", lambda m: errors.append(m.text) if m.type == "error" else None)
    return errors


class Driver:
    def __init__(self, page, name):
        self.page = page
        self.explorer = explore(name)
        self.element = page.locator(f'famsched-explorer[data-name="{name}"]')
        self.verdict = self.element.locator(".fs-verdict")
        self.picture = self.element.locator(".fs-picture")
        self.status = self.element.locator(".fs-status")

    def row(self, name):
        return self.element.locator(f'[data-control="{name}"]')

    def field(self, name):
        return self.row(name).locator("input, textarea, select").first

    def error(self, name):
        return self.row(name).get_by_role("alert")

    def button(self, label):
        return self.element.get_by_role("button", name=label, exact=True)

    def settle(self):
        expect(self.element).to_have_attribute("data-state", "idle", timeout=PATIENCE)

    def expect_view(self, **settings):
        """Require the verdict and the picture that CPython gives for the settings."""
        view = self.explorer.view(settings)
        for part, html in (
            (self.verdict, view.verdict_html()),
            (self.picture, view.picture),
        ):
            assert part.inner_html() == self.page.evaluate(AS_PARSED, html)
        return view

    def expect_outcome(self, **settings):
        """Wait, and require CPython's view or its error. Return the view, if any."""
        self.settle()
        try:
            view = self.expect_view(**settings)
        except InputError as error:
            assert self.error(error.control).text_content() == sentence(error)
            return None
        expect(self.verdict).to_have_attribute("data-tone", view.tone)
        expect(self.element.locator(".fs-error:not(:empty)")).to_have_count(0)
        return view
