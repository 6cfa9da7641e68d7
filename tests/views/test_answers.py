"""What Python answers a page, whichever host carries the request."""

import json
import re

import pytest

from arma_lab.course.practice import progress, sets
from arma_lab.course.practice.progress import Progress
from arma_lab.views import answers
from arma_lab.views.host import Host, HostError

BJ = {"notation": "box-jenkins"}
SET = {"kind": "mean", "seed": "7", "version": "2", "count": "3"}


class Broken(Host):
    def frame(self, shown):
        raise HostError("The worker died.")


def ask(kind, path, query, host=None, /, **message):
    return json.loads(json.dumps(answers.answer(kind, path, query, message, host or Host())))


def commit(path, query, scene, **message):
    told = ask("page", path, query)["mounts"][scene]["data"]
    usual = {"scene": scene, "settings": told["settings"], "display": told["display"], "edits": []}
    return ask("commit", path, query, **(usual | message))


def attempt(query, action, *replies, **message):
    usual = {"action": action, "replies": [*replies], "isRepeat": False, "isHinted": False}
    return ask("practice", "practice", query, **(usual | message))


def test_a_release_redraws_only_what_shares_a_changed_key():
    edit = {"values": {"phi1": "0.2"}}
    answer = commit("impulse-response", {"phi": "0.5"}, "impulse-response", edits=[edit])
    assert answer["query"]["phi"] == "0.2"
    assert (
        json.loads(answer["mounts"]["impulse-forms"]["data"]["frame"])["settings"]["phi"] == "0.2"
    )
    assert "phi=0.2" in answer["mounts"]["onward"]["data"]["html"]
    again = commit("impulse-response", answer["query"], "impulse-response")
    assert list(again["mounts"]) == ["impulse-response"]
    assert "frame" not in again["mounts"]["impulse-response"]["data"]


def test_a_refused_edit_leaves_the_address_and_says_why():
    answer = commit("", {"phi": "0.5"}, "explorer", edits=[{"values": {"phi1": "abc"}}])
    assert answer["query"] == {"phi": "0.5"}
    assert "abc" in answer["mounts"]["explorer"]["data"]["problems"][0]


@pytest.mark.parametrize(("path", "scene"), [("", "explorer"), ("roots", "roots")])
def test_present_mode_comes_and_goes_as_a_whole_page(path, scene):
    shown = commit(path, {}, scene, present={"present": "1", "scene": scene})
    assert '<h1 class="arma-unseen"' in shown["page"]["html"]
    assert "present" in shown["page"]["mounts"][scene]["data"]
    back = commit(path, shown["query"], scene, present={})["page"]
    assert "<h1" in back["html"]
    assert "present" not in back["mounts"][scene]["data"]


def test_a_frame_that_fails_keeps_its_controls():
    told = ask("page", "", {"phi": "0.5"}, Broken())["mounts"]["explorer"]["data"]
    assert "The worker died." in told["failure"]
    assert json.loads(told["frame"])["widgets"]


@pytest.mark.parametrize(
    ("path", "query", "left", "expected"),
    [
        ("roots", {}, {"phi": "1", "notation.lag": "B"}, {"phi": "1"} | BJ),
        ("roots", BJ, {"phi": "1"}, {"phi": "1"} | BJ),
        ("roots", {"n": "50"}, {"phi": "1"}, {"n": "50"} | BJ),
        ("roots", {"notation": "hamilton"}, {}, {"notation": "hamilton"}),
        ("lecture", {}, {"lesson": "roots"}, BJ),
    ],
)
def test_a_bare_link_brings_back_what_was_left_in_the_notation_of_now(path, query, left, expected):
    assert ask("arrive", path, query, left=left, before=BJ | {"c": "1"})["query"] == expected


def test_a_choice_of_notation_rewrites_the_page_and_overrules_a_scenes_switch():
    page = ask("notation", "start", {"inverse": "0"}, field="roots", word="inverse")
    assert page["query"] == page["display"] == {"notation.roots": "inverse"}
    assert page["notation"]["preset"] == ""
    assert all(
        "notation.roots=inverse" in href for href in re.findall('href="(.*?)"', page["html"])
    )


@pytest.mark.parametrize(
    ("kind", "query", "message"),
    [
        ("fly", {}, {}),
        ("page", {"phi": 1}, {}),
        ("commit", {}, {"scene": "roots"}),
        ("commit", {}, {}),
        ("notation", {}, {"field": "lag", "word": "Q"}),
    ],
)
def test_a_request_that_makes_no_sense_is_refused(kind, query, message):
    assert list(ask(kind, "", query, **message)) == ["problem"]


@pytest.mark.parametrize("query", [{}, {"seed": "x"}])
def test_practice_names_the_set_that_it_shows(query):
    page = ask("page", "practice", query)
    name = f"name/{page['query']['seed']}/{page['query'].get('version', 1)}"
    assert page["mounts"]["exercise"]["data"]["name"] == name


def test_a_miss_counts_once_and_an_unreadable_reply_not_at_all():
    assert not attempt(SET, "check", "<b>")["attempts"]
    assert "&lt;b&gt;" in attempt(SET, "check", "<b>")["marks"][0]["why"]
    first = attempt(SET, "check", "999")
    assert "Hint." in first["help"]
    again = attempt(SET, "check", "999", isRepeat=True, attempts=first["attempts"])
    assert (again["marks"], again["attempts"]) == (first["marks"], first["attempts"])
    right = str(sets.question("mean", 7, 1, 2).parts[0].answer)
    solved = attempt(SET, "check", right, isHinted=True, attempts=first["attempts"])
    assert "Solved 1 of 1, 0 at the first try." in solved["steps"]
    assert "Hint." not in solved["help"]


def test_a_set_ends_with_its_score():
    last, saved = SET | {"number": "3"}, progress.saved({1: Progress(solved=True)})
    moves = ask("page", "practice", last)["mounts"]["exercise"]["data"]["moves"]
    assert re.findall(r"number=(\w+)[^>]*>([^<]*)", moves) == [
        ("2", "Previous"),
        ("end", "Finish the set"),
    ]
    assert "1 of 3 solved" in attempt(last, "solution", attempts=saved)["help"]
    assert "1 of 3 solved" in attempt(SET | {"number": "end"}, "", attempts=saved)["help"]
