"""Which models a sample's ACF and PACF allow, judged only by the bars that are on show.

A bar is measured in half-widths of the band. A reading is wrong only on evidence that is plain to
the eye. Between plainly fair and plainly wrong it is "unclear", and such a sample is never set.
"""

from dataclasses import dataclass
from functools import cached_property
from typing import Literal

import numpy as np

from arma_core import Floats, bartlett_band, pacf_of, white_noise_band

Verdict = Literal["fair", "too small", "too large", "unclear"]

WELL_INSIDE = 0.7
JUST_OUTSIDE = 1.25
FAR_OUTSIDE = 1.6
TALL = 2.0


@dataclass(frozen=True, eq=False)
class Plots:
    acf: Floats
    """From lag 0."""
    count: int

    @cached_property
    def bars(self) -> dict[str, Floats]:
        return {"ACF": self.acf, "PACF": pacf_of(self.acf)}

    @cached_property
    def band(self) -> float:
        return white_noise_band(self.count)

    @cached_property
    def sizes(self) -> dict[str, Floats]:
        return {plot: np.abs(values) / self.band for plot, values in self.bars.items()}

    def verdict(self, p: int, q: int) -> Verdict:
        """On an AR(p), an MA(q), white noise or the ARMA(1,1)."""
        if p and q:
            return self._on_mixed()
        plot, order = deciding(p, q)
        if not self._could_end(plot, order):
            return "too small" if self._goes_on(plot, order) else "unclear"
        return "too large" if self.sizes[plot][order] < WELL_INSIDE else "fair"

    def tallest_after(self, plot: str, order: int) -> int:
        return order + 1 + int(self.sizes[plot][order + 1 :].argmax())

    @cached_property
    def sharp_end(self) -> tuple[str, int] | None:
        """A plot and a lag after which it plainly cuts off, with no room for a tail."""
        for order in (0, 1, 2):
            for plot, sizes in self.sizes.items():
                drops = sizes[order + 1 : order + 3].max() < WELL_INSIDE and sizes[order] >= TALL
                if drops and self._could_end(plot, order):
                    return plot, order
        return None

    def _on_mixed(self) -> Verdict:
        if self.sharp_end:
            return "too large"
        # Both plots of an ARMA(1,1) shrink at every lag, and neither drops from tall to nothing.
        could_fade = all(
            sizes[1] > max(sizes[2], 1)
            and sizes[3:].max() <= max(sizes[2], JUST_OUTSIDE)
            and (sizes[2] < TALL or not self._could_end(plot, 2))
            for plot, sizes in self.sizes.items()
        )
        return "fair" if could_fade else "unclear"

    def _could_end(self, plot: str, order: int) -> bool:
        """The next bar is inside the band, and of the later ones at most one just crosses."""
        later = self.sizes[plot][order + 1 :]
        return bool(later[0] <= 1 and later.max() <= JUST_OUTSIDE and np.sum(later > 1) <= 1)

    def _goes_on(self, plot: str, order: int) -> bool:
        """Past the end of an MA's ACF chance gives taller bars, so Bartlett's band counts too."""
        lag = self.tallest_after(plot, order)
        chance = bartlett_band(self.acf, self.count)[order + 1] if plot == "ACF" else self.band
        return bool(
            abs(self.bars[plot][lag]) >= max(FAR_OUTSIDE * self.band, JUST_OUTSIDE * chance)
        )


def deciding(p: int, q: int) -> tuple[str, int]:
    """The plot that cuts off for a model with one side at most, and the lag after which it does."""
    return ("PACF", p) if p else ("ACF", q)
