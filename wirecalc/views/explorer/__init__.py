"""A live form for any calculation, or for a project."""

from .widget import explore

__all__ = ["explore"]
