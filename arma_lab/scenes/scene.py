"""A scene, its settings, and how a link or an edit changes them."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any
from urllib.parse import parse_qsl

from arma_core import ARIMA, ARMA
from arma_lab.formulas.equations import ar_at_one, shown_mean
from arma_lab.scenes.controls import MEAN, Control, Intercept, Widget
from arma_lab.scenes.data import Data, Summary
from arma_lab.scenes.parsing import InputError, Read, quoted
from arma_lab.scenes.sketch import Sketch
from arma_lab.scenes.view import Edit, View

MODEL_KEYS = ("phi", "theta", "sigma2", "c")
ARIMA_KEYS = {key: key for key in (*MODEL_KEYS, "d", "season")} | {
    "sphi": "seasonal_phi",
    "stheta": "seasonal_theta",
    "sd": "seasonal_d",
}
"""From a key in a link to the attribute of an `ARIMA`."""
FREE_KEYS = frozenset({"seed", "inverse"})
"""They choose a sample or a way to draw, and leave the model as it is."""
_POLYNOMIALS = {"phi", "theta", "sphi", "stheta"}

Link = dict[str, str]
Changes = Mapping[str, Any]


@dataclass(frozen=True)
class Settings:
    """A checked value for each of a scene's controls."""

    values: Mapping[str, Any]

    def __getitem__(self, key: str) -> Any:
        return self.values[key]

    def get(self, key: str) -> Any:
        return self.values.get(key)

    @cached_property
    def model(self) -> ARMA:
        """Without any differences or seasonal part."""
        return ARMA(**{key: self[key] for key in MODEL_KEYS if key in self.values})

    @cached_property
    def arima(self) -> ARIMA:
        return ARIMA(**{name: self[key] for key, name in ARIMA_KEYS.items() if key in self.values})

    @property
    def is_plain(self) -> bool:
        """Whether `model` is the whole model."""
        return not any(map(self.get, ("d", "sphi", "stheta", "sd")))


Action = Callable[[Settings, Edit], Changes]


@dataclass(frozen=True)
class Asked:
    """The prediction that stands above a scene."""

    key: str
    model: Link
    """Every setting that it asks about, which is all but the `FREE_KEYS`."""
    shared: frozenset[str]
    """Those of its keys that another scene on the page reads too."""


