"""The view that a slide's link asks for, and the link for a view."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import lru_cache
from urllib.parse import urlencode

from arma_lab.course import titles
from arma_lab.export.link import read_link
from arma_lab.export.sweep import slider
from arma_lab.formulas import notation, typeset
from arma_lab.formulas.notation import Notation
from arma_lab.scenes import links
from arma_lab.scenes.data import Data
from arma_lab.scenes.parsing import InputError, quoted
from arma_lab.scenes.scene import Link, Scene, Settings
from arma_lab.scenes.view import Block, Panel, Text, View

DERIVATION = "steps"
_USUAL_PANELS = 5
_PROSE = ("lead", "good", "bad", "notice")
_IN_THE_LINK = "in the link, "


@dataclass(frozen=True)
class SlideView:
    link: str
    path: str
    query: Link
    scene: Scene
    settings: Settings
    data: Data
    notation: Notation
    names: tuple[str, ...]
    """The blocks on show, in the scene's order."""
    covered: tuple[str, ...]
    derivation_lines: int
    present: Link
    """The present-mode keys, with `panels` spelled out."""
    remarks: tuple[str, ...]
    has_panels: bool

    @property
    def coef(self) -> str:
        return self.present.get("coef", "")

    def chosen(self, view: View) -> list[Block]:
        """A model without moments has other blocks, which then explain why."""
        named = [block for block in view.blocks if block.name in self.names]
        is_gone = any(isinstance(b, Panel) and not b.figure for b in view.blocks) and not named
        return list(view.blocks) if is_gone else named


def usual_blocks(view: View) -> list[str]:
    """What present mode shows if the link names nothing."""
    if any(block.fold for block in view.blocks):
        return [block.name for block in view.blocks if not block.fold]
    late = [block.name for block in view.blocks if isinstance(block, Panel)][_USUAL_PANELS:]
    prose = [b.name for b in view.blocks if isinstance(b, Text) and b.tone in _PROSE]
    return [block.name for block in view.blocks if block.name not in (*late, *prose)]


@lru_cache(maxsize=512)
def slide_view(link: str, usual: Notation) -> SlideView:
    """A link that names no notation gets the `usual` one. Raises InputError."""
    page = read_link(link)
    if page.is_guessed and not page.query:
        raise InputError(f"this is not a link to a page of ARMA Lab. {page.remarks[0]}")
    query = page.query
    chosen = page.notation if query.keys() & set(links.NOTATION_KEYS) else usual
    with notation.using(chosen):
        wanted = links.listed(query.get("panels", ""))
        if not query.get("scene") and not wanted and not page.opens_on:
            scene = links.scene_set_up(page.scenes, query) or page.scenes[0]
            page = replace(page, query=query | {"scene": scene.name})
        scene, settings = page.find(page.panels(), query.get("coef"))
        view, opening = (page.view(scene, each) for each in (settings, scene.read({}).value))
        known = dict.fromkeys(block.name for block in (*view.blocks, *opening.blocks))
        keys = links.read_presentation(scene, query, known).strictly(_IN_THE_LINK)
        if keys.get("coef"):
            slider(scene, settings, keys["coef"])
    covered = links.listed(keys.get("covered", ""))
    wanted = wanted or [*usual_blocks(view), *covered]
    names = tuple(name for name in known if name in wanted)
    steps = [b for b in view.blocks if b.name == DERIVATION in names and isinstance(b, Text)]
    return SlideView(
        link,
        page.path,
        query,
        scene,
        settings,
        page.data.get(scene.name),
        chosen,
        names,
        tuple(name for name in names if name in covered),
        len(steps[0].lines) if steps else 0,
        keys | {"panels": ",".join(names)},
        tuple(page.remarks),
        any(isinstance(b, Panel) and b.name in names for b in (*view.blocks, *opening.blocks)),
    )


def changed(view: SlideView, keys: Link) -> SlideView:
    """After a step has set these keys. A scene's prefix may be left off. Raises InputError."""
    scene, query = view.scene, {**view.query, "scene": view.scene.name}
    own = {c.key for c in scene.controls}
    keys = {scene.prefix + k if k in own else k: text for k, text in keys.items()}
    known = [*links.keys_of(scene), "panels", "covered", "controls", "coef"]
    if keys.keys() & {scene.prefix + key for key in own} and view.path != "fit":
        # In a link, θ alone would mean that there is no φ.
        with notation.using(view.notation):
            query = links.with_settings(scene, view.settings, query)
        query.pop(links.ASKED, None)
    after = slide_view(link_to(view.path, query | keys), view.notation)
    if view.path == "fit":  # a step of it follows the keys of all those before
        known += [key for key in keys if not any(quoted(key) in each for each in after.remarks)]
    for key in sorted(keys.keys() - set(known))[:1]:
        names = ", ".join(dict.fromkeys(each.removeprefix(scene.prefix) for each in known))
        raise InputError(f"this step cannot set {quoted(key)}. It can set {names}.")
    return after


def link_to(path: str, query: Mapping[str, str]) -> str:
    return f"/{path}?{urlencode(query, safe=',;')}".removesuffix("?")


def slide_for(path: str, scene: Scene, query: Mapping[str, str]) -> str:
    """A slide for the view at this address, as lines of a lecture file."""
    keys = {*links.keys_of(scene), *links.NOTATION_KEYS, *links.PRESENT_KEYS}
    own = {key: text for key, text in query.items() if key in keys or path == "fit"}
    link = link_to(path, {"present": "1", "scene": scene.name} | own | {"scene": scene.name})
    return f"## {typeset.notated_text(titles.title_of(scene))}\n{link}\n"
