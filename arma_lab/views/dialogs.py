"""What the Share and Export dialogs ask of Python.

These requests never go through the live route, so they work on a visitor's own data too.
"""

import html
from dataclasses import replace
from typing import Any
from urllib.parse import urlencode

import segno

from arma_lab import export
from arma_lab.course.catalogue import scenes_at
from arma_lab.course.explorer import EXPLORER
from arma_lab.course.fit.loop import DEFAULT_SERIES
from arma_lab.data import BUNDLED
from arma_lab.export.selection import Lineup
from arma_lab.export.slide import panels_figure
from arma_lab.lectures.views import slide_for
from arma_lab.scenes import links
from arma_lab.scenes.data import dataset_key
from arma_lab.scenes.frame import Json
from arma_lab.scenes.parsing import InputError, quoted
from arma_lab.scenes.scene import Link, Scene
from arma_lab.views.host import HostError, SlideMaker
from arma_lab.views.showing import Showing


def answer(
    request: Any, shown: Showing, path: str, query: Link, make_slide: SlideMaker | None
) -> Json:
    """`path` and `query` are the page's address. A refusal is {"problem": …}."""
    try:
        if not isinstance(request, dict) or not all(isinstance(v, str) for v in request.values()):
            raise InputError("A request must be an object whose values are text.")
        return _answer(request, shown, path, query, make_slide)
    except InputError as error:
        return {"problem": str(error)}
    except HostError as error:
        return {"problem": f"The file was not made. {error} Your settings are kept."}


def _answer(
    request: dict[str, str], shown: Showing, path: str, query: Link, make_slide: SlideMaker | None
) -> Json:
    kind, panel = request.get("kind", ""), request.get("panel", "")
    scene, settings, can_sweep = shown.scene, shown.settings, not dataset_key(shown.data)
    lineup = Lineup.of(query if query.get("scene", scene.name) == scene.name else {})
    if kind == "share":
        return _share(request.get("base", ""), path, query, scene)
    if kind == "lecture":
        if path == "fit" and query.get("series", DEFAULT_SERIES) not in BUNDLED:
            raise InputError(
                "A lecture holds only links, so a slide of this page needs a bundled series."
            )
        spelled_out = {key: text for key, text in query.items() if key != links.ASKED}
        return {
            "slide": slide_for(path, scene, spelled_out | links.write_settings(scene, settings))
        }
    if kind == "offers":
        return {
            "sweeps": export.sweepable(scene, settings) if can_sweep and make_slide else [],
            "isLimited": not make_slide,
            "python": export.explorer_python(settings) if scene is EXPLORER else "",
        }
    if kind == "figure":
        # Asking for a panel by its name uncovers it, but not the equation.
        others = replace(lineup, covered=tuple(set(lineup.covered) - {panel}))
        content: Any = panels_figure(scene, settings, [panel], shown.data, others)
    elif kind == "csv":
        content = export.panel_csv(scene, settings, panel, shown.data)
    elif kind == "slide" and can_sweep and make_slide:
        content, panel = (
            make_slide(shown, panel.split(","), request.get("sweep", ""), lineup),
            "slide",
        )
    else:
        raise InputError(f"There is no request {quoted(kind)}.")
    return {"stem": export.file_stem(scene, settings, panel), "content": content}


def _share(base: str, path: str, query: Link, scene: Scene) -> Json:
    def link(keys: Link) -> str:
        return f"{base}?{urlencode(keys, safe=',')}".removesuffix("?")

    if scenes_at(path):  # the path alone may be a lesson's or that of the app's folder
        query = query | {"scene": scene.name}
    try:
        code = segno.make_qr(link(query), error="L").svg_data_uri(light="white", omitsize=True)
    except segno.DataOverflowError:
        code = ""
    framed = link(query | {"present": "1", "scene": scene.name})
    iframe = (
        f'<iframe src="{html.escape(framed)}" title="ARMA Lab" allowfullscreen '
        'style="width: 100%; aspect-ratio: 16 / 9; border: 0"></iframe>'
    )
    return {"link": link(query), "code": code, "iframe": iframe}
