"""When each value of a series was observed."""

from dataclasses import dataclass, field, replace

import numpy as np
from numpy.typing import NDArray

from arma_lab.data.calendars import DAY as DAY
from arma_lab.data.calendars import Calendar

Stamps = NDArray[np.datetime64]


@dataclass(frozen=True)
class Rhythm:
    """The step from one date to the next: by a calendar, in whole months, or else in seconds."""

    unit: str = "step"
    season: int = 0
    months: int = 0
    seconds: int = 0
    # How much of a date a label shows: "Q" for quarters, or one of NumPy's unit codes.
    shown: str = "D"
    calendar: Calendar | None = None


YEARLY = Rhythm("year", 0, months=12, shown="Y")
QUARTERLY = Rhythm("quarter", 4, months=3, shown="Q")
MONTHLY = Rhythm("month", 12, months=1, shown="M")


@dataclass(frozen=True, eq=False)
class Timeline:
    r"""When each value of a series was observed. It has a length, and can be sliced.

    Parameters
    ----------
    labels
        Each value's date or number as text, such as "2024-Q3".
    positions
        Each value's place on an axis: a decimal year, or its number.
    rhythm
        The step from one date to the next.
    stamps
        Each value's date, as a `numpy.datetime64`. None if the series has no dates.

    Examples
    --------
    >>> from arma_lab.data import read_text
    >>> timeline = read_text("2024Q2,1.5\n2024Q3,4.5\n2024Q4,2.5").timeline
    >>> timeline.unit, timeline.season
    ('quarter', 4)
    >>> timeline.extended(2).labels[-3:]
    ('2024-Q4', '2025-Q1', '2025-Q2')
    """

    labels: tuple[str, ...] = field(repr=False)
    positions: NDArray[np.float64] = field(repr=False)
    rhythm: Rhythm = field(default_factory=Rhythm)
    stamps: Stamps | None = field(default=None, repr=False)

    @classmethod
    def counting(cls, n: int, start: int = 1) -> "Timeline":
        """A timeline without dates, which numbers `n` values from `start`."""
        counts = range(start, start + n)
        return cls(tuple(map(str, counts)), np.array(counts, dtype=float))

    @classmethod
    def of_dates(cls, stamps: Stamps, rhythm: Rhythm) -> "Timeline":
        """A timeline of the dates in `stamps`, oldest first, which go on by `rhythm`."""
        stamps = stamps.astype("datetime64[s]")
        positions = _decimal_years(stamps, rhythm)
        if rhythm.unit == "step":
            positions = _spread_ties(positions)
        return cls(_labels(stamps, rhythm.shown), positions, rhythm, stamps)

    @property
    def dated(self) -> bool:
        """Whether the values have dates, and not just numbers."""
        return self.stamps is not None

    @property
    def unit(self) -> str:
        """The name of one step, such as "month" or "weekday", or else "step"."""
        return self.rhythm.unit

    @property
    def season(self) -> int:
        """The steps in one cycle of the calendar, such as 12 for months. 0 if there is none."""
        return self.rhythm.season

    def __len__(self) -> int:
        return len(self.labels)

    def __getitem__(self, part: slice) -> "Timeline":
        stamps = None if self.stamps is None else self.stamps[part]
        return replace(
            self, labels=self.labels[part], positions=self.positions[part], stamps=stamps
        )

    def extended(self, h: int) -> "Timeline":
        """This timeline followed by `h` further dates in its own calendar."""
        if h < 0:
            raise ValueError(f"h must be 0 or more, not {h}")
        if not len(self):
            return Timeline.counting(h)
        if self.stamps is None:
            return Timeline.counting(len(self) + h, int(self.positions[0]))
        further = _following(self.stamps[-1], self.rhythm, h)
        return Timeline.of_dates(np.concatenate([self.stamps, further]), self.rhythm)


def _following(last: np.datetime64, rhythm: Rhythm, h: int) -> Stamps:
    steps = np.arange(1, h + 1)
    further: Stamps
    if rhythm.calendar:
        moment = last.astype("datetime64[D]") if rhythm.shown == "D" else last
        seconds = int(moment.astype("datetime64[s]").astype(np.int64))
        further = rhythm.calendar.after(seconds, h).astype("datetime64[s]")
    elif rhythm.months:
        further = last.astype("datetime64[M]") + (steps * rhythm.months).astype("timedelta64[M]")
    elif rhythm.unit == "weekday":
        further = np.busday_offset(last.astype("datetime64[D]"), steps, roll="backward")
    else:
        further = last + (steps * rhythm.seconds).astype("timedelta64[s]")
    return further.astype("datetime64[s]")


def _labels(stamps: Stamps, shown: str) -> tuple[str, ...]:
    if shown == "Q":
        months = stamps.astype("datetime64[M]").astype(np.int64).tolist()
        return tuple(f"{1970 + month // 12}-Q{month % 12 // 3 + 1}" for month in months)
    texts = np.datetime_as_string(stamps.astype(f"datetime64[{shown}]")).tolist()
    return tuple(text.replace("T", " ") for text in texts)


def _decimal_years(stamps: Stamps, rhythm: Rhythm) -> NDArray[np.float64]:
    if rhythm.months:
        return 1970 + stamps.astype("datetime64[M]").astype(np.int64) / 12
    years = stamps.astype("datetime64[Y]")
    start = years.astype("datetime64[s]")
    end = (years + np.timedelta64(1, "Y")).astype("datetime64[s]")
    return np.asarray(1970 + years.astype(np.int64) + (stamps - start) / (end - start), float)


def _spread_ties(positions: NDArray[np.float64]) -> NDArray[np.float64]:
    """Values that share a date share out the time until the next one."""
    distinct, first, counts = np.unique(positions, return_index=True, return_counts=True)
    if len(distinct) == len(positions):
        return positions
    room = np.diff(distinct).min() if len(distinct) > 1 else 1 / 366
    rank = np.arange(len(positions)) - np.repeat(first, counts)
    return np.asarray(positions + room * rank / np.repeat(counts, counts), float)
