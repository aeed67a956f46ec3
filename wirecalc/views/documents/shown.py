"""Blocks in each of the forms that a notebook keeps of an output."""

from collections.abc import Sequence

from ..page import html, text
from ..page.blocks import Block
from . import equations, latex


class Shown:
    """Part of a sheet, for a notebook to display."""

    def __init__(self, blocks: Sequence[Block]) -> None:
        self._blocks = blocks

    def __repr__(self) -> str:
        return text.text(self._blocks, equations.plain)

    def _repr_html_(self) -> str:
        return html.fragment(self._blocks)

    def _repr_latex_(self) -> str:
        return latex.fragment(self._blocks)
