"""How much the reader takes."""

from arma_lab.data.errors import DataError

MAX_BYTES = 20 * 1024 * 1024
MAX_VALUES = 100_000
MIN_VALUES = 3
MAX_SERIES = 20_000
# Room for titles and footers, so that an early count never refuses a legal series.
MAX_ROWS = MAX_VALUES + 1_000


def too_large(what: str = "The file") -> DataError:
    return DataError(f"{what} is larger than the limit of 20 MB. Keep only the series you need.")


def too_many_series() -> DataError:
    return DataError(
        f"The file holds more than the limit of {MAX_SERIES:,} series. Keep those you need."
    )


def too_many(what: str = "The file") -> DataError:
    return DataError(
        f"{what} has more than the limit of {MAX_VALUES:,} values. Keep a shorter stretch."
    )
