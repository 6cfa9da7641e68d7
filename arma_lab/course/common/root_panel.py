"""The unit circle with roots to drag, and the list of roots beside it."""

from collections.abc import Iterator, Sequence

from arma_core import ARMA, Factor
from arma_lab.course.common.root_actions import factors_of
from arma_lab.figures import Angle, Discs, Plane, Role, RootPlot, Roots
from arma_lab.formulas.numbers import digits_to_tell_apart, plain, plain_root
from arma_lab.scenes.controls import MAX_ORDER
from arma_lab.scenes.scene import Settings
from arma_lab.scenes.view import Button, Edit, Handle, Panel, Row, Text

_FAMILIES = {"phi": "AR", "theta": "MA"}


def roots_panel(
    settings: Settings, *, span: int = 4, height: int = 250, under: Sequence[Discs | Angle] = ()
) -> Panel:
    model, pinned = settings.model, settings.get("pin")
    plane = Plane(bool(settings.get("inverse")))
    ghosts = [Roots(pinned.ar_factors, pinned.ma_factors, Role.GHOST)] if pinned else []
    figure = RootPlot(plane, [*under, *ghosts, Roots(model.ar_factors, model.ma_factors)])
    return Panel("roots", plane.title, figure, "", span, height, root_handles(settings))


def root_handles(settings: Settings) -> list[Handle]:
    plane = Plane(bool(settings.get("inverse")))
    return [
        Handle(
            place.real,
            place.imag,
            f"{family} {_noun(plane)} {plain_root(plane.point(factor))}",
            "move-root",
            target,
            Edit(action="remove-root", target=target),
        )
        for family, target, factor in _each_factor(settings.model)
        for place in plane.places(factor)
    ]


def root_list(settings: Settings, keys: Sequence[str] = ("phi", "theta")) -> Text:
    """Each root with a button that removes it, and buttons that add more."""
    model, plane = settings.model, Plane(bool(settings.get("inverse")))
    digits = digits_to_tell_apart(plane.point(factor) for *_, factor in _each_factor(model))
    rows = []
    for family, target, factor in _each_factor(model):
        point = plane.point(factor)
        text = f"**{family}** {plain_root(point, digits)}"
        text += f", modulus {plain(abs(point))}" if factor.is_pair else ""
        text += f" ×{factor.multiplicity}" if factor.multiplicity > 1 else ""
        hint = f"Remove the {family} {_noun(plane)} {plain_root(point, digits)}"
        rows.append(Row(text, Button("✕", Edit(action="remove-root", target=target), hint)))
    buttons = [
        Button(f"+ {_FAMILIES[key]} {word}", Edit(action="add-root", target=f"{key}:{kind}"), hint)
        for key in keys
        for kind, word, degree, hint in (
            ("real", "root", 1, f"Add a real {_FAMILIES[key]} {_noun(plane)}"),
            ("pair", "pair", 2, f"Add a complex pair of {_FAMILIES[key]} {_noun(plane)}s"),
        )
        if (model.p if key == "phi" else model.q) + degree <= MAX_ORDER
    ]
    return Text("root-list", rows, f"{_noun(plane).capitalize()}s", buttons=buttons)


def _noun(plane: Plane) -> str:
    return "inverse root" if plane.inverse else "root"


def _each_factor(model: ARMA) -> Iterator[tuple[str, str, Factor]]:
    for key, family in _FAMILIES.items():
        for index, factor in enumerate(factors_of(model, key)):
            yield family, f"{key}:{index}", factor
