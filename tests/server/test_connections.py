"""The cap on a request's line and headers, however the server is started."""

import http.client
import socket
from urllib.parse import urlencode, urlsplit

import pytest

from arma_lab.course import LESSONS
from arma_lab.course.explorer import EXPLORER
from arma_lab.scenes.controls import MAX_ORDER, Coefficients, PinnedModel, Values
from arma_lab.server.connections import MAX_HEAD
from tools import launch

pytestmark = pytest.mark.slow

COMMANDS = {
    "streamlit": (*launch.STREAMLIT, "app.py", "--server.port"),
    "arma-lab": ("-m", "arma_lab", "--no-browser", "--port"),
}
HEALTH = b"GET /_stcore/health HTTP/1.1\r\nHost: localhost\r\n"
LONGEST_NUMBER = "-1.2345678901234567e-100"


@pytest.fixture(
    scope="module",
    params=[(command, parser) for command in COMMANDS for parser in ("httptools", "h11")],
    ids="-".join,
)
def port(request, tmp_path_factory):
    command, parser = request.param
    folder = tmp_path_factory.mktemp("site")
    if parser == "h11":
        (folder / "sitecustomize.py").write_text("import sys; sys.modules['httptools'] = None")
    with launch.server(COMMANDS[command], environment={"PYTHONPATH": str(folder)}) as address:
        yield urlsplit(address).port


@pytest.fixture
def connection(port):
    with socket.create_connection(("127.0.0.1", port), timeout=60) as opened:
        yield opened


def answer(connection, request):
    connection.sendall(request)
    response = http.client.HTTPResponse(connection)
    response.begin()
    return response.status, response.read()


def head_of(size):
    return (HEALTH + b"Cookie: a=").ljust(size - 4, b"b") + b"\r\n\r\n"


def test_the_cap_is_exact_and_counts_each_request_afresh(connection):
    assert [answer(connection, head_of(MAX_HEAD))[0] for _ in range(3)] == [200] * 3
    status, reason = answer(connection, head_of(MAX_HEAD + 1))
    assert status == 431
    assert b"65,536 bytes" in reason


@pytest.mark.parametrize(
    ("start", "filler", "expected"),
    [(b"GET /?phi=", b"1", 414), (HEALTH + b"X: ", b"a", 431), (HEALTH, b"X: a\r\n", 431)],
    ids=["link", "one header", "many headers"],
)
def test_the_refusal_does_not_wait_for_the_end(connection, start, filler, expected):
    assert answer(connection, start + filler * MAX_HEAD)[0] == expected


def test_a_client_that_sends_megabytes_first_still_hears_why(connection):
    assert answer(connection, head_of(8 * 2**20))[0] == 431


def test_a_body_does_not_count(connection):
    body = b" " * (4 * MAX_HEAD)
    head = b"POST /api/frame HTTP/1.1\r\nHost: localhost\r\nContent-Length: %d\r\n\r\n" % len(body)
    assert answer(connection, head + body)[0] == 413


def test_headers_after_a_chunked_body_are_capped_too(connection):
    head = b"POST /api/frame HTTP/1.1\r\nHost: localhost\r\nTransfer-Encoding: chunked\r\n\r\n"
    with pytest.raises(ConnectionError):
        answer(connection, head + b"2\r\n{}\r\n0\r\nX: " + b"a" * (3 * MAX_HEAD) + b"\r\n\r\n")


def test_the_longest_link_fits_many_times_over():
    """It comes twice in a request, as its target and its Referer, and cookies come too."""
    for scenes in ([EXPLORER], *(lesson.scenes for lesson in LESSONS)):
        link = {
            scene.prefix + control.key: ",".join([LONGEST_NUMBER] * numbers_in(control))
            for scene in scenes
            for control in scene.controls
        }
        assert 2 * len(urlencode(link)) < MAX_HEAD / 4


def numbers_in(control):
    if isinstance(control, Values):
        return control.longest
    if isinstance(control, PinnedModel):
        return 2 * MAX_ORDER + 2
    return control.orders[1] if isinstance(control, Coefficients) else 1
