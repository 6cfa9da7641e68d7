"""Seasonal fits and choices on real series, beside R and statsmodels in the same run.

All are timed by the processor's clock, on one thread.
"""

import shutil
import subprocess
import sys
import time
import tracemalloc
import warnings
from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path
from typing import TypeVar

import numpy as np
from statsmodels.datasets import co2  # type: ignore[import-untyped]
from statsmodels.tsa.statespace.sarimax import SARIMAX  # type: ignore[import-untyped]

from arma_core import ARIMA, ARIMAFit, Floats, arima_grid, fit_arima, root_mean_square, select_arima
from arma_core.estimation import search
from arma_core.estimation.orders import grid_round
from benchmarks.report import Report

T = TypeVar("T")

# Each comes with R or its forecast package: whether to take logs, the share to drop, the orders.
SERIES = (
    ("AirPassengers", True, 0, (0, 1, 1, 0, 1, 1)),
    ("AirPassengers", True, 0.1, (2, 1, 1, 0, 1, 1)),
    ("USAccDeaths", False, 0, (0, 1, 1, 0, 1, 1)),
    ("ldeaths", False, 0, (0, 0, 2, 2, 1, 0)),
    ("nottem", False, 0.05, (1, 0, 0, 2, 1, 0)),
    ("co2", False, 0, (1, 1, 1, 1, 1, 2)),
    ("UKDriverDeaths", True, 0, (1, 0, 1, 0, 1, 1)),
    ("wineind", True, 0, (1, 1, 2, 0, 1, 1)),
    ("gas", True, 0, (2, 1, 1, 1, 1, 1)),
    ("UKgas", True, 0.1, (0, 1, 2, 0, 1, 1)),
    ("JohnsonJohnson", True, 0, (2, 0, 0, 1, 1, 0)),
    ("presidents", False, 0, (1, 0, 0, 1, 0, 0)),
    ("austres", False, 0, (0, 2, 1, 1, 0, 0)),
    ("WWWusage", False, 0, (3, 1, 0, 0, 0, 0)),
    ("BJsales", False, 0, (1, 1, 1, 0, 0, 0)),
    ("Nile", False, 0.1, (1, 1, 1, 0, 0, 0)),
)
AS_LIKELY = 1e-3
AS_GOOD = 3
"""In AICc."""
AIRLINE = ARIMA(theta=-0.4, d=1, seasonal_theta=-0.6, seasonal_d=1, season=12)


@dataclass(frozen=True)
class Case:
    name: str
    y: Floats
    season: int
    orders: tuple[int, ...]

    @property
    def seasonal(self) -> tuple[int, ...]:
        return (*self.orders[3:], self.season if self.season > 1 else 0)

    @property
    def held(self) -> int:
        return max(self.season, 8)


def main() -> None:
    if not shutil.which("Rscript"):
        sys.exit("This benchmark needs R and its forecast package. On Debian: r-cran-forecast.")
    report, cases = Report(), _cases()
    _fits(report, cases)
    _choices(report, cases, _long_seasons())
    _growth(report)
    report.finish()


def _in_r(jobs: Iterable[str]) -> list[Floats]:
    script = Path(__file__).with_name("peers.R")
    done = subprocess.run(
        ["Rscript", script], input="\n".join(jobs) + "\n", text=True, capture_output=True
    )
    if done.returncode:
        sys.exit(f"R failed: {done.stderr}")
    return [np.array(line.split(), float) for line in done.stdout.splitlines()]


def _job(kind: str, numbers: Iterable[int], y: Floats) -> str:
    return f"{kind};{' '.join(map(str, numbers))};{' '.join(map(repr, y.tolist()))}"


def _cases() -> list[Case]:
    cases = []
    for row, (name, log, dropped, orders) in zip(
        _in_r(f"data;{s[0]}" for s in SERIES), SERIES, strict=True
    ):
        y = np.log(row[1:]) if log else row[1:]
        y[np.random.default_rng(len(y)).random(len(y)) < dropped] = np.nan
        gaps = f", {np.isnan(y).sum()} gaps" if np.isnan(y).any() else ""
        cases.append(Case(f"{'log ' * log}{name}{gaps}", y, int(row[0]), orders))
    return cases


