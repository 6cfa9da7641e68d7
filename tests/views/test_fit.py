"""The fitting page as a view, with this test in the place of the browser and its second Python."""

import base64
import json
import re
from html.parser import HTMLParser

import pytest

from arma_core import ARMA
from arma_lab.server.host import for_a_visitor
from arma_lab.site import worker
from arma_lab.views import answers
from arma_lab.views.host import Host

VALUES = ARMA(0.6, c=8).simulate(60).round(2)
NAME = "=A1 <img src=x> $a$ **b**"
FILE = "\n".join([f"year,{NAME}", *(f"{1951 + t},{v}" for t, v in enumerate(VALUES))])
AR1 = {"d": "0", "p": "1", "q": "0", "constant": "1"}


class Visitor:
    def __init__(self, **query):
        self.host, self.query = Host(), query
        self.ask("page", {})

    def ask(self, kind, message):
        reply = json.loads(json.dumps(answers.answer(kind, "fit", self.query, message, self.host)))
        assert "problem" not in reply, reply
        self.query = reply["query"]
        if page := reply if kind == "page" else reply["page"]:
            self.mounts = page["mounts"]
        else:
            self.mounts |= reply["mounts"]
        return reply

    def act(self, action, about="", text=""):
        return self.ask("fit", {"action": action, "about": about, "text": text})

    def upload(self, text):
        self.act("upload", "mine.csv", base64.b64encode(text.encode()).decode())

    @property
    def awaited(self):
        return next((m["data"] for m in self.mounts.values() if m["data"].get("order")), None)

    def work(self, most=None):
        """Do the job that is awaited, or its first `most` steps."""
        told, job = [], self.awaited
        assert worker.answer("job", json.dumps({"order": job["order"]}), told.append) == "{}"
        results = [*map(json.loads, told)][:most]
        news = {"start": 0, "results": results, "isComplete": most is None, "problem": ""}
        self.ask("fit", {"action": "wait", "about": job["key"], "news": news})

    def finish(self):
        while self.awaited:
            self.work()

    def shown(self, name):
        return json.dumps(self.mounts[name]["data"], ensure_ascii=False).replace('\\"', '"')

    def file(self, name):
        return base64.b64decode(self.act("file", name)["file"]).decode("utf-8-sig")


def test_the_first_steps_show_at_once_and_the_rest_when_their_work_is_done():
    visitor = Visitor(series="nile", constant="auto")
    assert visitor.query["d"] == "1"
    assert "fit-identify" in visitor.mounts
    assert "fit-check" not in visitor.mounts
    visitor.finish()
    assert "ARIMA(1,1,1) forecast" in visitor.shown("fit-forecast")


def test_a_stopped_search_uses_the_best_so_far_and_can_be_carried_on():
    visitor = Visitor(series="nile", constant="auto")
    visitor.work(most=2)
    assert "Models fitted: 2" in visitor.awaited["html"]
    visitor.act("stop")
    visitor.finish()
    assert "ARIMA(0,1,0) forecast" in visitor.shown("fit-forecast")
    visitor.act("carry on")
    visitor.finish()
    assert "ARIMA(1,1,1) forecast" in visitor.shown("fit-forecast")


def test_a_file_that_cannot_be_read_loses_nothing():
    visitor = Visitor(series="nile", **AR1)
    visitor.upload("just <b>words</b>\nand more words\n")
    visitor.finish()
    assert "no numbers" in visitor.shown("fit-source")
    assert visitor.query == {"series": "nile", **AR1}
    assert "fit-forecast" in visitor.mounts


@pytest.mark.parametrize(("length", "is_taken"), [(5000, True), (5001, False)])
def test_the_site_refuses_a_long_series_before_any_fit(length, is_taken):
    visitor = Visitor(series="paste", **AR1)
    visitor.act("paste", text="\n".join(map(str, ARMA().simulate(length))))
    visitor.work()
    assert ("fit-read" in visitor.mounts) == is_taken
    assert ("at most 5,000" in visitor.shown("fit-source")) != is_taken


def test_the_report_has_every_step_and_keeps_a_name_as_text():
    visitor = Visitor(series="upload", h="3", **AR1)
    visitor.upload(FILE)
    visitor.finish()
    report, tags, parser = visitor.file("arma-report.html"), set(), HTMLParser()
    parser.handle_starttag = lambda tag, _: tags.add(tag)
    parser.feed(report)
    assert not tags & {"script", "img", "link", "a", "button"}
    assert "&lt;img src=x&gt; $a$ **b**" in report
    assert report.count('role="img"') >= 9
    assert "your model" not in report.partition("Estimate")[0].lower()
    for words in (
        "1951 to 2010",
        "<td>AR(1)</td>",
        "KPSS",
        "Ljung–Box Q",
        "standard error",
    ):
        assert words in report
    assert not re.search("Click|Try |Switch|More controls|<details", report)
    listed = re.findall(r"<tr><td>(20\d\d)</td><td>([\d.]+)</td>", report.split("The forecasts")[1])
    rows = [line.split(",") for line in visitor.file("arma-series.csv").splitlines()[-3:]]
    assert [(year, float(value)) for year, value in listed] == [
        (row[0], pytest.approx(float(row[4]), abs=0.01)) for row in rows
    ]


def test_a_step_can_be_presented_alone():
    visitor = Visitor(series="nile", present="1", scene="fit-check", **AR1)
    visitor.finish()
    stages = [name for name, mount in visitor.mounts.items() if "frame" in mount["data"]]
    assert stages == ["fit-check"]


def test_the_server_never_unpacks_what_a_browser_sends(monkeypatch):
    monkeypatch.delattr("pickle.loads")
    news = {"start": 0, "results": ["gAQu"], "isComplete": True, "problem": ""}
    message = {"action": "wait", "about": "x", "news": news}
    assert "problem" not in answers.answer(
        "fit", "fit", {"series": "paste"}, message, for_a_visitor()
    )
    assert "problem" in answers.answer("fit", "fit", {"series": "paste"}, message, Host())
