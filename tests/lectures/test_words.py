"""A slide takes ordinary Markdown, its own pictures, and the usual LaTeX."""

import io
import re

import pytest
from PIL import Image

from arma_lab.lectures import lecture, pictures, source, words


def read(text, files=pictures.none):
    return lecture.read(source.parsed(f"## T\n{text}"), files)


def shape(text):
    """The slide's XHTML with each formula as F, and no attribute."""
    (slide,) = read(text).strictly()
    markup = re.sub(r'<span class="formula".*?</span>', "F", "|".join(slide.parts))
    return re.sub(r'<span[^>]*>|</span>| [\w-]+="[^"]*"', "", markup)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("A paragraph\nthat wraps.\n\nAnother.", "<p>A paragraph that wraps.</p><p>Another.</p>"),
        (
            "This line is long enough to have been wrapped before\nBox and Jenkins.",
            "<p>This line is long enough to have been wrapped before Box and Jenkins.</p>",
        ),
        ("First point\nSecond point", "<p>First point</p><p>Second point</p>"),
        ("- a\n  goes on\nAfter it", "<ul><li><p>a goes on</p></li></ul><p>After it</p>"),
        ("1. a\n   - b", "<ol><li><p>a</p><ul><li><p>b</p></li></ul></li></ol>"),
        (
            "| a |\n|---|\n| $|φ| < 1$ |",
            "<table><thead><tr><th>a</th></tr></thead><tbody><tr><td>F</td></tr></tbody></table>",
        ),
        (
            "```r\n> x$a$b\n## [1] 2\n/roots\n. . .\n```",
            "<pre>&gt; x$a$b\n## [1] 2\n/roots\n. . .</pre>",
        ),
        ("`a$b$c` and `<!-- d -->`", "<p><code>a$b$c</code> and <code>&lt;!-- d --&gt;</code></p>"),
        ("a <!-- b --> c\n<!--\n## d\n> e\n. . .\n-->\nf", "<p>a c f</p>"),
        ("$5 or $6, and\nthen ($x$) or $a +\nb$", "<p>$5 or $6, and then (F) or F</p>"),
        ("$a*b*c$ and $a_1 b_2$", "<p>F and F</p>"),
        ("So\n$$\na\n- b\n$$\nwe stop", "<p>So</p><p>F we stop</p>"),
        ("\\[ a \\]\n\n\\begin{align}\na &= b\n\\end{align}", "<p>F</p><p>F</p>"),
        ("[a](https://example.org/$x$) [b](javascript:c)", "<p><a>a</a> [b](javascript:c)</p>"),
        (
            "[1]: Box\n\n    indented\n\na &amp; b",
            "<p>[1]: Box</p><p>indented</p><p>a &amp;amp; b</p>",
        ),
    ],
)
def test_markdown(text, expected):
    assert shape(text) == expected


def test_a_comment_survives_the_editor_and_reaches_no_slide():
    written = "# T <!-- a -->\n\n## U <!-- b -->\n/?phi=0.5 <!-- c -->\n> note <!-- d\ne -->\nf"
    again = source.parsed(written).written()
    assert all(
        each in again for each in ("<!-- a -->", "<!-- b -->", "<!-- c -->", "<!-- d\ne -->")
    )
    for text in (written, again):
        (slide,) = (found := lecture.read(source.parsed(text))).strictly()
        shown = found.title, slide.title, slide.notes, *slide.parts
        assert [*map(words.plain, shown)] == ["T", "U", "note", "f"]


@pytest.mark.parametrize(
    ("formula", "letters"),
    [
        (r"\begin{aligned} a &= b \\[2pt] &= c \end{aligned}", "a=b=c"),
        (r"a &= b \\ &= c", "a=b=c"),
        (r"\begin{array}{l|r} a & b \\ \hline c & d \end{array}", "abcd"),
        (r"a \xrightarrow[n]{d} b \stackrel{e}{\sim} c", "a→ndb∼ec"),
        (r"\sqrt[3]{n} \binom{d}{k} \cancel{x}", "n3(dk)x"),
        (r"\text{α-level, 95\% if $x$ holds}", "α-level,95%ifxholds"),
        (r"\Var(x^*) \not= \arg\min_k \textcolor{red}{y}", "Var(x*)≠argminky"),
        (r"\sum_{\substack{a \\ b}} \Bigl( c \Bigr) \tag{1}", "∑ab(c)(1)"),
    ],
)
def test_the_usual_commands(formula, letters):
    (slide,) = read(f"$${formula}$$").strictly()
    assert "".join(words.plain(slide.parts[0]).split()) == letters


def test_a_fault_is_on_its_own_line_after_a_long_formula():
    (problem,) = read("$$\na\n$$\n\n| a |\n|---|\n| b | c |").problems
    assert problem.startswith("Line 8: this row has more cells")


@pytest.fixture
def folder(tmp_path):
    Image.new("RGB", (2, 2)).save(picture := io.BytesIO(), "png")
    (own := tmp_path / "own" / "in").mkdir(parents=True)
    for path in (own / "my plot.png", tmp_path / "secret.png"):
        path.write_bytes(picture.getvalue())
    (own / "linked.png").symlink_to(tmp_path / "secret.png")
    (own / "words.png").write_text("<svg onload='x'/>")
    return own.parent


def test_a_picture_is_read_from_the_lectures_folder(folder):
    (slide,) = read('![A "plot"](<in/my plot.png>)', pictures.in_folder(folder)).strictly()
    assert slide.pictures == {"in/my plot.png": (folder / "in/my plot.png").read_bytes()}
    assert words.tree_of(slide.parts[0]).find(".//img").get("alt") == 'A "plot"'


@pytest.mark.parametrize(
    ("address", "cause"),
    [
        ("../secret.png", "outside"),
        ("in/../../secret.png", "outside"),
        ("%2e%2e/secret.png", "outside"),
        ("/secret.png", "outside"),
        ("in/linked.png", "outside"),
        ("in/words.png", "not a PNG"),
        ("in", "no picture"),
        ("https://example.org/a.png", "not fetched"),
    ],
)
def test_no_other_file_is_and_the_slide_goes_on_without_it(folder, address, cause):
    found = read(f"Words\n\n![a]({address})", pictures.in_folder(folder))
    (problem,) = found.problems
    assert problem.startswith("Line 4: ")
    assert cause in problem
    assert (words.plain(found.slides[0].parts[0]), found.slides[0].pictures) == ("Words", {})


def test_a_shared_link_reads_no_file(folder, monkeypatch):
    monkeypatch.chdir(folder.parent)
    assert "a link carries no files" in read("![a](secret.png)").problems[0]


@pytest.mark.parametrize(
    ("text", "advice"),
    [
        ("> A note that\nwraps.", "Line 3: the room will see this"),
        ("- [ ] a\n- [x] b\n. . .\nSo.", "put . . . vote"),
        ("##Next", "needs a space"),
        ("a\n\n# T\n\n# Part II", "A new one needs ##"),
        (r"\pause", "write . . ."),
        ("a &mdash; b", "Type the sign itself"),
        ("https://example.org/book/roots", "a link to another site"),
    ],
)
def test_a_likely_slip_gets_a_remark(text, advice):
    (remark,) = read(text).remarks
    assert advice in remark


def test_what_is_plainly_meant_needs_none():
    found = read("[A](https://example.org/wiki/Test_(x))\n\n- [ ] a\n- [x] b\n...Vote\nSo.\n\n---")
    assert found.remarks == []
    assert found.slides[0].steps[-1].phase == "Answer"
    assert found.slides[0].parts[-1] == "<p>So.</p>"
