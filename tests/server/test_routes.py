import asyncio
import gzip
import http.client
import json
from concurrent.futures import ThreadPoolExecutor
from urllib.parse import urlsplit

import pytest
from starlette.requests import Request

from arma_lab.server import assets, workers
from arma_lab.server.live import LiveRoute


def ask(address, path, body=None, headers=None):
    connection = http.client.HTTPConnection(urlsplit(address).netloc, timeout=30)
    if isinstance(body, dict):
        body = json.dumps({"scene": "explorer", **body})
    connection.request("GET" if body is None else "POST", path, body, headers or {})
    response = connection.getresponse()
    content = response.read()
    connection.close()
    return response, content


def test_a_frame_is_the_settings_after_the_edits(address):
    edits = [{"values": {"phi1": "0,5"}}, {"action": "new-sample"}]
    _, content = ask(
        address, "/api/frame", {"settings": {"phi": "0.9", "lags": "2"}, "edits": edits}
    )
    frame = json.loads(content)
    assert (frame["settings"]["phi"], frame["settings"]["seed"]) == ("0.5", "1")
    acf = next(block for block in frame["blocks"] if block["name"] == "acf")
    assert acf["figure"]["data"][-1]["y"] == [0.5, 0.25]


@pytest.mark.parametrize(
    ("body", "status", "expected"),
    [
        (b"not json", 400, "not json"),
        (b"\xff\xfe\xfd", 400, "JSON object"),
        (b"[" * 10_000, 400, "JSON object"),
        (b"[1]", 400, "JSON object"),
        (b'{"scene": "\\ud800"}', 400, "no scene"),
        (b'{"scene": "explorer", "edits": [{"x": NaN}]}', 400, "x must be a number"),
        (b" " * 20_000, 413, "16,384 bytes"),
        ({"scene": ["explorer"]}, 400, "no scene"),
        ({"settings": []}, 400, "settings must be an object"),
        ({"settings": {"n": 5}}, 400, "must be text"),
        ({"settings": {"n": "1e12"}}, 400, "10,000, not “1e12”"),
        ({"settings": {"phi": ",".join("1" * 500)}}, 400, "limit is 8"),
        ({"edits": [{}] * 17}, 400, "at most 16"),
        ({"edits": [3]}, 400, "must be an object"),
        ({"edits": [{"action": "fly"}]}, 400, "no action “fly”"),
        ({"edits": [{"values": {"phi9": "1"}}]}, 400, "no setting “phi9”"),
        ({"edits": [{"action": "move-root", "target": "phi:7"}]}, 400, "no root"),
    ],
    ids=lambda value: str(value)[:24],
)
def test_a_bad_request_is_refused_with_its_cause(address, body, status, expected):
    response, content = ask(address, "/api/frame", body)
    assert response.status == status
    assert expected in json.loads(content)["problem"]


def test_a_body_of_unknown_length_is_bounded_too(address):
    response, _ = ask(address, "/api/frame", iter([b" " * 9000] * 2))
    assert response.status == 413


def test_plotly_is_served_compressed_and_cached(address):
    path = f"/api/scripts/{assets.version()}/plotly.min.js"
    response, content = ask(address, path, headers={"Accept-Encoding": "gzip"})
    assert "immutable" in response.headers["Cache-Control"]
    assert b"plotly.js v" in gzip.decompress(content)[:100]
    assert ask(address, f"/api/scripts/{assets.version()}/routes.py")[0].status == 404


def test_a_remembered_frame_never_reaches_another_notation(address):
    def theta(display):
        _, content = ask(address, "/api/frame", {"settings": {"theta": "0.4"}, "display": display})
        return next(w["text"] for w in json.loads(content)["widgets"] if w["key"] == "theta1")

    assert [theta(d) for d in ({}, {"notation": "box-jenkins"}, {})] == ["0.4", "-0.4", "0.4"]


def test_visitors_at_once_each_get_their_own_frame(address):
    def visit(seed):
        response, content = ask(address, "/api/frame", {"settings": {"seed": str(seed)}})
        return visit(seed) if response.status == 503 else json.loads(content)["settings"]["seed"]

    with ThreadPoolExecutor(12) as hall:
        assert list(hall.map(visit, range(48))) == [str(seed) for seed in range(48)]


def test_a_frame_is_shed_when_no_worker_comes_free(monkeypatch):
    async def receive():
        return {"type": "http.request", "body": b'{"scene": "explorer", "settings": {"n": "77"}}'}

    monkeypatch.setattr(workers, "QUICK", workers.Pool(0, kept=0))
    request = Request({"type": "http", "method": "POST", "headers": []}, receive)
    with ThreadPoolExecutor(1) as apart:  # the browser tests hold this thread's event loop
        response = apart.submit(asyncio.run, LiveRoute().answer(request)).result()
    assert response.status_code == 503
    assert b"busy" in response.body
