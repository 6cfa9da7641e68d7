"""A control is declared once. Its widgets, its key in a link and its checks all follow from it."""

import math
import re
from abc import ABC, abstractmethod
from collections.abc import Mapping
from dataclasses import KW_ONLY, dataclass
from functools import cached_property
from typing import Any, Literal

from arma_core import ARIMA, ARMA
from arma_lab.formulas import notation
from arma_lab.formulas.numbers import subscript
from arma_lab.scenes.parsing import InputError, quoted, read_number, write_list, write_number

MAX_ORDER = 8
MOST_SEASONAL = 2
LONGEST_SEASON = 60
SEASONAL_GROUP = "seasonal"
MAX_COEFFICIENT = 1000
SIGMA2_LIMITS = (1e-6, 1e6)
INTERCEPT_LIMITS = (-1e6, 1e6)

Widget = dict[str, Any]
Placement = Literal["open", "folded", "tucked", "hidden"]
"""Folded coefficients come out once there are any. Tucked ones stay in the fold."""


@dataclass(frozen=True)
class Control(ABC):
    key: str
    label: str
    default: Any
    _: KW_ONLY
    placement: Placement = "open"
    group: str = ""
    """A group stays folded away, and out of the link, until one of its controls is changed."""

    @abstractmethod
    def read(self, text: str) -> Any:
        """The value that a link's text stands for. Raises InputError."""

    @abstractmethod
    def write(self, value: Any) -> str: ...

    @abstractmethod
    def widgets(self, value: Any) -> list[Widget]: ...

    @property
    def initial(self) -> Any:
        """The value when a link gives none."""
        return self.default

    def answers_to(self, key: str) -> bool:
        return key == self.key

    def edit(self, key: str, text: str, value: Any) -> Any:
        """The value after the widget `key` reports `text`."""
        return self.read(text)

    def belongs_in_link(self, value: Any) -> bool:
        """Defaults are spelled out too, so that a link outlives a change of default."""
        return True

    def is_folded(self, value: Any) -> bool:
        return self.placement in ("folded", "tucked")


@dataclass(frozen=True)
class Number(Control):
    """A box, and with `slider` = (low, high, step) a slider beside it."""

    limits: tuple[float, float]
    slider: tuple[float, float, float] | None = None
    whole: bool = False
    logarithmic: bool = False
    stepper: bool = False

    def read(self, text: str) -> float:
        value = read_number(text, self.key, *self.limits, whole=self.whole)
        return int(value) if self.whole else value

    def write(self, value: float) -> str:
        return write_number(value)

    def widgets(self, value: float) -> list[Widget]:
        widget = {"kind": "box", "key": self.key, "label": self.label, "text": self.write(value)}
        if self.stepper:
            return [{**widget, "kind": "stepper", "limits": self.limits}]
        if not self.slider:
            return [widget]
        low, high, step = self.slider
        track = {"min": min(low, value), "max": max(high, value), "step": step}
        return [{**widget, **track, "kind": "slider", "logarithmic": self.logarithmic}]


@dataclass(frozen=True)
class Playhead(Number):
    """How far a process has got. Its slider has buttons that play, pause and step."""

    seconds: float = 12
    """How long it takes to play from end to end."""

    def widgets(self, value: float) -> list[Widget]:
        return [widget | {"seconds": self.seconds} for widget in super().widgets(value)]


@dataclass(frozen=True)
class Intercept(Number):
    """c. Where the notation asks for the mean, the scene shows `MEAN` in its place."""


MEAN = Number("mu", "μ", 0.0, INTERCEPT_LIMITS, slider=(-20, 20, 0.5))


