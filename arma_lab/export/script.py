"""The Explorer's view as a Python script."""

from importlib.resources import files
from string import Template

from arma_core import ARIMA, ARMA
from arma_lab.figures import theme
from arma_lab.formulas import notation
from arma_lab.scenes.scene import Settings

_COLOURS = (theme.THEORY, theme.SAMPLE, theme.SAMPLE_PALE, theme.GHOST)
_SIGN_NOTE = "# The notation 1 - theta z shows each theta below with the opposite sign.\n"


def explorer_python(settings: Settings) -> str:
    """A Python script that draws the Explorer's view.

    Parameters:
        settings: The values of the Explorer's controls, from its `read`.

    Returns:
        Source that runs as it is, on `arma_core` and Plotly.

    Example:
        >>> from arma_lab.scenes.catalogue import SCENES
        >>> scene = SCENES["explorer"]
        >>> settings, _ = scene.read({"phi": "0.5"})
        >>> "ARMA(phi=(0.5,), theta=(), sigma2=1.0, c=0.0)" in explorer_python(settings)
        True
    """
    template = files("arma_lab.export") / "static" / "explorer.py.txt"
    pinned = settings.get("pin")
    has_ma = settings.model.q or settings.get("stheta")
    return Template(template.read_text(encoding="utf-8")).substitute(
        note=_SIGN_NOTE if notation.current().sign == "minus" and has_ma else "",
        model=_source(settings.model if settings.is_plain else settings.arima),
        pinned=_source(pinned) if pinned else None,
        colours=", ".join(f'"{colour}"' for colour in _COLOURS),
        n=settings["n"],
        lags=settings["lags"],
        seed=settings["seed"],
        inverse=bool(settings.get("inverse")),
        bartlett=settings.get("band") == "bartlett",
    )


def _source(model: ARMA | ARIMA) -> str:
    if isinstance(model, ARIMA):
        return repr(model)
    phi, theta = (tuple(map(float, values)) for values in (model.phi, model.theta))
    return f"ARMA(phi={phi}, theta={theta}, sigma2={float(model.sigma2)}, c={float(model.c)})"
