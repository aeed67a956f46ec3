"""The views behind a sheet's own methods. This module is the `Views` of core/cases/sheet.py."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any

from ..core.cases.sheet import Sheet
from ..core.plans.items import Figure
from ..core.values.errors import InputError, quoted
from .documents import files, latex
from .documents.shown import Shown
from .page import compose, findings, text
from .page.blocks import Heading, Picture, Text
from .page.drawings import picture
from .page.png import png


class Drawn:
    """A drawing, as PNG because Jupyter hides SVG in a notebook that is not yet trusted."""

    def __init__(self, drawing: Picture) -> None:
        self._drawing = drawing

    def __repr__(self) -> str:
        return text.text([self._drawing])

    def _repr_png_(self) -> tuple[bytes, dict[str, int]]:
        return png(self._drawing, ppi=170), {"width": round(self._drawing.width * 5)}


def show(sheet: Sheet, names: Sequence[str], lang: str) -> Shown:
    return Shown(compose.calculation(sheet, lang, names) if names else compose.whole(sheet, lang))


def summary(sheet: Sheet, lang: str) -> Shown:
    return Shown(findings.summary(sheet, lang))


def draw(sheet: Sheet, lang: str, figure: str) -> Drawn:
    figures = {item.name: item for item in sheet.outcome.items if isinstance(item, Figure)}
    if figure and figure not in figures:
        raise InputError({"figure": f"{quoted(figure)} is not among this sheet's: {', '.join(figures) or 'none'}."})
    drawing = picture(sheet, lang, height=34, figure=figures[figure]) if figure else picture(sheet, lang)
    if drawing is None:
        raise InputError({sheet.calculation.name: "has no drawing for these inputs."})
    return Drawn(drawing)


def to_text(sheet: Sheet, lang: str) -> str:
    return text.text([Heading(Text(compose.title(sheet, lang)), 1), *findings.summary(sheet, lang)])


def to_latex(sheet: Sheet, lang: str) -> str:
    return latex.fragment(compose.whole(sheet, lang))


def save(sheet: Sheet, path: files.PathLike, **options: Any) -> Path:
    from .documents.reports import report  # The command starts more quickly without it.

    return report(sheet, path, **options)
