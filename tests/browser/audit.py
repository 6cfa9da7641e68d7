"""What is wrong with a page as it stands: the checks of layout.js, and axe's."""

from pathlib import Path

from axe_playwright_python.base import AXE_SCRIPT

LAYOUT = ("clipped", "overlapping", "rawLatex", "sideways", "scrolling")
WCAG = ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa"]
# Not required by WCAG, but a screen reader finds its way by these.
STRUCTURE = ["heading-order", "page-has-heading-one", "landmark-one-main", "landmark-unique"]
_SOURCE = Path(__file__).with_name("layout.js").read_text(encoding="utf-8")
_CHECK = """async (root, [source, names]) => {
    const checks = await import(`data:text/javascript,${encodeURIComponent(source)}`);
    return names.flatMap((name) => checks[name](root).map((fault) => `${name}: ${fault}`));
}"""
_AXE = """async ([tags, others, only]) => {
    const isSettled = (rule) => !rule.tags.some((tag) => /experimental|deprecated/.test(tag));
    const required = axe.getRules(tags).filter(isSettled).map((rule) => rule.ruleId);
    const rules = only ?? [...required, ...others];
    const options = { runOnly: rules, resultTypes: ['violations'], selectors: false };
    const { violations } = await axe.run(options);
    return violations.flatMap(({ id, nodes }) => nodes.map((node) =>
        `${id}: ${node.html.slice(0, 160)} ${node.failureSummary.split('\\n')[1]}`));
}"""


def layout_faults(root, checks=LAYOUT):
    """Within a locator's element. Each begins with the name of its check."""
    return root.evaluate(_CHECK, [_SOURCE, [*checks]])


def axe_faults(page, only=None):
    """On the whole page and of any impact, by every rule for A and AA or by `only` those named."""
    if not page.evaluate("'axe' in window"):
        page.evaluate(AXE_SCRIPT)
    return page.evaluate(_AXE, [WCAG, STRUCTURE, only])
