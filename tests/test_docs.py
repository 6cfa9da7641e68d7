import doctest
import re

from tools.launch import CHECKOUT


def test_the_notebook_examples_run():
    failed, tried = doctest.testfile(
        str(CHECKOUT / "docs" / "notebook.md"), module_relative=False, encoding="utf-8"
    )
    assert tried
    assert not failed


def test_links_between_pages_lead_to_files():
    pages = [CHECKOUT / "README.md", *(CHECKOUT / "docs").glob("*.md")]
    targets = [
        page.parent / target
        for page in pages
        for target in re.findall(
            r"\]\(([\w/.-]+\.(?:md|png|gif))",
            re.sub("`[^`\n]+`", "", page.read_text(encoding="utf-8")),
        )
    ]
    assert targets
    assert not [target for target in targets if not target.exists()]
