"""Programs that call `arma_lab.export` have found the Explorer here since the first release."""

from arma_lab.course.explorer import EXPLORER

__all__ = ["EXPLORER"]
