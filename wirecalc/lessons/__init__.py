"""Small models that the notebooks teach with. None of them is a rule to design by."""

from .fractile import series
from .struts import struts

__all__ = ["series", "struts"]
