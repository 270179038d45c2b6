"""Where the project's files are."""

from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
SITE = ROOT / "_build" / "html"


def notebooks() -> list[Path]:
    """Every notebook of the book."""
    return sorted(ROOT.glob("*.ipynb")) + sorted(ROOT.glob("book/*.ipynb"))


def chapters() -> list[Path]:
    """The numbered notebooks."""
    return sorted(ROOT.glob("book/[0-9][0-9]-*.ipynb"))
