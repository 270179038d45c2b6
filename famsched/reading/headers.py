"""Which column is which."""

import re
import shlex
import unicodedata
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from famsched.reading.errors import InputError, listed, quoted

_UNITS = {
    word: unit
    for unit, words in {
        "s": "s sec secs second seconds",
        "min": "min mins minute minutes",
        "h": "h hr hrs hour hours h:mm hh:mm h:mm:ss hh:mm:ss",
        "d": "d day days",
    }.items()
    for word in words.split()
}
_BRACKETS = re.compile(r"[(\[]([^()\[\]]*)[)\]]")


@dataclass(frozen=True)
class Role:
    """The headers that a column may have, as patterns over bare letters and digits.

    Its `own` name and its `usual` names are as good as each other. A `vague` name
    counts too, unless the table has the own name.
    """

    own: str
    usual: str = ""
    vague: str = ""
    required: bool = False


_ID = "(id|name|no|nr|num|number|code)?"
_WHEN = "(date|time|datetime|timestamp|at|on|from)?s?"
JOB_ROLES = {
    "job": Role(
        f"jobs?{_ID}",
        vague=f"j|id|name|(task|lot|order|workorder|item){_ID}",
    ),
    "family": Role(
        f"(job|product|part)?famil(y|ies){_ID}",
        f"(recipe|jobtype|jobclass|jobgroup){_ID}",
        f"f|fj|fam|(product)?(group|type|class|category|attribute|program|programme){_ID}",
        required=True,
    ),
    "release": Role(
        f"(job)?released?{_WHEN}",
        f"rj|ri|(arrival|arrive[sd]|ready|available|availability|earlieststart){_WHEN}",
        f"r|earliest|received{_WHEN}",
        required=True,
    ),
    "processing": Role(
        "(job)?processing(times?|duration)?",
        "pj|pi|(job)?durations?|(proc|process|run|cycle|soak|bake|firing)(time|duration)",
        "p|pt|proc|dur|time|length|mintime",
        required=True,
    ),
}


def _bare(text: str) -> str:
    return re.sub(r"[\W_]", "", unicodedata.normalize("NFKC", text).casefold())


def split_unit(header: str) -> tuple[str, str | None]:
    """Return a header's bare name, and the unit that it states.

    >>> split_unit("Soak time (min)"), split_unit("duration_hours"), split_unit("r_j")
    (('soaktime', 'min'), ('duration', 'h'), ('rj', None))
    """
    words = re.split(r"[\s_/,.-]+", _BRACKETS.sub(" ", header).lower().strip(" ."))
    remarks = [r.lower().removeprefix("in ") for r in _BRACKETS.findall(header)]
    unit = next(
        (_UNITS[r.strip(" .")] for r in remarks if r.strip(" .") in _UNITS), None
    )
    if len(words) > 1 and words[-1] in _UNITS:
        unit = _UNITS[words.pop()]
        if words[-1] == "in":
            words.pop()
    return _bare("".join(words)), unit


def candidates(
    header: Sequence[str], roles: Mapping[str, Role], given: Mapping[str, str | None]
) -> dict[str, list[tuple[int, ...]]]:
    """Return the columns that each role could mean. Roles given as none are left out.

    A candidate is one column, or a date's and a time's if given as "Date+Time".
    """
    found: dict[str, list[tuple[int, ...]]] = {}
    for role, name in given.items():
        if name is not None and name.strip().lower() != "none":
            found[role] = [(i,) for i in _called(header, name)]
            if not found[role] and role == "release" and "+" in name:
                date, time = (_called(header, part) for part in name.split("+", 1))
                found[role] = [(i, j) for i in date for j in time]
    taken = {i for choices in found.values() for choice in choices for i in choice}
    names = {i: split_unit(h)[0] for i, h in enumerate(header) if h and i not in taken}
    for role, known in roles.items():
        if role not in given:
            own, usual, vague = (
                [(i,) for i, name in names.items() if name and re.fullmatch(kind, name)]
                for kind in (known.own, known.usual, known.vague)
            )
            found[role] = sorted(usual + (own or vague))
    return found


def _called(header: Sequence[str], name: str) -> list[int]:
    cells = [(i, cell) for i, cell in enumerate(header) if cell]
    return (
        [i for i, cell in cells if cell == name.strip()]
        or [i for i, cell in cells if _bare(cell) == _bare(name) != ""]
        or [i for i, cell in cells if split_unit(cell)[0] == _bare(name) != ""]
    )


def choose(
    header: Sequence[str],
    roles: Mapping[str, Role],
    given: Mapping[str, str | None],
    place: str,
) -> dict[str, tuple[int, ...]]:
    """Return each role's column, or raise an error that shows the mend."""
    found = candidates(header, roles, given)
    faults = []
    for role, choices in found.items():
        names = ["+".join(header[i] for i in choice) for choice in choices]
        if len(choices) > 1:
            mend = "rename or remove one"
            if len(set(names)) > 1 and roles is JOB_ROLES:
                mend = f"choose, as in --column {shlex.quote(f'{role}={names[0]}')}"
                if role == "release":
                    mend += ", or join a date to a time with --column release=DATE+TIME"
            faults.append(f"{listed(names)} could each be the {role} column: {mend}")
        elif not choices and role in given:
            faults.append(f"no column is called {quoted(given[role] or '')} ({role})")
        elif not choices and roles[role].required:
            faults.append(f"no {role} column was found")
            if roles is JOB_ROLES:
                faults[-1] += f": name it with --column {role}=NAME"
            if role in ("family", "release"):
                faults[-1] += f", or give --column {role}=none if there is none"
    if not faults:
        return {role: choices[0] for role, choices in found.items() if choices}
    if any(re.fullmatch(r"[\d.,]+", cell) for cell in header):
        faults.append("if that row is a job, add a row of headers above it")
    shown = listed([cell for cell in header if cell])
    raise InputError("\n  ".join([f"{place}: the headers found are {shown}", *faults]))
