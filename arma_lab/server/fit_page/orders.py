"""Who chooses the orders: the search, the link, or the rule for links that state no `constant`."""

from contextlib import closing

import streamlit as st

from arma_lab.course.fit import choosing, estimating, loop, suggesting
from arma_lab.course.fit.study import Study
from arma_lab.scenes.links import NOTATION_KEYS
from arma_lab.server import address, workers
from arma_lab.server.fit_page import fits

SEARCH = {"constant": choosing.AUTOMATIC}


def start_afresh_if_new() -> None:
    """A bare /fit that came from our own menu is no shared link, so it gets the search."""
    link = st.query_params.to_dict()
    from_menu = len(st.session_state["addresses"]) > 1 and "fits" not in st.session_state
    is_bare = not link.keys() - set(NOTATION_KEYS)
    if "constant" not in link and ((from_menu and is_bare) or "constant" in loop.with_rule(link)):
        address.replace((), SEARCH)


def suggest(study: Study) -> None:
    """Put the suggested logs and differences into a link that has made no choice."""
    if loop.wants_suggestion(st.query_params.to_dict()):
        link = workers.SLOW.run(suggesting.suggested, study).link
        address.replace((), {key: text for key, text in link.items() if text != "0" or key == "d"})


def fitted(study: Study, store: fits.FitStore) -> Study:
    """With the fits that the address asks for. Raises WorkerError."""
    if _has_moved_on(study) and not st.query_params.keys() & set(choosing.ORDER_KEYS):
        _search()
    with closing(fits.WatchedFitter(store)) as fitter:
        study = choosing.as_asked(study, st.query_params.to_dict(), fitter)
    link = st.query_params.to_dict()
    if "constant" not in link and st.session_state.setdefault("opened", link) != link:
        scene = estimating.scene(study)
        address.write(scene, scene.read(link).value)
    _offer(study, is_stopped=fitter.is_stopped)
    return study


def _has_moved_on(study: Study) -> bool:
    """Whether a link without `constant` has had its range or its transformation changed."""
    if "constant" in st.query_params:
        return False
    return bool(st.session_state.setdefault("opened on", study.data_key) != study.data_key)


def _offer(study: Study, *, is_stopped: bool) -> None:
    link = st.query_params.to_dict()
    with st.container(horizontal=True, vertical_alignment="center"):
        if is_stopped:
            st.button("Carry on fitting", on_click=fits.carry_on)
            st.caption("You stopped the fitting, so there may be better models than these.")
        elif link.get("constant") != choosing.AUTOMATIC or not choosing.is_automatic(link):
            st.button("Search for the best model", on_click=_search)
            kinds = "seasonal and other orders" if study.has_season else "many orders"
            if len(study.lags) == 1:
                kinds += ", with and without a drift,"
            st.caption(
                f"The search tries {kinds} and compares them by AICc. It passes over fits whose "
                "roots nearly cancel or lie at the unit circle."
            )


def _search() -> None:
    address.replace(choosing.ORDER_KEYS, SEARCH | {"d": st.query_params.get("d", "0")})
