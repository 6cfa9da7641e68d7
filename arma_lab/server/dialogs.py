"""What the Share and Export dialogs ask of the server.

These requests go through Streamlit, not the live route, so they work on a visitor's own data too.
"""

import html
from dataclasses import replace
from typing import Any
from urllib.parse import urlencode

import segno

from arma_lab import export
from arma_lab.course.catalogue import SCENES, scenes_at
from arma_lab.course.explorer import EXPLORER
from arma_lab.course.fit.loop import DEFAULT_SERIES
from arma_lab.data import BUNDLED
from arma_lab.export.selection import Lineup
from arma_lab.export.slide import panels_figure
from arma_lab.formulas import notation
from arma_lab.formulas.notation import Notation
from arma_lab.lectures.views import slide_for
from arma_lab.scenes import links
from arma_lab.scenes.data import Data, dataset_key
from arma_lab.scenes.frame import Json
from arma_lab.scenes.parsing import InputError, quoted
from arma_lab.scenes.scene import Changes, Link, Scene, Settings
from arma_lab.server import address, workers
from arma_lab.server.showing import Showing


def answer(request: Any, shown: Showing, query: Link) -> Json:
    """`query` is the page's address. A refusal is {"problem": …}."""
    try:
        if not isinstance(request, dict) or not all(isinstance(v, str) for v in request.values()):
            raise InputError("A request must be an object whose values are text.")
        return _answer(request, shown, query)
    except InputError as error:
        return {"problem": str(error)}
    except workers.WorkerError as error:
        return {"problem": f"The file was not made. {error} Your settings are kept."}


def _answer(request: dict[str, str], shown: Showing, query: Link) -> Json:
    kind, panel = request.get("kind", ""), request.get("panel", "")
    scene, settings, can_sweep = shown.scene, shown.settings, not dataset_key(shown.data)
    lineup = Lineup.of(query if query.get("scene", scene.name) == scene.name else {})
    if kind == "share":
        return _share(request.get("base", ""), query, scene)
    if kind == "lecture":
        if address.page() == "fit" and query.get("series", DEFAULT_SERIES) not in BUNDLED:
            raise InputError(
                "A lecture holds only links, so a slide of this page needs a bundled series."
            )
        return {
            "slide": slide_for(address.page(), scene, query | links.write_settings(scene, settings))
        }
    if kind == "offers":
        return {
            "sweeps": export.sweepable(scene, settings) if can_sweep else [],
            "python": export.explorer_python(settings) if scene is EXPLORER else "",
        }
    if kind == "figure":
        # Asking for a panel by its name uncovers it, but not the equation.
        others = replace(lineup, covered=tuple(set(lineup.covered) - {panel}))
        content: Any = panels_figure(scene, settings, [panel], shown.prepared(), others)
    elif kind == "csv":
        content = export.panel_csv(scene, settings, panel, shown.prepared())
    elif kind == "slide" and can_sweep:
        panels, panel = panel.split(","), "slide"
        job = scene.name, settings.values, shown.data, notation.current()
        content = workers.SLOW.run(_slide, *job, panels, request.get("sweep", ""), lineup)
    else:
        raise InputError(f"There is no request {quoted(kind)}.")
    return {"stem": export.file_stem(scene, settings, panel), "content": content}


def _slide(
    name: str,
    values: Changes,
    data: Data,
    chosen: Notation,
    panels: list[str],
    sweep: str,
    lineup: Lineup,
) -> str:
    with notation.using(chosen):
        return export.interactive_slide(SCENES[name], Settings(values), panels, sweep, data, lineup)


def _share(base: str, query: Link, scene: Scene) -> Json:
    def link(keys: Link) -> str:
        return f"{base}?{urlencode(keys, safe=',')}".removesuffix("?")

    if len(scenes_at(address.page())) > 1:  # so that the link opens on this scene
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
