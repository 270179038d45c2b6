"""Give sphinx-exercise's nodes the book's own numbers, and fold the solutions."""

from docutils import nodes
from sphinx.application import Sphinx
from sphinx_exercise.nodes import exercise_node, solution_node


def raw(html: str) -> nodes.raw:
    return nodes.raw("", html, format="html")


def restyle(app: Sphinx, doctree: nodes.document, docname: str) -> None:
    boxes = {}
    for node in list(doctree.findall(exercise_node)):
        title, body = node.children
        # The title is "Exercise", " (", our heading, ")".
        heading = nodes.paragraph("", "", *title.children[2:-1])
        box = nodes.container(
            "", heading, *body.children, is_div=True, design_component="div"
        )
        box["classes"] = ["fs-box", "fs-exercise"]
        boxes[node["label"]] = box
        node.parent.replace(node, box)
        box["ids"] = node["ids"]
    # A <details> element, like the hint's, folds without JavaScript.
    for node in list(doctree.findall(solution_node)):
        node.parent.remove(node)
        opening = f'<details id="{node["label"]}"><summary>Solution</summary>\n'
        boxes[node["target_label"]].extend(
            [raw(opening), *node.children[-1].children, raw("</details>")]
        )


def setup(app: Sphinx) -> None:
    app.connect("doctree-resolved", restyle)
