"""The menu beside every page of the site: its links, and the choice of notation."""

import html
from collections.abc import Mapping

from arma_lab.scenes.frame import Json
from arma_lab.views import documents, pages
from arma_lab.views.addresses import NOTATION_BOXES
from arma_lab.views.host import Host
from arma_lab.views.page import anchor


def as_html() -> str:
    address = Host().address
    boxes = "".join(_choice(name, *box) for name, box in NOTATION_BOXES.items())
    return "\n".join(
        [
            "".join(anchor(title, address(path)) for path, title in pages.MENU.items()),
            *(
                f"<p>{route}</p>"
                + "".join(anchor(documents.numbered(each), address(each.path)) for each in lessons)
                for route, lessons in documents.ROUTES.items()
            ),
            f'<details id="notation"><summary>Notation</summary>{boxes}</details>',
        ]
    )


def data() -> Json:
    return {"paths": pages.PATHS}


def _choice(name: str, label: str, options: Mapping[str, str]) -> str:
    listed = "".join(
        f'<option value="{html.escape(k)}">{html.escape(v)}</option>' for k, v in options.items()
    )
    own = '<option value="" disabled>Your own</option>' if name == "preset" else ""
    return f'<label>{label} <select name="{name}">{listed}{own}</select></label>'
