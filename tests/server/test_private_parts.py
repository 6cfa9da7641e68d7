"""The private parts of other packages that we use. A failure here names what has moved.

Those of plotly.js need a browser, and are in tests/browser/test_plotly_parts.py.
"""

import inspect
import re
from importlib import import_module
from pathlib import Path
from pkgutil import resolve_name

import pytest
import streamlit

from tools.launch import CHECKOUT

PATCHES, GUARD = "arma_lab/server/patches.py", "arma_lab/server/connections.py"
RENDER = "arma_lab/export/render.py"
CYCLE = ("self.cycle = RequestResponseCycle(", "self.cycle.body +=", "self.response_complete = ")
# Who relies on it, the part, and what its source must still say.
PARTS = [
    (PATCHES, "starlette.formparsers:MultiPartParser", ["max_size=self.spool_max_size"]),
    (PATCHES, "streamlit.net_util:get_external_ip", []),
    (PATCHES, "streamlit.web.server.server_util", ["net_util.get_external_ip"]),
    (PATCHES, "uvicorn:Server._serve", ["await self.startup(sockets=sockets)"]),
    (PATCHES, "uvicorn:Server.startup", ["config.http_protocol_class("]),
    (GUARD, "uvicorn.protocols.http.httptools_impl", CYCLE),
    (GUARD, "uvicorn.protocols.http.h11_impl", CYCLE),
    (RENDER, "choreographer.browsers:Chromium.get_cli", []),
    (RENDER, "choreographer.browsers:Chromium.get_popen_args", ["start_new_session"]),
    (RENDER, "choreographer:Browser", ["browser_cls", ".get_cli()", ".get_popen_args()"]),
    (RENDER, "choreographer.browsers:ChromeNotFoundError", []),
    (RENDER, "choreographer.browsers:BrowserFailedError", []),
    ("benchmarks/visitor.py", "streamlit.proto.BackMsg_pb2", ["rerun_script"]),
    ("benchmarks/visitor.py", "streamlit.proto.ForwardMsg_pb2", ["script_finished"]),
]
STREAMLIT_HOOK = re.compile(r'data-testid\^?="(\w+?)(?:-\w+)?"|\.(stApp)\b|(data-test-[\w-]+)')


@pytest.mark.parametrize(("user", "part", "phrases"), PARTS, ids=[part for _, part, _ in PARTS])
def test_a_private_part_is_where_it_was(user, part, phrases):
    assert (CHECKOUT / user).exists()
    try:
        found = resolve_name(part) if ":" in part else import_module(part)
    except (ImportError, AttributeError) as error:
        pytest.fail(f"{user} uses {part}, which has gone: {error}")
    for phrase in phrases:
        if phrase not in inspect.getsource(found):
            pytest.fail(f"{user} relies on {phrase!r} in {part}, which has changed")


def test_streamlits_page_has_the_hooks_that_our_styles_and_scripts_name():
    scripts = (Path(streamlit.__file__).parent / "static").rglob("*.js")
    page = "".join(path.read_text(encoding="utf-8") for path in scripts)
    ours = [path for path in (CHECKOUT / "arma_lab").rglob("*") if path.suffix in (".css", ".js")]
    hooks = {
        ("".join(groups), str(path.relative_to(CHECKOUT)))
        for path in ours
        for groups in STREAMLIT_HOOK.findall(path.read_text(encoding="utf-8"))
    }
    assert hooks
    gone = [f"{user} uses {hook}" for hook, user in sorted(hooks) if hook not in page]
    assert not gone, "Streamlit's page no longer has these"
