"""The ticks of a time axis, read back against the dates of the series."""

from datetime import datetime, timedelta
from itertools import pairwise

import numpy as np
import pytest

from arma_lab.data.timeline import MONTHLY, QUARTERLY, YEARLY, Rhythm, Timeline
from arma_lab.figures import axes

DAYS, HOURS, MINUTES = Rhythm("day"), Rhythm("hour", shown="m"), Rhythm("minute", shown="m")


def timeline(start, count, step, rhythm):
    return Timeline.of_dates(np.datetime64(start) + step * np.arange(count), rhythm)


def ticks(dates):
    return axes.calendar(dates.positions, dates.labels).ticks


@pytest.mark.parametrize(
    ("dates", "expected"),
    [
        (timeline("1957-01", 70, 1, MONTHLY), "1957|1958|1959|1960|1961|1962"),
        (timeline("2019-11", 16, 1, MONTHLY), "2020|Apr|Jul|Oct|2021"),
        (timeline("2020-03", 4, 1, MONTHLY), "Mar 2020|Apr|May|Jun"),
        (timeline("2020-07", 5, 3, QUARTERLY), "Q3|Q4|2021|Q2|Q3"),
        (timeline("2020", 3, 1, YEARLY), "2020|2021|2022"),
        (timeline("2024-02-28", 22, 1, DAYS), "4 Mar 2024|11 Mar|18 Mar"),
        (timeline("2024-02-28T11", 24, 1, HOURS), "12:00|18:00|29 Feb|06:00"),
        (Timeline.counting(4), "1|2|3|4"),
    ],
)
def test_ticks_read_as_a_calendar_does(dates, expected):
    assert "|".join(text for _, text in ticks(dates)) == expected


@pytest.mark.parametrize(
    ("unit", "step", "most", "rhythm"),
    [
        ("M", 1, 72, MONTHLY),
        ("M", 3, 24, QUARTERLY),
        ("D", 7, 300, DAYS),
        ("D", 1, 2000, DAYS),
        ("h", 1, 2000, HOURS),
        ("m", 1, 2000, MINUTES),
    ],
)
def test_any_span_has_round_dates_in_their_places_with_room_on_a_phone(unit, step, most, rhythm):
    rng = np.random.default_rng(0)
    for _ in range(40):
        start = np.datetime64("1999-01-01", unit) + step * rng.integers(most * 9)
        dates = timeline(start, round(3 * (most / 3) ** rng.random()), step, rhythm)
        found, span = ticks(dates), np.ptp(dates.positions)
        assert 2 <= len(found) <= 7, dates.labels
        for (a, left), (b, right) in pairwise(found):
            assert (b - a) / span * 210 > 3 * len(left + right)
        for place, text in found:
            if text.isdigit():
                assert place == int(text)
            elif text[0].isalpha():
                month = round(place % 1 * 12) + 1
                name = f"Q{(month + 2) / 3:g}" if "Q" in text else f"{datetime(1, month, 1):%b}"
                assert text.split()[0] == name
                assert (month - 1) % round((found[1][0] - found[0][0]) * 12) == 0
            else:
                year, following = (datetime(int(place) + k, 1, 1) for k in (0, 1))
                at = year + timedelta(seconds=round(place % 1 * (following - year).total_seconds()))
                day, clock = f"{at.day} {at:%b}", f"{at:%H:%M}"
                midnight = [day, f"{day} {at.year}"] if clock == "00:00" else []
                assert text in (clock, f"{day} {clock}", *midnight)