@dataclass(frozen=True)
class Coefficients(Control):
    """φ or θ: an order, and a slider with a box for each coefficient."""

    family: Literal["AR", "MA"]
    order_key: str
    orders: tuple[int, int] = (0, MAX_ORDER)
    least_reach: float = 1.5
    owner: str = ""
    """The series that they belong to, in a scene with two."""
    folds_order: bool = False
    """Whether the order stays in the fold while the sliders are in sight."""

    def read(self, text: str) -> tuple[float, ...]:
        values = _read_list(text, self.key, self.orders[1])
        return values + (0.0,) * (self.orders[0] - len(values))

    def write(self, value: tuple[float, ...]) -> str:
        return write_list(value)

    def answers_to(self, key: str) -> bool:
        return key in self._keys

    @cached_property
    def _keys(self) -> set[str]:
        singles = (f"{self.key}{k}" for k in range(1, self.orders[1] + 1))
        return {self.key, self.order_key, *singles}

    def edit(self, key: str, text: str, value: tuple[float, ...]) -> tuple[float, ...]:
        if key == self.key:
            return self.read(text)
        padded = [*value, *[0.0] * self.orders[1]]
        if key == self.order_key:
            return tuple(padded[: int(read_number(text, key, *self.orders, whole=True))])
        position = int(key.removeprefix(self.key))
        padded[position - 1] = _shown(
            self.family, read_number(text, key, -MAX_COEFFICIENT, MAX_COEFFICIENT)
        )
        return tuple(padded[: max(position, len(value))])

    def is_folded(self, value: tuple[float, ...]) -> bool:
        """Coefficients that shape the picture are in sight, unless a scene tucks them away."""
        return self.placement == "tucked" or (self.placement == "folded" and not value)

    def widgets(self, value: tuple[float, ...]) -> list[Widget]:
        family = self.family
        widgets: list[Widget] = []
        if self.orders[0] < self.orders[1]:
            label = f"{family} order {f'of {self.owner}' if self.owner else self.order_key}"
            order = {"kind": "stepper", "key": self.order_key, "label": label, "family": family}
            place = {"folded": True} if self.folds_order else {}
            widgets.append({**order, **place, "text": str(len(value)), "limits": self.orders})
        whose = f" of {self.owner}" if self.owner else ""
        for k, coefficient in enumerate(value, start=1):
            # In a causal model of order p, coefficient k is smaller than p choose k.
            needed = max(math.comb(len(value), k) * 1.05, abs(coefficient), self.least_reach)
            reach = math.ceil(2 * needed) / 2
            widgets.append(
                {
                    "kind": "slider",
                    "key": f"{self.key}{k}",
                    "label": self.label + subscript(k) * (self.orders[1] > 1) + whose,
                    "family": family,
                    "text": write_number(_shown(family, coefficient)),
                    "min": -reach,
                    "max": reach,
                    "step": 0.01,
                    "detents": [-1, 0, 1],
                }
            )
        return widgets


@dataclass(frozen=True)
class Coefficient(Number):
    """One φ or θ within limits, for a scene that need not cope with every model."""

    family: Literal["AR", "MA"] = "AR"

    def answers_to(self, key: str) -> bool:
        return key in (self.key, f"{self.key}1")

    def edit(self, key: str, text: str, value: float) -> float:
        return self.read(text) if key == self.key else _shown(self.family, self.read(text))

    def widgets(self, value: float) -> list[Widget]:
        own = {"key": f"{self.key}1", "family": self.family, "detents": [0]}
        return [widget | own for widget in super().widgets(_shown(self.family, value))]


@dataclass(frozen=True)
class Values(Control):
    """A short series in one box."""

    longest: int

    def read(self, text: str) -> tuple[float, ...]:
        # With spaces or semicolons between the values, a comma within one is a decimal comma.
        parts = re.split(
            r",?[\s;]+" if re.search(r"[\s;]", text.strip()) else ",", text.strip(", ;")
        )
        if len(parts) > self.longest:
            raise InputError(
                f"{self.key} has {len(parts)} values, {quoted(text)}; the limit is {self.longest}."
            )
        return tuple(
            read_number(part, f"{self.key}{t}", *INTERCEPT_LIMITS)
            for t, part in enumerate(parts, start=1)
        )

    def write(self, value: tuple[float, ...]) -> str:
        return write_list(value)

    def widgets(self, value: tuple[float, ...]) -> list[Widget]:
        text = ", ".join(map(write_number, value))
        return [{"kind": "list", "key": self.key, "label": self.label, "text": text}]


