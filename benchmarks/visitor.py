"""A visitor without a browser: a Streamlit session, and requests to the live route."""

import asyncio
import json
import time
import zlib
from dataclasses import dataclass, field
from urllib.parse import urlsplit

from streamlit.proto.BackMsg_pb2 import BackMsg
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg
from websockets.asyncio.client import ClientConnection, connect


@dataclass
class Tally:
    seconds: list[float] = field(default_factory=list)
    shed: int = 0
    errors: int = 0
    mixed_up: int = 0


class Visitor:
    """Its `seed` marks all that it asks for, so that another's answer would be noticed."""

    def __init__(self, address: str, seed: int, tally: Tally) -> None:
        self.place, self.seed, self.tally = urlsplit(address), seed, tally
        self._session: ClientConnection | None = None

    async def visit(self, page: str = "", query: str = "") -> bytes:
        """Open a page, or run it again as a release does. Returns all that the server sent."""
        self._session = self._session or await connect(
            f"ws://{self.place.netloc}/_stcore/stream", max_size=None, compression=None
        )
        request = BackMsg()
        request.rerun_script.page_name = page
        request.rerun_script.query_string = f"seed={self.seed}&{query}"
        await self._session.send(request.SerializeToString())
        sent = b""
        while True:
            content = await self._session.recv(decode=False)
            sent += content
            message = ForwardMsg.FromString(content)
            element = message.delta.new_element
            self.tally.errors += element.HasField("exception")
            if not page and b'"settings": {' in content:
                self.tally.mixed_up += f'"seed": "{self.seed}"'.encode() not in content
            if message.HasField("script_finished"):
                return sent

    async def leave(self) -> None:
        if self._session:
            await self._session.close()

    async def drag(self, seconds: float, rate: float, *, own_model: bool, **scene: object) -> None:
        """One request in flight, as in a browser. Without `own_model`, all start from one link."""
        reader, writer = await asyncio.open_connection(self.place.hostname, self.place.port)
        seed = str(self.seed if own_model else 0)
        began = time.perf_counter() + self.seed * 0.618 % 1 / rate
        step = 0
        while (
            due := began + step / rate
        ) < began + seconds and time.perf_counter() < began + seconds:
            await asyncio.sleep(due - time.perf_counter())
            step += 1
            hundredths = abs((2 * step + 7 * self.seed) % 400 - 200) - 100
            phi = f"{hundredths / 100 + (time.monotonic() % 1 / 1000 if own_model else 0):.7f}"
            settings = {"phi": "0.75,-0.45", "theta": "0.4", "seed": seed}
            body = {"scene": "explorer", "settings": settings, "edits": [{"values": {"phi1": phi}}]}
            sent = time.perf_counter()
            status, content = await _post(reader, writer, json.dumps(body | scene).encode())
            if status == 200:
                self.tally.seconds.append(time.perf_counter() - sent)
                # The settings come first in a frame, and the rest would only load the machine.
                start = zlib.decompressobj(31).decompress(content, 300).decode(errors="ignore")
                answered = json.loads(start[: start.index("}") + 1] + "}")["settings"]
                mine = answered["seed"] == seed and float(answered["phi"].split(",")[0]) == float(
                    phi
                )
                self.tally.mixed_up += not scene and not mine
            self.tally.shed += status == 503
            self.tally.errors += status not in (200, 503)
        writer.close()


async def _post(
    reader: asyncio.StreamReader, writer: asyncio.StreamWriter, body: bytes
) -> tuple[int, bytes]:
    """By hand, since a client library would take much of the processor from the server."""
    head = "POST /api/frame HTTP/1.1\r\nHost: 127.0.0.1\r\nAccept-Encoding: gzip\r\n"
    writer.write(f"{head}Content-Length: {len(body)}\r\n\r\n".encode() + body)
    answer = (await reader.readuntil(b"\r\n\r\n")).lower()
    length = int(answer.split(b"content-length:")[1].split(b"\r")[0])
    return int(answer.split()[1]), await reader.readexactly(length)
