"""The HTTP routes beside Streamlit's own: live frames, and scripts."""

import json
import logging
import socket
import sys
import time
from contextlib import suppress

from starlette.concurrency import run_in_threadpool
from starlette.formparsers import MultiPartParser
from starlette.requests import ClientDisconnect, Request
from starlette.responses import JSONResponse, Response
from starlette.routing import Route

from arma_lab.formulas import notation
from arma_lab.scenes.catalogue import SCENES
from arma_lab.scenes.parsing import InputError, quoted
from arma_lab.stage import assets, frame
from arma_lab.stage.messages import display_of, settings_after

MAX_BODY = 16_384

_LOG = logging.getLogger(__name__)


def routes(base_path: str = "") -> list[Route]:
    """`base_path` is Streamlit's server.baseUrlPath."""
    api = "/" + f"{base_path.strip('/')}/api".lstrip("/")
    return [
        Route(f"{api}/frame", _live_frame, methods=["POST"]),
        Route(f"{api}/scripts/{{version}}/{{name}}", _script),
    ]


def keep_uploads_in_memory() -> None:
    """Starlette would spool any upload over 1 MB to a temporary file. Streamlit bounds its size."""
    MultiPartParser.spool_max_size = sys.maxsize


async def _live_frame(request: Request) -> Response:
    """Stateless: the body holds the scene's name, its settings and the edits to apply."""
    _send_without_delay(request)
    body = b""
    try:
        async for chunk in request.stream():
            body += chunk
            if len(body) > MAX_BODY:
                return _refusal(f"The request is over the limit of {MAX_BODY:,} bytes.", 413)
    except ClientDisconnect:
        return _refusal("The request was cut short.", 400)
    start = time.perf_counter()
    response = await run_in_threadpool(_answer, body)
    response.headers["Server-Timing"] = f"frame;dur={1000 * (time.perf_counter() - start):.1f}"
    return response


def _send_without_delay(request: Request) -> None:
    """Turn off Nagle's algorithm, which would hold each answer's body back for 40 ms.

    asyncio does so itself, but not for a socket bound the way Streamlit binds it. ASGI has no
    way to reach the socket, so this goes through uvicorn, and does nothing under another server.
    """
    with suppress(AttributeError, OSError):
        transport = request.receive.__self__.transport  # type: ignore[attr-defined]
        transport.get_extra_info("socket").setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)


def _answer(body: bytes) -> Response:
    try:
        message = json.loads(body)
    except (ValueError, RecursionError):
        message = None
    if not isinstance(message, dict):
        start = quoted(body[:200].decode(errors="replace"))
        return _refusal(f"The request must be a JSON object, not {start}.", 400)
    name = message.get("scene")
    if not isinstance(name, str) or name not in SCENES:
        return _refusal(f"There is no scene {quoted(str(name))}. Known: {', '.join(SCENES)}.", 400)
    try:
        with notation.using(display_of(message)):
            return JSONResponse(frame.render(SCENES[name], settings_after(SCENES[name], message)))
    except InputError as error:
        return _refusal(str(error), 400)
    except Exception:
        _LOG.exception("Could not draw %r", message)
        return _refusal("These settings could not be drawn, which is a fault in ARMA Lab.", 500)


def _refusal(problem: str, status: int) -> Response:
    return JSONResponse({"problem": problem}, status)


def _script(request: Request) -> Response:
    name = request.path_params["name"]
    if not assets.exists(name):
        return _refusal(f"There is no script {quoted(name)}.", 404)
    compressed = "gzip" in request.headers.get("accept-encoding", "")
    current = request.path_params["version"] == assets.version()
    headers = {
        "Cache-Control": "public, max-age=31536000, immutable" if current else "no-store",
        "Vary": "Accept-Encoding",
    }
    if compressed:
        headers["Content-Encoding"] = "gzip"
    return Response(assets.script(name, compressed=compressed), 200, headers, "text/javascript")