@dataclass(frozen=True)
class Choice(Control):
    options: Mapping[str, str]
    """From the word in a link to the words on the page."""

    def read(self, text: str) -> str:
        if text not in self.options:
            raise InputError(f"{self.key} must be {' or '.join(self.options)}, not {quoted(text)}.")
        return text

    def write(self, value: str) -> str:
        return value

    def widgets(self, value: str) -> list[Widget]:
        widget = {"kind": "choice", "key": self.key, "label": self.label, "text": value}
        return [{**widget, "options": list(self.options.items())}]


@dataclass(frozen=True)
class Switch(Control):
    default: bool = False

    def read(self, text: str) -> bool:
        if text.lower() not in ("0", "1", "false", "true"):
            raise InputError(f"{self.key} must be 0 or 1, not {quoted(text)}.")
        return text.lower() in ("1", "true")

    def write(self, value: bool) -> str:
        return str(int(value))

    def belongs_in_link(self, value: bool) -> bool:
        return bool(value != self.initial)

    def widgets(self, value: bool) -> list[Widget]:
        return [{"kind": "switch", "key": self.key, "label": self.label, "text": self.write(value)}]


@dataclass(frozen=True)
class InverseSwitch(Switch):
    """It starts as the notation has it."""

    @property
    def initial(self) -> bool:
        return self.default or notation.current().roots == "inverse"


@dataclass(frozen=True)
class PinnedModel(Control):
    """A second model: phi;theta;sigma2;c, and for an ARIMA then d;sphi;stheta;sd;season."""

    default: None = None

    def read(self, text: str) -> ARMA | ARIMA | None:
        if not text:
            return None
        if text.count(";") not in (3, 8):
            raise InputError(f"{self.key} must be phi;theta;sigma2;c, not {quoted(text)}.")
        phi, theta, sigma2, c, *rest = text.split(";")
        plain = ARMA(
            _read_list(phi, f"{self.key} phi", MAX_ORDER),
            _read_list(theta, f"{self.key} theta", MAX_ORDER),
            read_number(sigma2, f"{self.key} sigma2", *SIGMA2_LIMITS),
            read_number(c, f"{self.key} c", *INTERCEPT_LIMITS),
        )
        if not rest:
            return plain
        return ARIMA(
            plain.phi,
            plain.theta,
            int(read_number(rest[0], f"{self.key} d", 0, 2, whole=True)),
            _read_list(rest[1], f"{self.key} sphi", MOST_SEASONAL),
            _read_list(rest[2], f"{self.key} stheta", MOST_SEASONAL),
            int(read_number(rest[3], f"{self.key} sd", 0, 1, whole=True)),
            int(read_number(rest[4], f"{self.key} season", 2, LONGEST_SEASON, whole=True)),
            plain.sigma2,
            plain.c,
        )

    def write(self, value: ARMA | ARIMA | None) -> str:
        parts = [value.phi, value.theta, (value.sigma2,), (value.c,)] if value else []
        if isinstance(value, ARIMA):
            parts += [(value.d,), value.seasonal_phi, value.seasonal_theta]
            parts += [(value.seasonal_d,), (value.season,)]
        return ";".join(map(write_list, parts))

    def belongs_in_link(self, value: ARMA | ARIMA | None) -> bool:
        return value is not None

    def widgets(self, value: ARMA | ARIMA | None) -> list[Widget]:
        return []


def _shown(family: str, value: float) -> float:
    """One coefficient's slider and box follow the notation. Its key in a link never does."""
    return value if family == "AR" else notation.current().theta(value)


def _read_list(text: str, name: str, longest: int) -> tuple[float, ...]:
    if not text.strip():
        return ()
    if (count := text.count(",") + 1) > longest:
        raise InputError(
            f"{name} has {count} coefficients, {quoted(text)}; the limit is {longest}."
        )
    return tuple(
        read_number(part, f"{name}{k}", -MAX_COEFFICIENT, MAX_COEFFICIENT)
        for k, part in enumerate(text.split(","), start=1)
    )
