"""The private parts of plotly.js that the stage uses. A failure here names what has moved."""

import re

import pytest

from arma_lab.locations import WEB
from arma_lab.server import assets

PRIVATE_NAME = re.compile(r"(?<=\.)_[a-z]\w*|\b_[a-z]\w*(?=:)")
DRAW = """async () => {
    window.plot = document.querySelector("div");
    const [x, y] = [[1, 2, 3], [2, 6, 4]];
    const data = [
        { x, y, mode: "markers", marker: { size: 8 } },
        { x, y, mode: "lines", fill: "toself" },
        { x, y, mode: "text", text: ["a", "b", "c"] },
    ];
    const margin = { l: 40, r: 60, t: 0, b: 30 };
    const axes = { xaxis: { range: [-1, 4] }, yaxis: { range: [0, 9] } };
    await Plotly.react(plot, data, { width: 600, height: 300, margin, showlegend: false, ...axes });
    window.axis = plot._fullLayout?.xaxis;
    const group = (index) => `.scatterlayer .trace${plot._fullData[index].uid}`;
    window.within = (index, selector) => plot.querySelectorAll(`${group(index)} ${selector}`);
}"""
# Who relies on it, and what the part must give for the figure above.
PARTS = [
    ("standalone.py", "Object.keys(Plotly.PlotSchema.get().traces)", ["scatter"]),
    ("drawing.js", "plot._fullLayout.yaxis.range", [0, 9]),
    ("drawing.js", "[plot._fullData[0].marker.size, plot._fullData[0].y[0]]", [8, 2]),
    ("drawing.js", "plot.querySelectorAll('.main-svg .scatterlayer').length", 1),
    ("handles.js", "[axis._offset, axis._length]", [40, 500]),
    ("sketchpad.js", "axis._offset", 40),
    ("handles.js", "[axis.l2p(1), axis.p2l(200)]", [200, 1]),
    ("shift.js", "[axis._m, axis._b, axis.type, axis.c2p(1)]", [100, 100, "linear", 200]),
    ("shift.js", "within(0, '.point')[0].getAttribute('transform')", "translate(200,210)"),
    ("shift.js", "within(1, '.js-line')[0].getAttribute('d')", "M200,210L300,90L400,150"),
    ("shift.js", "within(1, '.js-fill').length", 1),
    ("shift.js", "within(2, '.textpoint text')[0].getAttribute('x')", "200"),
]


@pytest.fixture(scope="module")
def page(browser):
    page = browser.new_page()
    page.set_content("<div></div>")
    page.add_script_tag(content=assets.script("plotly.min.js", compressed=False).decode())
    page.evaluate(DRAW)
    yield page
    page.close()


@pytest.mark.parametrize(("user", "part", "expected"), PARTS, ids=[part for _, part, _ in PARTS])
def test_a_private_part_is_where_it_was(page, user, part, expected):
    found = page.evaluate(f"() => {{ try {{ return {part} }} catch (e) {{ return String(e) }} }}")
    assert found == expected, f"{user} relies on {part}, which plotly.js has changed"


def test_every_private_name_in_our_scripts_is_checked_above():
    used = {
        (path.name, name)
        for path in WEB.glob("*/*.js")
        if path.name != "loading.js"  # those are of Pyodide, whose version is pinned
        for name in PRIVATE_NAME.findall(path.read_text(encoding="utf-8"))
    }
    assert used == {(user, name) for user, part, _ in PARTS for name in PRIVATE_NAME.findall(part)}