def _long_seasons() -> list[Case]:
    """Electricity demand in England and Wales, CO₂ at Mauna Loa, and a simulated weekly series."""
    demand = _in_r(["data;taylor"])[0][1:]
    weekly = ARIMA(0.5, seasonal_theta=-0.7, seasonal_d=1, season=52).simulate(312, seed=1)
    return [
        Case("taylor, 3 weeks by the hour", demand[:1008].reshape(-1, 2).mean(axis=1), 24, ()),
        Case("taylor, 2 by the half-hour", demand[:672], 48, ()),
        Case("co2, 6 years by the week", co2.load_pandas().data["co2"].to_numpy()[-312:], 52, ()),
        Case("simulated, 6 years of weeks", weekly, 52, ()),
    ]


def _timed(job: Callable[[], T], repeats: int = 1) -> tuple[float, T]:
    seconds = np.inf
    for _ in range(repeats):
        search.forget()
        start = time.process_time()
        result = job()
        seconds = min(seconds, time.process_time() - start)
    return seconds, result


def _fits(report: Report, cases: list[Case]) -> None:
    """Each package starts the differences in its own way, which shifts its log-likelihood. So every
    package's estimates are scored by one likelihood: statsmodels' with an exact diffuse start."""
    print(f"{'Seconds to fit':30}{'ours':>7}{'R':>7}{'statsm.':>9}   Our lead in log-likelihood")
    seconds, leads = [], []
    in_r = _in_r(_job("fit", (*case.orders[:3], *case.seasonal), case.y) for case in cases)
    for case, (r_seconds, _, *r_estimates) in zip(cases, in_r, strict=True):
        own_seconds, own = _timed(partial(fit_arima, case.y, case.orders[:3], case.seasonal), 2)
        peer_seconds, peer_estimates = _timed(partial(_statsmodels, case, own.constant))
        own_score, *scores = (
            _score(case, own, e) for e in ([*own.params.values()][:-1], r_estimates, peer_estimates)
        )
        seconds.append((own_seconds, r_seconds, peer_seconds))
        leads.append([own_score - score for score in scores])
        print(
            f"{case.name:30}{own_seconds:7.3f}{r_seconds:7.3f}{peer_seconds:9.3f}   "
            f"{leads[-1][0]:8.4f} {leads[-1][1]:8.4f}   {own.orders}"
        )
    own_total, r_total, peer_total = np.sum(seconds, axis=0)
    for peer, total, most in (("R", r_total, 2), ("statsmodels", peer_total, 1)):
        text = f"{own_total:.2f} s against {total:.2f} s, {own_total / total:.2f} of it"
        report.target(f"All fits, beside {peer}", text, own_total / total, most=most)
    behind = int(np.sum(np.array(leads) < -AS_LIKELY))
    report.target("Fits less likely than a peer's", str(behind), behind, most=0)


def _statsmodels(case: Case, constant: bool) -> list[float]:
    with warnings.catch_warnings(action="ignore"):
        ones = np.ones(len(case.y)) if constant else None
        found = SARIMAX(case.y, ones, case.orders[:3], case.seasonal).fit(disp=False).params
    return [*found[constant:-1], *found[:constant]]


def _score(case: Case, own: ARIMAFit, estimates: list[float]) -> float:
    """`estimates` are the coefficients, and then any mean. σ² is set to its best value."""
    centred = case.y - (estimates[-1] if own.constant else 0)
    model = SARIMAX(centred, None, case.orders[:3], case.seasonal, use_exact_diffuse=True)
    coefficients = estimates[: sum(own.orders.sizes)]
    first = model.filter([*coefficients, own.model.sigma2])
    errors = first.forecasts_error[0] ** 2 / first.forecasts_error_cov[0, 0]
    if own.orders.lags:
        errors = errors[first.filter_results.forecasts_error_diffuse_cov[0, 0] < 1e-8]
    return float(model.loglike([*coefficients, own.model.sigma2 * np.nanmean(errors)]))


