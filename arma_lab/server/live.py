"""The live route: settings and edits in, a frame out. It keeps no visitor's state."""

import asyncio
import gzip
import json
import logging
import time
from collections.abc import Callable
from concurrent.futures import Executor, ThreadPoolExecutor
from contextvars import copy_context
from typing import Any, TypeVar

from starlette.requests import ClientDisconnect, Request
from starlette.responses import JSONResponse, Response

from arma_lab.course.catalogue import SCENES
from arma_lab.formulas import notation
from arma_lab.scenes.messages import display_of, settings_after, summary_of
from arma_lab.scenes.parsing import InputError, quoted
from arma_lab.scenes.scene import Scene
from arma_lab.server import drawing
from arma_lab.server.workers import QUICK, BusyError, WorkerError

MAX_BODY = 16_384
# A frame that waits longer is stale, since the hand has moved on. The browser asks again.
PATIENCE_SECONDS = 0.15
MOST_WAITING = 32

T = TypeVar("T")

_LOG = logging.getLogger(__name__)


class LiveRoute:
    def __init__(self) -> None:
        self._waiting = 0
        # One thread for each worker, so that frames are served in order and back to back.
        self._quick = ThreadPoolExecutor(QUICK.size)
        self._slow = ThreadPoolExecutor(MOST_WAITING)

    async def answer(self, request: Request) -> Response:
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
        except WorkerError as error:
            return refusal(f"The picture was not redrawn. {error}", 500)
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
            if b'"action"' in body:
                settings = await self._in_turn(self._quick, settings_after, scene, message)
            else:
                settings = settings_after(scene, message)
            data = summary_of(scene, message)
            if packed := drawing.remembered(scene, settings):
                return packed
            line = self._slow if scene.is_heavy(settings) else self._quick
            return await self._in_turn(line, drawing.drawn, scene, settings, data, PATIENCE_SECONDS)

    async def _in_turn(self, line: Executor, work: Callable[..., T], *arguments: Any) -> T:
        """Raises BusyError if too many are waiting, or if its turn comes too late."""
        if self._waiting >= MOST_WAITING:
            raise BusyError
        stale = time.monotonic() + PATIENCE_SECONDS

        def if_fresh() -> T:
            if time.monotonic() > stale:
                raise BusyError
            return work(*arguments)

        self._waiting += 1
        try:
            return await asyncio.get_running_loop().run_in_executor(
                line, copy_context().run, if_fresh
            )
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
