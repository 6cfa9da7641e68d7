"""The HTTP routes beside Streamlit's own, and the settings of the server that holds them."""

import gc
import sys

from starlette.requests import Request
from starlette.responses import Response
from starlette.routing import Route

from arma_lab.scenes.parsing import quoted
from arma_lab.server import assets, patches, workers
from arma_lab.server.live import LiveRoute, refusal

_TYPES = {"css": "text/css", "json": "application/json", "woff2": "font/woff2"}


def routes(base_path: str = "") -> list[Route]:
    """`base_path` is Streamlit's server.baseUrlPath."""
    api = "/" + f"{base_path.strip('/')}/api".lstrip("/")
    return [
        Route(f"{api}/frame", LiveRoute().answer, methods=["POST"]),
        Route(f"{api}/scripts/{{version}}/{{name:path}}", _script),
    ]


def prepare_server() -> None:
    patches.apply()
    # Otherwise a frame waits 5 ms for Python's lock, several times over, while any page reruns.
    sys.setswitchinterval(0.0005)
    workers.QUICK.warm_up()
    # A full collection stops every drag. It need not look through what the imports have built.
    gc.collect()
    gc.freeze()


def _script(request: Request) -> Response:
    name = request.path_params["name"]
    if not assets.exists(name):
        return refusal(f"There is no script {quoted(name)}.", 404)
    compressed = "gzip" in request.headers.get("accept-encoding", "")
    current = request.path_params["version"] == assets.version() and name != assets.SEARCH
    headers = {
        "Cache-Control": "public, max-age=31536000, immutable" if current else "no-store",
        "Vary": "Accept-Encoding",
    }
    if compressed:
        headers["Content-Encoding"] = "gzip"
    kind = _TYPES.get(name.rpartition(".")[2], "text/javascript")
    return Response(assets.script(name, compressed=compressed), 200, headers, kind)
