"""Choosing panels from a view, and saying which model they show."""

import re
from collections.abc import Collection, Sequence
from contextlib import AbstractContextManager
from dataclasses import dataclass, replace

from arma_lab.course.common.seasonal import as_arima
from arma_lab.course.explorer import EXPLORER, is_plain
from arma_lab.export.markup import markup, unmarked
from arma_lab.formulas import equations, notation, seasonal
from arma_lab.scenes.controls import Coefficients
from arma_lab.scenes.display import notation_for
from arma_lab.scenes.links import Query, listed
from arma_lab.scenes.parsing import InputError, quoted, write_number
from arma_lab.scenes.scene import Scene, Settings
from arma_lab.scenes.view import Panel, Text, View

_LONGEST_STEM = 80


@dataclass(frozen=True)
class Lineup:
    """The blocks that a link puts on show, and those that it covers."""

    shown: tuple[str, ...] = ()
    covered: tuple[str, ...] = ()

    @classmethod
    def of(cls, query: Query) -> "Lineup":
        return cls(*(tuple(listed(query.get(key, ""))) for key in ("panels", "covered")))


EVERYTHING = Lineup()


def in_notation(settings: Settings | None) -> AbstractContextManager[None]:
    return notation.using(notation_for(settings.get("inverse") if settings else None))


def with_covers(panels: Sequence[Panel], covered: Collection[str]) -> list[Panel]:
    """A covered panel keeps its place and its subject, but not the results in its title."""
    return [
        replace(
            p, title=p.title.partition(": ")[0], figure=None, note="Covered for now", handles=()
        )
        if p.name in covered
        else p
        for p in panels
    ]


def panels_of(view: View) -> dict[str, Panel]:
    return {block.name: block for block in view.blocks if isinstance(block, Panel)}


def chosen(scene: Scene, view: View, names: Sequence[str]) -> list[Panel]:
    """The named panels, or with no names the scene's main ones."""
    panels = panels_of(view)
    if not panels:
        raise InputError("This view has no panel to export.")
    for name in names:
        if name not in panels:
            problem = f"There is no panel {quoted(name)}. Panels: {', '.join(panels)}."
            if not any(panel.figure for panel in panels.values()):  # one note stands in for all
                problem += f" {unmarked(markup(next(iter(panels.values())).note))}"
            raise InputError(problem)
    if not names and scene is EXPLORER:
        del panels["spectrum"]  # a third row would leave the others too small to read
    return [panels[name] for name in dict.fromkeys(names or panels)]


def title_of(panel: Panel) -> str:
    """As markup. Nothing on a slide can be dragged."""
    return markup(panel.title.removesuffix(": drag the point"))


def require_figure(panels: Sequence[Panel]) -> None:
    if not any(panel.figure for panel in panels):
        reason = unmarked(markup(panels[0].note))
        raise InputError(f"The panel {quoted(panels[0].name)} has nothing to export. {reason}")


def model_lines(
    scene: Scene, settings: Settings, view: View, lineup: Lineup = EVERYTHING
) -> list[str]:
    """The model behind the view, and a derivation that is on show, as lines of markup."""
    texts = [b for b in view.blocks if isinstance(b, Text)]
    is_hidden = any(b.tone == "formula" and b.name in lineup.covered for b in texts)
    shown = set(lineup.shown) - set(lineup.covered)
    worked = [line for b in texts if b.name == "steps" in shown for line in b.lines]
    model = [] if is_hidden else _model_lines(scene, settings, view)
    return [*model, *(markup(line) for line in worked if isinstance(line, str))]


def _model_lines(scene: Scene, settings: Settings, view: View) -> list[str]:
    blocks = [b for b in view.blocks if isinstance(b, Text) and b.tone == "formula"]
    own = [line for block in blocks[:1] for line in block.lines if isinstance(line, str)]
    if scene is EXPLORER and not is_plain(settings):
        models = {"": settings.arima, "Pinned: ": settings["pin"] and as_arima(settings["pin"])}
        return [markup(f"{k}${seasonal.with_variance(m)}$") for k, m in models.items() if m]
    if not _shows_its_model(scene, settings, own):
        return [markup(line) for line in own]
    lines = [f"${equations.with_variance(settings.model)}$"]
    if pinned := settings.get("pin"):
        lines.append(f"Pinned: ${equations.with_variance(pinned)}$")
    return [markup(line) for line in lines]


def file_stem(scene: Scene, settings: Settings, panel: str) -> str:
    """A file name that tells the scene, the panel and the coefficients.

    Parameters:
        scene: One of `SCENES`.
        settings: The values of its controls, from `scene.read`.
        panel: The name of a panel, or "" for the whole view.

    Returns:
        At most 80 characters that are safe on any system, without an extension.

    Example:
        >>> from arma_lab.scenes.catalogue import SCENES
        >>> scene = SCENES["explorer"]
        >>> settings, _ = scene.read({"phi": "0.75,-0.45", "theta": "0.4"})
        >>> file_stem(scene, settings, "acf")
        'explorer-acf_phi0.75_-0.45_theta0.4'
    """
    stem = "-".join(dict.fromkeys(filter(None, (scene.name, panel))))
    for control in _coefficients(scene):
        if values := settings[control.key]:
            numbers = "_".join(write_number(float(f"{value:.6g}")) for value in values)
            if len(longer := f"{stem}_{control.key}{numbers}") > _LONGEST_STEM:
                break
            stem = longer
    return re.sub(r"[^\w.-]+", "-", stem, flags=re.ASCII)[:_LONGEST_STEM].strip(".-")


def _coefficients(scene: Scene) -> list[Coefficients]:
    return [c for c in scene.controls if isinstance(c, Coefficients) and c.placement != "hidden"]


def _shows_its_model(scene: Scene, settings: Settings, formulas: Sequence[str]) -> bool:
    """Whether the model in the settings is the one and only process in the panels."""
    controls = [control for control in _coefficients(scene) if not control.group]
    if not settings.is_plain or not controls or any(control.owner for control in controls):
        return False
    if sum(r"\quad σ" in line for line in formulas) > 1:
        return False
    # A formula may define another y: the model with a wave added, say. A regression does not.
    defining = [line for line in formulas if line.startswith("$y_t") and "error" not in line]
    return not defining or equations.equation(settings.model) in defining[0]
