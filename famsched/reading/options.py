"""What a user can tell the reader that the file does not."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from famsched.reading.errors import InputError, quoted

ROLES = ("job", "family", "release", "processing")
SECONDS = {"s": 1, "min": 60, "h": 3600, "d": 86400}
DECIMAL_MARKS = ("point", "comma")
DATE_ORDERS = ("dmy", "mdy", "ymd")


@dataclass(frozen=True)
class Options:
    """The keywords of :func:`famsched.read_instance`, which explains them."""

    columns: Mapping[str, str | None] = field(default_factory=dict)
    unit: str | None = None
    decimal: str | None = None
    dates: str | None = None
    encoding: str | None = None
    sheet: str | None = None

    def __post_init__(self) -> None:
        if str(self.columns.get("processing", "")).strip().lower() == "none":
            raise InputError("processing cannot be none: every job needs a length")
        for what, value, choices in (
            ("unit", self.unit, SECONDS),
            ("decimal", self.decimal, DECIMAL_MARKS),
            ("dates", self.dates, DATE_ORDERS),
            *(("a column's role", role, ROLES) for role in self.columns),
        ):
            if value is not None and value not in choices:
                raise InputError(
                    f"{what} must be one of {', '.join(choices)}, "
                    f"not {quoted(str(value))}"
                )
