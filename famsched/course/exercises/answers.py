"""Reading a student's answer, whether typed as text or built in Python."""

import re
from collections.abc import Iterable

from famsched.exact import Time, exact
from famsched.examples import from_triples
from famsched.model import Instance, Schedule

MAX_TEXT = 500


def _text(answer: str) -> str:
    if len(answer) > MAX_TEXT:
        raise ValueError(f"an answer has at most {MAX_TEXT} characters")
    return answer.strip().replace("−", "-")


def number(answer: object) -> Time:
    """Read one number; commas may separate its thousands."""
    text = _text(str(answer))
    if re.fullmatch(r"[1-9]\d{0,2}(,\d{3})+", text):
        text = text.replace(",", "")
    return exact(text, "the answer")


def whole_numbers(answer: object) -> list[int]:
    """Read a list of whole numbers, none negative."""
    words = re.findall(r"[^\s,;()\[\]]+", _text(str(answer)))
    for word in words:
        if not re.fullmatch("[0-9]+", word):
            raise ValueError(f"{word!r} is not a whole number of 0 or more")
    return [int(word) for word in words]


def schedule(answer: object, instance: Instance) -> Schedule:
    """Read a batch sequence such as "A1 A2 | B1", and start each batch at once."""
    if isinstance(answer, Schedule):
        return answer
    if not isinstance(answer, str):
        raise ValueError('give a Schedule, or text such as "A1 A2 | B1"')
    names = {job.name.casefold(): job for job in instance.jobs}
    groups = [part.replace(",", " ").split() for part in _text(answer).split("|")]
    for name in (name for group in groups for name in group):
        if name.casefold() not in names:
            known = ", ".join(job.name for job in instance.jobs)
            raise ValueError(f"there is no job {name!r}; the jobs are {known}")
    return Schedule.from_sequence(
        [names[name.casefold()] for name in group] for group in groups
    )


def instance(answer: object, most: int = 6) -> Instance:
    """Read at most `most` jobs such as "A 0 5; B 1 2": family, release, length."""
    if isinstance(answer, str):
        parts = re.split(r"[;\n)]", _text(answer))
        rows = [re.findall(r"[^\s,(]+", part) for part in parts]
        answer = [row for row in rows if row]
    if isinstance(answer, Instance):
        result = answer
    elif isinstance(answer, Iterable):
        jobs = [tuple(row) for row in answer]
        for job in jobs:
            if len(job) != 3:
                typed = " ".join(map(str, job))
                raise ValueError(f"{typed!r} is not a family, a release and a length")
        result = from_triples((str(f), r, p) for f, r, p in jobs)
    else:
        raise ValueError('give an Instance, or text such as "A 0 5; B 1 2"')
    if not 1 <= len(result.jobs) <= most:
        raise ValueError(f"give from 1 to {most} jobs, not {len(result.jobs)}")
    return result
