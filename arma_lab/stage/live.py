"""The live route: settings and edits in, a frame out. It keeps no visitor's state."""

import gzip
import json
import logging
import socket
import time
from contextlib import suppress
from typing import Any

from starlette.concurrency import run_in_threadpool
from starlette.requests import ClientDisconnect, Request
from starlette.responses import JSONResponse, Response

from arma_lab.formulas import notation
from arma_lab.scenes.catalogue import SCENES
from arma_lab.scenes.parsing import InputError, quoted
from arma_lab.scenes.scene import Scene, Settings
from arma_lab.stage import drawing
from arma_lab.stage.messages import display_of, settings_after
from arma_lab.workers import BusyError

MAX_BODY = 16_384
# A frame that waits longer is stale, since the hand has moved on. The browser asks again.
PATIENCE_SECONDS = 0.15
MOST_WAITING = 32

_LOG = logging.getLogger(__name__)


class LiveRoute:
    def __init__(self) -> None:
        self._waiting = 0

    async def answer(self, request: Request) -> Response:
        _send_without_delay(request)
        body = b""
        try:
            async for chunk in request.stream():
                body += chunk
                if len(body) > MAX_BODY:
                    return refusal(f"The request is over the limit of {MAX_BODY:,} bytes.", 413)
        except ClientDisconnect:
            return refusal("The request was cut short.", 400)
        start = time.perf_counter()
        try:
            packed = await self._frame(body)
        except InputError as error:
            return refusal(str(error), 400)
        except BusyError:
            return refusal("The server is busy, and skipped this frame.", 503)
        except Exception:
            _LOG.exception("Could not draw a frame")
            return refusal("These settings could not be drawn, which is a fault in ARMA Lab.", 500)
        headers = {"Server-Timing": f"frame;dur={1000 * (time.perf_counter() - start):.1f}"}
        if "gzip" in request.headers.get("accept-encoding", ""):
            return Response(packed, 200, headers | {"Content-Encoding": "gzip"}, "application/json")
        return Response(gzip.decompress(packed), 200, headers, "application/json")

    async def _frame(self, body: bytes) -> bytes:
        scene, message = _opened(body)
        with notation.using(display_of(message)):
            # An action can mean real work, which must not hold up the event loop.
            settings = None if b'"action"' in body else settings_after(scene, message)
            if settings and (packed := drawing.remembered(scene, settings)):
                return packed
            if self._waiting >= MOST_WAITING:
                raise BusyError
            self._waiting += 1
            try:
                return await run_in_threadpool(_draw, scene, settings, message)
            finally:
                self._waiting -= 1


def refusal(problem: str, status: int) -> Response:
    return JSONResponse({"problem": problem}, status)


def _opened(body: bytes) -> tuple[Scene, dict[str, Any]]:
    try:
        message = json.loads(body)
    except (ValueError, RecursionError):
        message = None
    if not isinstance(message, dict):
        start = quoted(body[:200].decode(errors="replace"))
        raise InputError(f"The request must be a JSON object, not {start}.")
    name = message.get("scene")
    if not isinstance(name, str) or name not in SCENES:
        raise InputError(f"There is no scene {quoted(str(name))}. Known: {', '.join(SCENES)}.")
    return SCENES[name], message


def _draw(scene: Scene, settings: Settings | None, message: dict[str, Any]) -> bytes:
    return drawing.drawn(scene, settings or settings_after(scene, message), PATIENCE_SECONDS)


def _send_without_delay(request: Request) -> None:
    """Turn off Nagle's algorithm, which would hold each answer's body back for 40 ms.

    asyncio does so itself, but not for a socket bound the way Streamlit binds it. ASGI has no
    way to reach the socket, so this goes through uvicorn, and does nothing under another server.
    """
    with suppress(AttributeError, OSError):
        transport = request.receive.__self__.transport  # type: ignore[attr-defined]
        transport.get_extra_info("socket").setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
