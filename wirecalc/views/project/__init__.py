"""A building's cases, kept in a file."""

from .project import Project
from .stored import load

__all__ = ["Project", "load"]
