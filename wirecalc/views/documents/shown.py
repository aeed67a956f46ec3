"""Blocks and drawings in each of the forms that a notebook keeps of an output.

Each form imports its own writer, because the command needs none of them and starts more quickly without.
"""

from collections.abc import Sequence

from ..page import text
from ..page.blocks import Block, Picture
from ..page.recipe import Recipe


class Shown:
    """Part of a sheet, for a notebook to display."""

    def __init__(self, blocks: Sequence[Block], recipe: Recipe | None = None) -> None:
        self._blocks = blocks
        self.recipe = recipe

    def __repr__(self) -> str:
        from . import equations

        return text.text(self._blocks, equations.plain)

    def _repr_html_(self) -> str:
        from ..page import html

        return html.fragment(self._blocks)

    def _repr_latex_(self) -> str:
        from . import latex

        return latex.fragment(self._blocks)


class Drawn:
    """A drawing, as PNG because Jupyter hides SVG in a notebook that is not yet trusted."""

    def __init__(self, drawing: Picture, recipe: Recipe | None = None) -> None:
        self._drawing = drawing
        self.recipe = recipe

    def __repr__(self) -> str:
        return text.text([self._drawing])

    def _repr_png_(self) -> tuple[bytes, dict[str, int]]:
        from ..page.png import png

        return png(self._drawing, ppi=170), {"width": round(self._drawing.width * 5)}
