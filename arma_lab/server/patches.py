"""Changes to other packages, for which they offer no public way.

requirements.txt bounds their versions, and tests/server/test_private_parts.py checks each part.
"""

import socket
import sys

import uvicorn
from starlette.formparsers import MultiPartParser
from streamlit import net_util

from arma_lab.server.connections import MAX_HEAD, Guard


def apply() -> None:
    # Starlette would spool any upload over 1 MB to a temporary file. Streamlit bounds its size.
    MultiPartParser.spool_max_size = sys.maxsize
    # To judge a connection from a strange origin, Streamlit would ask another host for our address.
    net_util.get_external_ip = lambda: None  # type: ignore[assignment]
    # Streamlit configures uvicorn before it loads the app, and lets nobody add to the options.
    uvicorn.Server.startup = _guarded_startup  # type: ignore[method-assign]


_startup = uvicorn.Server.startup


async def _guarded_startup(
    self: uvicorn.Server, sockets: list[socket.socket] | None = None
) -> None:
    config = self.config
    config.http_protocol_class = type("GuardedProtocol", (Guard, config.http_protocol_class), {})
    # Without httptools, h11 would refuse a long request first, and with no reason given.
    config.h11_max_incomplete_event_size = 2 * MAX_HEAD
    await _startup(self, sockets)