@dataclass(frozen=True)
class Scene:
    name: str
    controls: Sequence[Control]
    builder: Callable[[Settings, Any], View]
    """A pure function of the settings and the data, which are None for most scenes."""
    actions: Mapping[str, Action] = field(default_factory=dict)
    presets: Mapping[str, str] = field(default_factory=dict)
    """From a name to a query string."""
    prefix: str = ""
    """Goes before each key in a page's address. Scenes with one prefix share their values."""
    is_heavy: Callable[[Settings], bool] = field(default=lambda _: False)
    """Whether it is too slow to follow a drag, and so is redrawn when the hand lets go."""
    summary: type[Summary] | None = None
    """The kind of data that it takes, if they are small enough to reach the live route."""
    result: Callable[[Settings], ARMA | ARIMA | None] = field(default=lambda _: None)
    """The model that it arrives at, if that is not the one in its settings."""
    sketches: Mapping[str, Callable[[Settings], Sketch]] = field(default_factory=dict)
    """What a student may be asked to draw before seeing it, by the key of the prediction."""
    folds_presets: bool = False
    asked: Asked | None = None
    """Filled in by its lesson, from the text."""

    def under(self, prediction: str, query: str, page: Sequence["Scene"]) -> "Scene":
        """This scene below a prediction about the model in `query`, among its page's scenes."""
        settings = self.read(dict(parse_qsl(query, keep_blank_values=True))).strictly()
        model = {c.key: c.write(settings[c.key]) for c in self.controls if c.key not in FREE_KEYS}
        others = (each for each in page if each is not self and each.prefix == self.prefix)
        shared = frozenset(c.key for each in others for c in each.controls if c.key in model)
        return replace(self, asked=Asked(prediction, model, shared))

    def build(self, settings: Settings, data: Data = None) -> View:
        return self.builder(settings, self.summary() if self.summary and data is None else data)

    def read(self, link: Mapping[str, str]) -> Read[Settings]:
        """The settings that these keys ask for. They have no prefix."""
        values = {control.key: control.initial for control in self.controls}
        given, problems = {}, []
        for control in self.controls:
            if control.key in link:
                try:
                    given[control.key] = control.read(link[control.key])
                except InputError as error:
                    problems.append(str(error))
        if given.keys() & _POLYNOMIALS:  # one of them alone means that the others are empty
            absent = _POLYNOMIALS - link.keys()
            values |= {c.key: c.read("") for c in self.controls if c.key in absent}
        return Read(Settings(values | given), problems)

    def write(self, settings: Settings) -> Link:
        in_use = self._groups_in_use(settings)
        return {
            control.key: control.write(settings[control.key])
            for control in self.controls
            if control.group in in_use and control.belongs_in_link(settings[control.key])
        }

    def _groups_in_use(self, settings: Settings) -> set[str]:
        return {"", *(c.group for c in self.controls if c.group and settings[c.key] != c.default)}

    def apply(self, settings: Settings, edit: Edit) -> Settings:
        """The settings after an edit. Raises InputError, and then nothing has changed."""
        texts = dict(edit.values)
        if edit.action:
            if edit.action not in self.actions:
                known = ", ".join(self.actions) or "none"
                raise InputError(f"There is no action {quoted(edit.action)}. Known: {known}.")
            # Through text and back, so that an action meets the same limits as a link.
            changes = self.actions[edit.action](settings, edit)
            texts |= {c.key: c.write(changes[c.key]) for c in self.controls if c.key in changes}
        values, mean = dict(settings.values), self.shown_mean(settings)
        if mean is not None and MEAN.key in texts:
            mean = MEAN.read(texts.pop(MEAN.key))
        for key, text in texts.items():
            control = self._control(key)
            values[control.key] = control.edit(key, text, values[control.key])
        if mean is not None and "c" not in texts:
            values["c"] = self._intercept_for(mean, values, settings)
        return Settings(values)

    def shown_mean(self, settings: Settings) -> float | None:
        """μ, if its slider stands in for that of c. It then holds still while φ moves."""
        offered = any(isinstance(c, Intercept) and c.placement != "hidden" for c in self.controls)
        if not offered:
            return None
        return shown_mean(settings.arima.differenced if settings.get("sphi") else settings.model)

    def _intercept_for(self, mean: float, values: Changes, before: Settings) -> float:
        phi, seasonal = values.get("phi", ()), values.get("sphi", ())
        is_same = (phi, seasonal) == (before.get("phi") or (), before.get("sphi") or ())
        if is_same and mean == self.shown_mean(before):
            return float(before["c"])
        return float(self._control("c").read(f"{mean * ar_at_one(phi) * ar_at_one(seasonal):.15g}"))

    def widgets(self, settings: Settings) -> list[Widget]:
        widgets, mean, in_use = [], self.shown_mean(settings), self._groups_in_use(settings)
        for control in self.controls:
            if control.placement != "hidden":
                value = settings[control.key]
                as_mean = mean is not None and isinstance(control, Intercept)
                own = MEAN.widgets(mean or 0.0) if as_mean else control.widgets(value)
                is_folded = control.is_folded(value) or control.group not in in_use
                shared = {"control": control.key, "folded": is_folded}
                widgets += [shared | widget for widget in own]
        return widgets

    def has_control(self, key: str) -> bool:
        return key == MEAN.key or any(control.answers_to(key) for control in self.controls)

    def _control(self, key: str) -> Control:
        for control in self.controls:
            if control.answers_to(key):
                return control
        known = ", ".join(control.key for control in self.controls)
        raise InputError(f"There is no setting {quoted(key)}. Known: {known}.")
