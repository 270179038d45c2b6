"""Finding an explorer by its name. Only the one asked for is imported."""

import json
from importlib import import_module

from famsched.explorers.explorer import Explorer

# Each is the EXPLORER of the module with that name. Links depend on these names.
NAMES = (
    "model",
    "exchange",
    "staircase",
    "three-partition",
    "two-dates",
    "prefix-dp",
    "interval-dp",
    "family-rule",
    "ptas",
    "search",
    "own-jobs",
)
ANSWER_PREFIX = "answer-"
ANSWER_FORMS = "famsched.course.exercises"


def explore(name: str) -> Explorer:
    """Return the explorer called `name`. End a notebook's cell with it to show it."""
    if name in NAMES:
        explorer = import_module(f"{__package__}.{name.replace('-', '_')}").EXPLORER
    elif name.startswith(ANSWER_PREFIX):
        number = name.removeprefix(ANSWER_PREFIX)
        explorer = import_module(ANSWER_FORMS).answer_form(number)
    else:
        raise ValueError(f"unknown explorer {name!r}; use one of {', '.join(NAMES)}")
    assert isinstance(explorer, Explorer)
    return explorer


def reply(name: str, settings: str) -> str:
    """Answer the site's worker: a JSON object of settings in, a JSON view out."""
    return json.dumps(explore(name).reply(json.loads(settings)))
