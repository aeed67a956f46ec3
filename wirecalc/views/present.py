"""The views behind a sheet's own methods. This module is the `Views` of core/cases/sheet.py."""

from collections.abc import Sequence
from functools import partial
from pathlib import Path
from typing import Any

from ..core.cases.sheet import Sheet
from ..core.plans.items import Figure, Step
from ..core.values.errors import InputError, quoted
from .documents import files
from .documents.shown import Drawn, Shown
from .page import compose, findings, text
from .page.blocks import Block, Heading, Picture, Text
from .page.drawings import picture
from .page.recipe import Recipe


def show(sheet: Sheet, names: Sequence[str], lang: str) -> Shown:
    if not names:
        return Shown(compose.whole(sheet, lang))
    blocks = compose.calculation(sheet, lang, names)
    if sheet.doubts or not sheet.ok:  # A few steps must not look sound where the whole is not.
        blocks.append(findings.beside_a_part(sheet, lang))
    return Shown(blocks, Recipe(sheet, lang, partial(_steps, names=names, lang=lang)))


def summary(sheet: Sheet, lang: str) -> Shown:
    return Shown(findings.summary(sheet, lang))


def draw(sheet: Sheet, lang: str, figure: str) -> Drawn:
    if figure and figure not in (figures := _figures(sheet)):
        raise InputError({"figure": f"{quoted(figure)} is not among this sheet's: {', '.join(figures) or 'none'}."})
    make = partial(_drawing, figure=figure, lang=lang)
    if not (drawings := make(sheet)):
        raise InputError({sheet.calculation.name: "has no drawing for these inputs."})
    return Drawn(drawings[0], Recipe(sheet, lang, make))


def to_text(sheet: Sheet, lang: str) -> str:
    return text.text([Heading(Text(compose.title(sheet, lang)), 1), *findings.summary(sheet, lang)])


def to_latex(sheet: Sheet, lang: str) -> str:
    return show(sheet, (), lang)._repr_latex_()


def save(sheet: Sheet, path: files.PathLike, **options: Any) -> Path:
    from .documents.reports import report  # The command starts more quickly without it.

    return report(sheet, path, **options)


def _steps(sheet: Sheet, names: Sequence[str], lang: str) -> list[Block]:
    """Those of the steps that this case comes to."""
    steps = {item.variable.name: item for item in sheet.outcome.items if isinstance(item, Step)}
    return compose.part(sheet, [steps[name] for name in names if name in steps], lang)


def _figures(sheet: Sheet) -> dict[str, Figure]:
    return {item.name: item for item in sheet.outcome.items if isinstance(item, Figure)}


def _drawing(sheet: Sheet, figure: str, lang: str) -> list[Picture]:
    """The one drawing, or none if a failure has left it without a value."""
    if not figure:
        drawing = picture(sheet, lang)
    elif item := _figures(sheet).get(figure):
        drawing = picture(sheet, lang, figure=item)
    else:
        drawing = None
    return [drawing] if drawing else []
