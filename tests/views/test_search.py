"""The search's index, against the course and the pages that it leads to."""

import html
import re
from collections import Counter
from functools import cache

import pytest

from arma_lab.course import LESSONS, glossary
from arma_lab.course import document as doc
from arma_lab.course.other_words import other_words
from arma_lab.course.practice import sets
from arma_lab.formulas import notation
from arma_lab.views import documents, pages, places, search, search_texts
from arma_lab.views.prose import fragment

INDEX = search.index()
OTHER = {"notation": "box-jenkins", "notation.roots": "inverse"}


@cache
def markup_of(path, query=()):
    return pages.written(path, dict(query), {})["html"]


def of_sort(sort):
    return [found for found in INDEX if found["sort"] == sort]


def test_every_other_word_leads_to_a_term_or_a_page():
    targets = {form for term in glossary.terms() for form in term.forms}
    targets |= {f"/{path}" for path in pages.PATHS}
    same, near, _ = other_words()
    assert sorted({*same, *near} - targets) == []
    assert not [key for key in same if key.startswith("/")], "a page's title is not a word of ours"


def test_it_has_every_page_lesson_term_formula_and_kind():
    assert {found["path"] for found in of_sort("Page") + of_sort("Lesson")} == set(pages.PATHS)
    assert len(of_sort("Term")) == len(glossary.terms())
    assert len(of_sort("Formula")) == sum(len(lesson.formulas) for lesson in LESSONS)
    assert [found["query"]["kind"] for found in of_sort("Practice")] == list(sets.TITLES)
    assert all(found["detail"]["html"][""] for found in of_sort("Page"))


@pytest.mark.parametrize("query", [{}, OTHER], ids=["usual", "other"])
@pytest.mark.parametrize("path", [*documents.BY_PATH, "reference"])
def test_each_result_has_one_place_on_its_page_and_each_place_a_result(path, query):
    markup = markup_of(path, tuple(query.items()))
    ids = Counter(re.findall(r' id="([^"]+)"', markup))
    own = {found["id"] for found in INDEX if found["path"] == path} - {""}
    assert {place: ids[place] for place in own} == dict.fromkeys(own, 1)
    assert set(re.findall(r'<(?:h2|details|blockquote)[^>]* id="([^"]+)"', markup)) <= own | {
        "check"
    }


def test_a_term_leads_to_where_it_is_set_in_bold():
    for found in of_sort("Term"):
        markup = markup_of(found["path"])
        below = markup.partition(f' id="{found["id"]}"')[2] if found["id"] else markup
        bold = " ".join(re.findall(r"<strong>(.*?)</strong>", below.split("<h2")[0], re.DOTALL))
        words = re.sub(r"[\s-]+", " ", html.unescape(re.sub("<[^>]*>", "", bold)).lower())
        assert any(name.lower().replace("-", " ") in words for name in found["names"]), found


def test_no_mark_or_markup_is_left_showing():
    texts = [
        re.sub("<[^>]*>", "", each)
        for found in INDEX
        for each in (*found["title"]["html"].values(), *found["detail"]["html"].values())
    ]
    assert not [text for text in texts if re.search(r"[\\$⟦¦⊕⊖Ⓛ]|\*\*|\]\([a-z]{3}", text)]


def test_a_text_has_a_wording_for_each_notation_that_changes_it():
    assert search_texts.shown("Plain") == {"follows": [], "html": {"": "Plain"}}
    assert search_texts.shown("⟦roots¦Outside¦Inside⟧, with Ⓛ") == {
        "follows": ["lag", "roots"],
        "html": {
            "L roots": "Outside, with L",
            "L inverse": "Inside, with L",
            "B roots": "Outside, with B",
            "B inverse": "Inside, with B",
        },
    }
    assert search_texts.names(r"⟦roots¦Roots¦Inverses⟧ of $ψ_\infty$") == [
        "Roots of ψ ∞",
        "Inverses of ψ ∞",
    ]


def test_a_place_keeps_its_id_in_another_notation():
    entry = doc.Entry("**A ⟦roots¦root:** $r$¦reciprocal:** $λ$⟧", "roots")
    with notation.using(notation.Notation(roots="inverse")):
        assert fragment("Roots ⟦roots¦outside¦inside⟧") == "roots-outside"
        assert places.of_entry("formulas", entry) == "formulas-roots-a-root"
        assert places.name_and_rest(entry) == ("A reciprocal", "$λ$")
    assert places.of_fold(doc.Fold("Why $ψ$ fades", ())) == "fold-why-psi-fades"
