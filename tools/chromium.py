"""Find and start a Chromium, to print the PDF and to run the browser's tests."""

import os
import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from playwright.sync_api import Browser, Error, sync_playwright

NAMES = ("google-chrome", "chromium", "chromium-browser")


class NoBrowserError(RuntimeError):
    """There is no Chromium that starts."""

    def __init__(self) -> None:
        super().__init__(
            "no Chromium could be started: install it, run `playwright install "
            "chromium` in the project's environment, or set CHROMIUM to its path"
        )


@contextmanager
def launch() -> Iterator[Browser]:
    """Start the browser that CHROMIUM names, or else the first one that works."""
    with sync_playwright() as playwright:
        found = [playwright.chromium.executable_path, *map(shutil.which, NAMES)]
        chosen = os.environ.get("CHROMIUM")
        failure = None
        for path in [chosen] if chosen else found:
            if path and Path(path).exists():
                try:
                    browser = playwright.chromium.launch(executable_path=path)
                    break
                except Error as error:
                    failure = error
        else:
            raise NoBrowserError from failure
        with browser:
            yield browser
