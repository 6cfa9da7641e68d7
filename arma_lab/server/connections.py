"""What each HTTP connection gets on top of uvicorn's protocol, whichever parser that uses."""

import asyncio
import socket
from contextlib import suppress
from http import HTTPStatus
from typing import Any, cast

MAX_HEAD = 65_536
_LINGER_SECONDS = 10
_LONG_LINK = (
    HTTPStatus.REQUEST_URI_TOO_LONG,
    f"This link is longer than the limit of {MAX_HEAD:,} characters. Check how it was copied.",
)
_LONG_HEADERS = (
    HTTPStatus.REQUEST_HEADER_FIELDS_TOO_LARGE,
    f"This request's link and headers are longer than the limit of {MAX_HEAD:,} bytes. "
    "Clearing your browser's cookies for this site may help.",
)


class Guard(asyncio.Protocol):
    """Feeds the parser at most MAX_HEAD bytes that bring it neither a request nor some body."""

    cycle: Any
    """uvicorn's record of the latest request whose headers are complete."""
    __pending = 0
    __has_line = False
    __refused = False

    def connection_made(self, transport: asyncio.BaseTransport) -> None:
        self.__transport = cast(asyncio.Transport, transport)
        # Nagle's algorithm would hold each answer's body back for 40 ms. asyncio turns it off
        # itself, but not for a socket bound the way Streamlit binds it.
        with suppress(OSError):
            transport.get_extra_info("socket").setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        super().connection_made(transport)

    def data_received(self, data: bytes) -> None:
        transport = self.__transport
        while data and not self.__refused:
            room = MAX_HEAD - self.__pending
            piece, data, before = data[:room], data[room:], self.__progress()
            super().data_received(piece)
            if transport.is_closing() or transport.get_protocol() is not self:  # now a websocket
                return
            if self.__progress() != before:
                self.__pending, self.__has_line = 0, False
                continue
            self.__pending += len(piece)
            self.__has_line = self.__has_line or b"\n" in piece
            if self.__pending >= MAX_HEAD:
                self.__refuse(*(_LONG_HEADERS if self.__has_line else _LONG_LINK))

    def __progress(self) -> tuple[Any, int]:
        return self.cycle, len(self.cycle.body) if self.cycle else 0

    def __refuse(self, status: HTTPStatus, reason: str) -> None:
        transport, self.__refused = self.__transport, True
        if self.cycle and not self.cycle.response_complete:  # an answer is being written
            transport.close()
            return
        transport.write(
            f"HTTP/1.1 {status.value} {status.phrase}\r\nContent-Type: text/plain\r\n"
            f"Content-Length: {len(reason)}\r\nConnection: close\r\n\r\n{reason}".encode()
        )
        # To close while the client is still sending would reset the connection, and lose this.
        asyncio.get_running_loop().call_later(_LINGER_SECONDS, transport.close)
