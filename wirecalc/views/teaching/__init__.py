"""Figures with sliders, and exercises that a student answers."""

from .exercises import exercise
from .figures import live

__all__ = ["exercise", "live"]
