"""What is true of a model once its factors have cancelled. Every sentence about one starts here.

The coefficients as written mislead: a zero lowers an order, a shared root does nothing, and an AR
root that mirrors an MA root leaves no trace in the ACF.
"""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Literal

from arma_core import ARMA, Factor, cancelling_gap

Regime = Literal["causal", "unit root", "explosive", "cancelled"]

_SAME_MODULUS = 1e-9


@dataclass(frozen=True)
class ModelFacts:
    model: ARMA

    # What cancels

    @property
    def cancels(self) -> bool:
        return bool(self.model.common_factors().degree)

    @cached_property
    def reduced(self) -> ARMA:
        """Without the shared factors. A shared 1 − L stays if it `holds_trend`."""
        return self.model.minimal()

    @cached_property
    def shock_part(self) -> ARMA:
        """What the shocks alone make: no intercept, and no shared factor."""
        return replace(self.model, c=0.0).minimal() if self.model.c else self.reduced

    def holds_trend(self, tol: float = 0.0) -> bool:
        """Whether a shared 1 − L cannot be struck out, because it adds c up to a trend."""
        shared = self.model.common_factors(tol).ar_shared
        return bool(self.model.c) and any(factor.is_difference for factor in shared)

    def without_roots_within(self, tol: float) -> ARMA:
        """The model with those roots struck out, and with c = 0 if that takes it."""
        model = replace(self.model, c=0.0) if self.holds_trend(tol) else self.model
        return model.without(model.common_factors(tol))

    @cached_property
    def gap(self) -> float | None:
        """The distance between the closest inverse roots that could cancel."""
        return cancelling_gap(self.model.ar_factors, self.model.ma_factors)

    # What a shock does

    @property
    def ar_sides(self) -> set[str]:
        """Where the AR roots that do not cancel lie: "outside", "on" or "inside" the circle."""
        return {factor.side for factor in self.model.common_factors().ar_kept}

    @property
    def ma_sides(self) -> set[str]:
        return {factor.side for factor in self.model.common_factors().ma_kept}

    @property
    def psi_fades(self) -> bool:
        return self.ar_sides <= {"outside"}

    @property
    def pi_fades(self) -> bool:
        return self.ma_sides <= {"outside"}

    @property
    def slowest(self) -> list[Factor]:
        """The AR factors that decide the far end of ψ. There are several if their moduli tie."""
        kept = sorted(self.model.common_factors().ar_kept, key=lambda factor: factor.modulus)
        tied = [f for f in kept if f.modulus <= kept[0].modulus * (1 + _SAME_MODULUS)]
        return [f for f in tied if f.multiplicity == max(each.multiplicity for each in tied)]

    @cached_property
    def forecasting_twin(self) -> ARMA:
        """The model whose shocks are the errors of one-step forecasts from a long past."""
        return self.reduced.invertible().minimal()

    # What a path does

    @property
    def acting_on_path(self) -> tuple[Factor, ...]:
        """With c ≠ 0 a path from rest starts away from its mean, and every AR root acts on that."""
        return self.model.ar_factors if self.model.c else self.model.common_factors().ar_kept

    @property
    def regime(self) -> Regime:
        """For a path run forward. "cancelled": θ(z) shares every root that is not outside."""
        if self.model.is_causal:
            return "causal"
        sides = {factor.side for factor in self.acting_on_path}
        return "explosive" if "inside" in sides else "unit root" if "on" in sides else "cancelled"

    @property
    def growth(self) -> float:
        """The factor by which an exploding path grows at each step, in the long run."""
        return max(abs(factor.inverse_root) for factor in self.acting_on_path)

    @property
    def has_trend(self) -> bool:
        return bool(self.model.c) and any(f.is_difference for f in self.model.ar_factors)

    # The stationary solution

    @property
    def has_stationary_solution(self) -> bool:
        return "on" not in self.ar_sides and not self.has_trend

    @property
    def needs_future_shocks(self) -> bool:
        return self.has_stationary_solution and "inside" in self.ar_sides

    @property
    def mirror_degree(self) -> int:
        """How many AR roots mirror an MA root in the circle, and so drop out of the ACF."""
        return self.model.mirrored_factors().degree - self.model.common_factors().degree

    @property
    def acf_orders(self) -> tuple[int, int]:
        """The p and q that the ACF and PACF show."""
        lost = self.model.mirrored_factors().degree
        return self.model.p - lost, self.model.q - lost

    @property
    def acf_ends(self) -> int | None:
        """The last lag at which the ACF is not 0, or None if it tails off."""
        p, q = self.acf_orders
        return None if p else q

    @property
    def pacf_ends(self) -> int | None:
        p, q = self.acf_orders
        return None if q else p
