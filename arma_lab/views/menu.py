"""The menu beside every page of the site: its links, and the choice of notation."""

import html
from collections.abc import Mapping

from arma_lab.scenes.frame import Json
from arma_lab.views import documents, pages
from arma_lab.views.addresses import NOTATION_BOXES
from arma_lab.views.host import Host
from arma_lab.views.page import anchor


def as_html() -> str:
    boxes = "".join(_choice(name, *box) for name, box in NOTATION_BOXES.items())
    return "\n".join(
        [
            _listed(pages.MENU),
            *(
                f"<p>{route}</p>" + _listed({one.path: documents.numbered(one) for one in lessons})
                for route, lessons in documents.ROUTES.items()
            ),
            f'<details id="notation"><summary>Notation</summary>{boxes}</details>',
        ]
    )


def data() -> Json:
    return {"paths": pages.PATHS}


def _listed(titles: Mapping[str, str]) -> str:
    links = (anchor(title, Host().address(path)) for path, title in titles.items())
    return f"<ul>{''.join(f'<li>{link}</li>' for link in links)}</ul>"


def _choice(name: str, label: str, options: Mapping[str, str]) -> str:
    listed = "".join(
        f'<option value="{html.escape(k)}">{html.escape(v)}</option>' for k, v in options.items()
    )
    own = '<option value="" disabled>Your own</option>' if name == "preset" else ""
    return f'<label>{label} <select name="{name}">{listed}{own}</select></label>'