def _as_the_page_does(case: Case) -> ARIMAFit:
    """The differences, the search, and then the grid that is shown round its choice."""
    chosen = select_arima(case.y, case.season)
    list(arima_grid(case.y, grid_round(chosen.orders, chosen.count)))
    return chosen


def _choices(report: Report, short: list[Case], long: list[Case]) -> None:
    print(
        f"\n{'Choosing, without the end':30}{'seconds':>14}{'AICc':>20}{'hold-out RMSE':>20}   "
        "ours, and R's"
    )
    seconds, ratios, gaps = [], [], []
    for case in short + long:
        past = replace(case, y=case.y[: -case.held])
        (row,) = _in_r([_job("auto", (past.season, past.held), past.y)])
        own_seconds, own = _timed(partial(_as_the_page_does, past))
        p, d, q, big_p, big_d, big_q = map(int, row[1:7])
        # Scores compare only for the same differences.
        alike = select_arima(past.y, past.season, d=d, seasonal_d=big_d)
        errors = [_held_out_error(case, ahead) for ahead in (own.forecast(case.held).mean, row[9:])]
        seconds.append((own_seconds, row[0]))
        ratios.append(errors[0] / errors[1])
        gaps.append(alike.aicc - row[8])
        print(
            f"{case.name:30}{own_seconds:7.2f}{row[0]:7.2f}{alike.aicc:10.2f}{row[8]:10.2f}"
            f"{errors[0]:10.4g}{errors[1]:10.4g}   {own.orders}; "
            f"({p},{d},{q})({big_p},{big_d},{big_q})",
            flush=True,
        )
    for name, part in (("All choices", seconds), ("Seasons up to 12", seconds[: len(short)])):
        own_total, r_total = np.sum(part, axis=0)
        text = f"{own_total:.1f} s against {r_total:.1f} s, {own_total / r_total:.2f} of it"
        report.target(f"{name}, beside auto.arima", text, own_total / r_total, most=1)
    slower = sum(own > theirs for own, theirs in seconds)
    report.line("Series on which R is quicker", f"{slower} of {len(seconds)}")
    text = f"{max(gaps):+.2f}; better by over {AS_GOOD} on {sum(gap < -AS_GOOD for gap in gaps)}"
    report.target("AICc over auto.arima's, at worst", text, float(np.max(gaps)), most=AS_GOOD)
    mean, better = np.exp(np.mean(np.log(ratios))), np.sum(np.array(ratios) < 0.999)
    report.line("Hold-out error over auto.arima's", f"geometric mean {mean:.2f}, lower in {better}")


def _held_out_error(case: Case, ahead: Floats) -> float:
    errors = case.y[-case.held :] - ahead
    return root_mean_square(errors[~np.isnan(errors)])


def _growth(report: Report) -> None:
    print()
    for title, share in (("complete", 0), ("5% missing", 0.05)):
        seconds, megabytes = [], []
        for n in (1_000, 10_000, 100_000):
            y = AIRLINE.simulate(n)
            y[np.random.default_rng(0).random(n) < share] = np.nan
            job = partial(fit_arima, y, (0, 1, 1), (0, 1, 1, 12))
            seconds.append(_timed(job)[0])
            tracemalloc.start()
            job()
            megabytes.append(tracemalloc.get_traced_memory()[1] / 1e6)
            tracemalloc.stop()
        text = ", ".join(
            f"{s:.2f} s and {mb:.0f} MB" for s, mb in zip(seconds, megabytes, strict=True)
        )
        report.target(f"1,000 to 100,000 months, {title}", text, megabytes[-1], most=1000)


if __name__ == "__main__":
    main()
