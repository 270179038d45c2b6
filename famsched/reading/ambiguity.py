"""Telling which of several forms a file's numbers, or its dates, are written in."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass

from famsched.reading.errors import quoted
from famsched.reading.grid import Stored
from famsched.reading.table import Column, Table


@dataclass(frozen=True)
class Forms:
    """The `names` that an `option` takes, and how a cell reads under each of them.

    `read(text, name)` gives the meaning, as words for a message, or None.
    """

    option: str
    names: Sequence[str]
    read: Callable[[str, str], str | None]

    def meanings(self, text: str, names: Sequence[str] = ()) -> Mapping[str, str]:
        if text.isdecimal() or isinstance(text, Stored):
            return {}
        values = {name: self.read(text, name) for name in names or self.names}
        return {name: value for name, value in values.items() if value}

    def in_doubt(self, text: str, names: Sequence[str] = ()) -> bool:
        return len(set(self.meanings(text, names).values())) > 1


def settle(
    forms: Forms,
    columns: Iterable[Column],
    table: Table,
    customary: Callable[[str], str | None],
) -> tuple[str, str]:
    """Return the one form that fits the cells, and the reason, for later messages.

    The columns themselves decide if they can, and then the rest of the file. Failing
    that, the form that is `customary` for all the cells in doubt does.
    """
    names = forms.names
    doubts: dict[str, tuple[Column, int]] = {}
    seen = set()
    for column in columns:
        for index, text in enumerate(column.cells):
            if text.isdecimal() or type(text) is Stored or text in seen:
                continue
            seen.add(text)
            meanings = forms.meanings(text, names)
            names = list(meanings) or names
            if len(names) == 1:
                return names[
                    0
                ], f"{quoted(text)} on {table.grid.place(column.lines[index])}"
            if len(set(meanings.values())) > 1:
                doubts[text] = column, index

    doubts = {text: doubts[text] for text in doubts if forms.in_doubt(text, names)}
    if not doubts:
        return names[0], "the rest of the column"
    customs = {customary(text) for text in doubts}
    custom = customs.pop() if len(customs) == 1 and customs <= {*names} else None
    if custom is not None:
        return custom, "the rest of the column"

    text = next((text for text in doubts if not customary(text)), next(iter(doubts)))
    column, index = doubts[text]
    meanings = forms.meanings(text, names)
    witnesses = {}
    for other in table.other_cells():
        if other not in seen and len(fits := forms.meanings(other, names)) == 1:
            witnesses[next(iter(fits))] = other
    if len(witnesses) == 1:
        name, other = witnesses.popitem()
        table.warnings.append(
            f"{column.cite(index)} was read as {meanings[name]}, going by "
            f"{quoted(other)} in another column; {forms.option} overrules that"
        )
        return name, f"{quoted(other)} in another column"
    choices = (f"{forms.option} {name} for {value}" for name, value in meanings.items())
    raise column.error(index, f"is ambiguous; give {', or '.join(choices)}")
