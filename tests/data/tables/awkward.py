"""Files of the kinds that are easy to misread, made at random round values that are known."""

import calendar
from dataclasses import dataclass, field
from math import nan


@dataclass
class Made:
    """`skipped` are the lines that give nothing to the series, counted from 1."""

    lines: list[str]
    values: list[float]
    column: str | None = None
    skipped: set[int] = field(default_factory=set)

    @property
    def text(self):
        return "\n".join(self.lines) + "\n"


def numbers(rng, count, style=None):
    """Cells of one size: independent, or wandering as a series does."""
    style = style or rng.choice(["returns", "levels", "hundreds", "thousands", "tens", "walk"])
    if style == "walk":
        level, cells = rng.choice([50, 400, 1700]), []
        for _ in range(count):
            level += rng.gauss(2, 4)
            cells.append(str(round(level)))
        return cells
    draw = {
        "returns": lambda: f"{rng.gauss(0, 0.05):.4f}",
        "levels": lambda: f"{rng.gauss(25, 4):.2f}",
        "hundreds": lambda: str(rng.randint(100, 998)),
        "thousands": lambda: str(rng.randint(1000, 2300)),
        "tens": lambda: str(rng.randint(20, 400)),
    }[style]
    return [draw() for _ in range(count)]


def dates(rng, count, form=None, year=None):
    form = form or rng.choice(
        ["{y}{m:02}{d}", "{y}{m:02}", "{y}-{m:02}-{d}", "{y}-{m:02}", "{m}/{d}/{y}", "year"]
    )
    year = year or rng.randint(1900, 1980)
    if form == "year":
        return [str(year + i) for i in range(count)]
    months = [(year + i // 12, i % 12 + 1) for i in range(count)]
    return [form.format(y=y, m=m, d=calendar.monthrange(y, m)[1]) for y, m in months]


def table(separator, *columns):
    return [separator.join(row) for row in zip(*columns, strict=True)]


def floats(cells):
    return [float(cell) for cell in cells]


def names_like_dates(rng):
    names = rng.choice(
        [
            "dec1 dec2 dec9 dec10",
            "dec1 dec5 dec10",
            "dec1 dec10",
            "mar1 may2 jun3 sep10",
            "mar1 mar2 mar3",
            "sep10 sep11 sep12 sep13",
            "Dec1 Dec2 Dec3 Dec4 Dec5 Dec6 Dec7 Dec8 Dec9 Dec10",
            "q1 q2 q3 q4 q5",
            "dec_1 dec_2 market",
            "market dec1 dec2 dec10",
            "jan20 feb20 mar20",
            "oct1",
        ]
    ).split()
    count, separator = rng.randint(8, 40), rng.choice(" ,\t;")
    columns = [numbers(rng, count, rng.choice(["returns", "levels"])) for _ in names]
    keys = rng.choice([[], *[[(name, dates(rng, count))] for name in ("date", "Date", "when")]])
    header = separator.join([*(name for name, _ in keys), *names])
    lines = table(separator, *(cells for _, cells in keys), *columns)
    return Made([header, *lines], floats(columns[0]), names[0])


def stacked_tables(rng):
    separator, count, year = rng.choice([",", ",  ", " ", "\t"]), rng.randint(12, 40), 1950
    form = rng.choice(["{y}{m:02}", "{y}-{m:02}", "{y}{m:02}{d}", "{y}-{m:02}-{d}", "year"])
    corner = rng.choice(["", "Date"])
    columns = [numbers(rng, count, "levels") for _ in range(2)]
    lines = [*rng.choice([[], ["Returns in percent", ""], ["Made from the 202412 database", ""]])]
    skipped = {1} if lines else set()
    lines += [separator.join([corner, "Market", "Size"])]
    lines += table(separator, dates(rng, count, form, year), *columns)
    end = len(lines)
    for _ in range(rng.randint(1, 3)):
        rows = rng.choice([2, 3, count, count + 9])
        names = rng.choice([["Market", "Size"], ["Market", "Size"], ["Firms"], ["A", "B", "C"]])
        title = rng.choice(["Yearly returns", "Annual Factors: January-December", "Table 2", ""])
        title = rng.choice([title, title, "1950 to 1952, by year"])
        lines += rng.choice([[""], [""], ["", ""], []]) + [title] * bool(title)
        lines += [separator.join([corner, *names])]
        keys = dates(rng, rows, rng.choice([form, "year"]), year)
        lines += table(separator, keys, *(numbers(rng, rows, "levels") for _ in names))
    lines += rng.choice([[], ["", "Copyright 2024 The Publisher"]])
    skipped |= {i for i, line in enumerate(lines, 1) if i > end and line}
    return Made(lines, floats(columns[0]), "Market", skipped)


def row_counter(rng):
    start, count = rng.choice(
        [(1, 1030), (0, 1100), (900, 300), (1001, 60), (2150, 120), (1, 2300)]
    )
    width, separator = rng.choice([3, 12, 12, 13]), rng.choice(",\t ;")
    columns = [[str(rng.randint(1, 9)) for _ in range(count)] for _ in range(width)]
    name = rng.choice(["No", "id", "sample", "t", "Reading", None])
    header = [separator.join([name, *"abcdefghjklmp"[:width]])] if name else []
    lines = table(separator, [str(start + i) for i in range(count)], *columns)
    return Made(header + lines, floats(columns[0]))


TITLES = [
    "Total annual rainfall in inches",
    "Annual rainfall in inches",
    "Monthly totals",
    "Rainfall",
    "Quarterly Beer Production",
    "lake huron water levels",
    "Time between eruptions in minutes",
    "Index of industrial output for the whole country",
    "Lake level in feet, 1901 - 1930",
    "Lake level 1901 1930",
    "1901 to 1930 lake level",
    "1901 - 1930",
    "1901-1930",
    "Sales, Jan 1965 - Dec 1975",
    "Series 7",
    "Table 3.2 Yield of 70 batches",
    "N = 48",
    "48 observations",
    "Flow (1000 cubic feet) at gauge 12",
    "Sales, units, monthly",
]


def wrapped_series(rng):
    width, separator = rng.choice([3, 4, 5, 6, 7, 8, 10, 12, 13]), rng.choice("    \t,")
    cells = numbers(rng, width * rng.randint(3, 12) + rng.choice([0, rng.randrange(width)]))
    titles = rng.sample(TITLES, rng.choice([1, 1, 1, 2]))
    padded = [cell.rjust(8) for cell in cells] if separator == " " and rng.random() < 0.3 else cells
    lines = titles + rng.choice([[], [], [""]])
    lines += [separator.join(padded[i : i + width]) for i in range(0, len(cells), width)]
    skipped = set(range(1, len(titles) + 1))
    if rng.random() < 0.2:
        lines += [*rng.choice([[], [""]]), rng.choice(["Source: Table 12, 1976", "End of data"])]
        skipped.add(len(lines))
    return Made(lines, floats(cells), None, skipped)


def missing_marks(rng):
    mark = rng.choice(["---", "----", "--", "-.-", "--.-", "***", "M", "x", "??", "—", "___", "//"])
    count, separator = rng.randint(12, 36), rng.choice(["   ", "   ", ",", "\t"])
    columns = [numbers(rng, count, "levels") for _ in range(2)]
    values = floats(columns[0])
    for row in rng.sample(range(count), 3):
        columns[0][row], values[row] = mark, nan
        columns[1][row] = rng.choice([mark, columns[1][row]])
    keys = [[str(1960 + i // 12) for i in range(count)], [str(i % 12 + 1) for i in range(count)]]
    titles = rng.choice([[], ["Hilltop", f"Lat 51.7 Lon -1.2, 63 metres. Missing is {mark}."]])
    header = separator.join(["yyyy", "mm", "tmax", "rain"])
    lines = [*titles, header, *table(separator, *keys, *columns)]
    return Made(lines, values, "tmax", set(range(1, len(titles) + 1)))


def short_header(rng):
    count, separator = rng.randint(8, 30), rng.choice(",,,;\t ")
    columns = [numbers(rng, count) for _ in range(rng.randint(2, 4))]
    names = ["Level", "Trend", "Days"][: rng.randint(1, len(columns) - 1)]
    time = rng.choice(["Date", "Date", "Month", "week_ending", "When"])
    if separator == " " and time == "When":
        time = "date"
    lines = [separator.join([time, *names]), *table(separator, dates(rng, count), *columns)]
    return Made(lines, floats(columns[0]), "Level")


def unnamed_row_names(rng):
    count, separator, quote = rng.randint(8, 30), rng.choice(",\t ;"), rng.choice(['"', ""])
    start = rng.choice([1, 1, 5, 101, 995])
    labels = rng.choice([[str(start + i) for i in range(count)], dates(rng, count, "{y}-{m:02}")])
    columns = {"level": numbers(rng, count, "levels"), "other": numbers(rng, count, "returns")}
    if rng.random() < 0.5 and labels[0].isdecimal():
        columns = {"date": dates(rng, count), **columns}
    header = separator.join(f"{quote}{name}{quote}" for name in columns)
    lines = table(separator, [f"{quote}{label}{quote}" for label in labels], *columns.values())
    return Made([header, *lines], floats(columns["level"]), "level")


KINDS = [
    names_like_dates,
    stacked_tables,
    row_counter,
    wrapped_series,
    missing_marks,
    short_header,
    unnamed_row_names,
]
