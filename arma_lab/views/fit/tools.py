"""Controls that ask something of Python. web/fit/tools.js works them."""

import html
from collections.abc import Mapping

from arma_lab.views.page import Page, Width


def mount(
    page: Page, name: str, markup: str, *, most_bytes: int = 0, width: Width = "column"
) -> None:
    """Nothing shows until the module does, or a file chosen before then would be lost."""
    page.mount(name, "fit/tools.js", {"html": markup, "mostBytes": most_bytes}, width=width)


def button(label: str, action: str, about: str = "", kind: str = "") -> str:
    style = f' class="{kind}"' if kind else ""
    return f'<button type="button" {asking(action, about)}{style}>{html.escape(label)}</button>'


def menu(label: str, action: str, about: str, options: Mapping[str, str], now: str | None) -> str:
    listed = "".join(
        f'<option value="{html.escape(key)}"{" selected" * (key == now)}>'
        f"{html.escape(text)}</option>"
        for key, text in options.items()
    )
    unanswered = '<option value="" selected disabled>Choose one</option>' * (now not in options)
    return f"<label>{label} <select {asking(action, about)}>{unanswered}{listed}</select></label>"


def asking(action: str, about: str = "") -> str:
    return f'data-action="{action}" data-about="{html.escape(about)}"'


def note(text: str) -> str:
    return f'<p class="goals">{html.escape(text)}</p>'
