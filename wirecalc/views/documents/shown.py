"""Blocks and drawings in each of the forms that a notebook keeps of an output."""

from collections.abc import Sequence

from ..page import html, text
from ..page.blocks import Block, Picture
from ..page.png import png
from ..page.recipe import Recipe
from . import equations, latex


class Shown:
    """Part of a sheet, for a notebook to display."""

    def __init__(self, blocks: Sequence[Block], recipe: Recipe | None = None) -> None:
        self._blocks = blocks
        self.recipe = recipe

    def __repr__(self) -> str:
        return text.text(self._blocks, equations.plain)

    def _repr_html_(self) -> str:
        return html.fragment(self._blocks)

    def _repr_latex_(self) -> str:
        return latex.fragment(self._blocks)


class Drawn:
    """A drawing, as PNG because Jupyter hides SVG in a notebook that is not yet trusted."""

    def __init__(self, drawing: Picture, recipe: Recipe | None = None) -> None:
        self._drawing = drawing
        self.recipe = recipe

    def __repr__(self) -> str:
        return text.text([self._drawing])

    def _repr_png_(self) -> tuple[bytes, dict[str, int]]:
        return png(self._drawing, ppi=170), {"width": round(self._drawing.width * 5)}
