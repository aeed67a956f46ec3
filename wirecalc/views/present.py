"""The views behind a sheet's own methods."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any

from ..core.errors import InputError
from ..core.sheet import Sheet
from .documents import files, latex, reports
from .page import compose, findings, html, svg, text
from .page.blocks import Block, Heading, Picture, Text
from .page.drawings import picture


class Shown:
    """Part of a sheet, for a notebook to display."""

    def __init__(self, blocks: Sequence[Block], name: str) -> None:
        self._blocks, self._name = blocks, name

    def __repr__(self) -> str:
        return f"<{self._name}>"

    def _repr_html_(self) -> str:
        return html.fragment(self._blocks)


class Drawn:
    """A drawing, as PNG because Jupyter hides SVG in a notebook that is not yet trusted."""

    def __init__(self, drawing: Picture, name: str) -> None:
        self._drawing, self._name = drawing, name

    def __repr__(self) -> str:
        return f"<{self._name}>"

    def _repr_png_(self) -> tuple[bytes, dict[str, int]]:
        return svg.png(self._drawing, 200), {"width": round(self._drawing.width * 5)}


def show(sheet: Sheet, names: Sequence[str], lang: str) -> Shown:
    blocks = compose.calculation(sheet, lang, names) if names else compose.whole(sheet, lang)
    return Shown(blocks, f"{sheet.calculation.name}: {', '.join(names) or 'hand calculation'}")


def summary(sheet: Sheet, lang: str) -> Shown:
    return Shown(findings.summary(sheet, lang), f"{sheet.calculation.name}: summary")


def draw(sheet: Sheet, lang: str) -> Drawn:
    drawing = picture(sheet, lang)
    if drawing is None:
        raise InputError({sheet.calculation.name: "has no drawing for these inputs."})
    return Drawn(drawing, f"{sheet.calculation.name}: drawing")


def to_text(sheet: Sheet, lang: str) -> str:
    return text.text([Heading(Text(compose.title(sheet, lang)), 1), *findings.summary(sheet, lang)])


def to_latex(sheet: Sheet, lang: str) -> str:
    return latex.fragment(compose.whole(sheet, lang))


def save(sheet: Sheet, path: files.PathLike, **options: Any) -> Path:
    return reports.report(sheet, path, **options)
