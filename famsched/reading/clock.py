"""Between a schedule's times and the times on the wall."""

from dataclasses import dataclass
from datetime import datetime, timedelta, timezone

from famsched.exact import Time
from famsched.reading.dates import DAY, parse_date, parse_time, split
from famsched.reading.numbers import ratio
from famsched.reading.options import DATE_ORDERS, SECONDS


@dataclass(frozen=True)
class Clock:
    """Time 0 is `origin` seconds, as `Moments` counts them, and time is in `unit`."""

    origin: Time
    unit: str
    offset: int | None
    dated: bool

    def time(self, seconds: Time) -> Time:
        """Return the schedule's time at a moment."""
        return ratio(seconds - self.origin, SECONDS[self.unit])

    def show(self, time: Time) -> str:
        """Return the clock's reading at a time, to the nearest microsecond.

        >>> Clock(6 * 3600, "h", None, dated=False).show(19)
        '01:00 +1d'
        """
        local = self._local(time)
        try:
            moment = datetime.min + timedelta(microseconds=round(local * 10**6))
        except OverflowError:
            return "after 9999"
        if self.offset is not None:
            moment = moment.replace(tzinfo=timezone(timedelta(seconds=self.offset)))
        detail = "auto" if moment.second or moment.microsecond else "minutes"
        text = moment.isoformat(" ", detail)
        if self.dated:
            return text
        days = moment.toordinal() - 1
        return text[11:] + (f" +{days}d" if days else "")

    def agrees(self, time: Time, text: str) -> bool:
        """Say whether `text` could be `show(time)` as a spreadsheet saved it again.

        A spreadsheet may reorder the date and drop the seconds.
        """
        day, rest = split(text)
        if text == self.show(time):
            return True
        if (parsed := parse_time(rest)) is None:
            return False
        seconds, offset = parsed
        if offset is not None:
            seconds += (self.offset or 0) - offset
        days = filter(None, (parse_date(day, order) for order in DATE_ORDERS))
        midnights = [(d.toordinal() - 1) * DAY for d in days] if day else [0]
        slack = 1 if seconds % 60 else 60
        return any(-slack < m + seconds - self._local(time) < slack for m in midnights)

    def _local(self, time: Time) -> Time:
        return self.origin + (self.offset or 0) + time * SECONDS[self.unit]
