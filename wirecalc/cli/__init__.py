"""The wirecalc command."""

from .start import main

__all__ = ["main"]
