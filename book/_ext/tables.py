"""The directives whose tables are made from the chapters and the course's code."""

import re
from collections.abc import Iterable, Iterator
from html import escape

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.util import logging
from sphinx.util.docutils import SphinxDirective

from book._ext.materials import chapters, link
from famsched.course.claims import CLAIMS, HOLDS, KINDS, stored_checks
from famsched.course.exercises import EXERCISES

logger = logging.getLogger(__name__)


class Table(SphinxDirective):
    """A table whose `rows` are lists of HTML."""

    headers: tuple[str, ...]
    classes = ""

    def rows(self) -> Iterable[list[str]]:
        raise NotImplementedError

    def link(self, address: str, text: str) -> str:
        return link(self.env.docname, address, escape(text))

    def run(self) -> list[nodes.Node]:
        self.env.note_reread()
        head = "".join(f'<th scope="col">{name}</th>' for name in self.headers)
        body = "\n".join(
            f"<tr><td>{'</td><td>'.join(row)}</td></tr>" for row in self.rows()
        )
        html = (
            f'<div class="fs-table {self.classes}"><table>'
            f"<thead><tr>{head}</tr></thead><tbody>{body}</tbody></table></div>"
        )
        return [nodes.raw("", html, format="html")]


class ReplicationTable(Table):
    """A row for each claim of the `paper` or `beyond` it, from the stored checks."""

    required_arguments = 1
    headers = ("Row", "Where", "Claim", "Checks", "Verdict")
    classes = "fs-report fs-cards"

    def checks(self) -> dict[str, list[str]]:
        """For each claim, a line on each of its checks, linked to the cell."""
        lines: dict[str, list[str]] = {claim: [] for claim in CLAIMS}
        for page in sorted(self.env.found_docs):
            path = self.env.doc2path(page)
            for check in stored_checks(path) if path.endswith(".ipynb") else []:
                kind, one, many = KINDS[check["kind"]]
                count = f"{check['count']:,} {one if check['count'] == 1 else many}"
                cell = self.link(f"{page}.html#{check['id']}", f"{kind}, {count}")
                lines[check["claim"]].append(f"{cell}. {escape(check['what'])}")
        return lines

    def rows(self) -> Iterator[list[str]]:
        (part,) = self.arguments
        if part not in ("paper", "beyond"):
            raise self.error(f"expected paper or beyond, not {part!r}")
        for name, checks in self.checks().items():
            if name.startswith("B") != (part == "beyond"):
                continue
            where, text, verdict = map(escape, CLAIMS[name])
            where = re.sub(r" (?=\d)", "&nbsp;", where)
            if not checks:
                place = self.get_location()
                logger.warning("claim %s has no stored check", name, location=place)
                verdict = "Not checked"
            if verdict != HOLDS:
                verdict = f'<span class="fs-mended">{verdict}</span>'
            row = f'<span id="claim-{name.lower()}">{name}</span>'
            yield [row, where, text, "".join(f"<p>{c}</p>" for c in checks), verdict]


class ExerciseMistakes(Table):
    headers = ("Exercise", "Title", "The mistake that it is meant to catch")
    classes = "fs-cards"

    def rows(self) -> Iterator[list[str]]:
        pages = {int(each.path.name[:2]): each.docname for each in chapters(self.env)}
        for number, exercise in EXERCISES.items():
            chapter, place = number.split(".")
            address = f"{pages.get(int(chapter))}.html#exercise-{chapter}-{place}"
            yield [
                self.link(address, number),
                escape(exercise.title),
                escape(exercise.mistake),
            ]


class CourseMaterials(Table):
    headers = ("Chapter", "Materials")

    def rows(self) -> Iterator[list[str]]:
        for each in chapters(self.env):
            files = (self.link(file, name) for name, file in each.files.items())
            yield [self.link(f"{each.docname}.html", each.title), " · ".join(files)]


def setup(app: Sphinx) -> None:
    app.add_directive("replication-table", ReplicationTable)
    app.add_directive("exercise-mistakes", ExerciseMistakes)
    app.add_directive("course-materials", CourseMaterials)
