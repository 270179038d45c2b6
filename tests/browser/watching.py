"""What the tests of pages and of slides look out for."""

import re
from contextlib import contextmanager

SETTLED = "html[data-settled]"
# Formulas that MathJax refused or left alone, and TeX that was never marked as maths.
BROKEN_MATHS = r"""(root) => {
  const formulas = root.querySelectorAll("mjx-merror, .math:not(:has(mjx-container))");
  const prose = root.cloneNode(true);
  prose.querySelectorAll("mjx-container, pre, code, style, textarea, dt, .cm-editor")
    .forEach((element) => element.remove());
  const raw = /.{0,20}(\$|\\[a-zA-Z(\[]|```|:::|\*\*).{0,20}/g;
  return [
    ...[...formulas].map((f) => f.dataset.mjxError ?? f.textContent),
    ...(prose.textContent.match(raw) ?? []),
  ];
}"""


@contextmanager
def nothing_goes_wrong(page, home):
    """Fail on a console error, a missing file, or a request for anything not `home`."""
    problems = []

    def on_console(message):
        if message.type == "error":
            problems.append(f"{message.text} ({message.location['url']})")

    def refuse(route):
        problems.append(f"outside request: {route.request.url}")
        route.abort()

    page.on("console", on_console)
    page.on("pageerror", lambda error: problems.append(str(error)))
    page.context.route(re.compile(f"^(?!{re.escape(home)}|blob:|data:)"), refuse)
    yield
    assert problems == []
