"""Lays a sheet's drawing out on paper."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from ...core.cases.sheet import Sheet
from ...core.plans.drawing import Anchor, Panel, Point
from ...core.plans.items import Figure
from ...core.plans.remarks import message, placeholders
from ...core.values.language import tr
from .blocks import Label, Path, Picture, Text


class Pen(NamedTuple):
    colour: str
    width: float
    dashed: bool = False


# All lengths are in mm on the paper.
FONT = 3.08  # This is the height of a line, whose letters are just over 8 pt.
HEIGHT = 44
WIDTH = 170
GAP = 9  # This parts two panels.
MARGIN = 2
INK = "#30343b"
FILLS = {"concrete": "#d9dbde", "mortar": "#f6eed8", "box": "#e8cf94", "steel": INK, "accent": "#9fcbe8"}
STROKES = {
    "outline": Pen(INK, 0.25),
    "thin": Pen("#6b7078", 0.13),
    "dashed": Pen(INK, 0.25, dashed=True),
    "wire": Pen("#0060a0", 0.55),
    "other wire": Pen("#e07b28", 0.55),
    "bar": Pen(INK, 0.8),
    "crack": Pen("#c2185b", 0.7, dashed=True),
}


def picture(sheet: Sheet, lang: str, height: float = HEIGHT, figure: Figure | None = None) -> Picture | None:
    """The panels side by side. None if there is no drawing, or a failure has left it without a dimension."""
    panels = _panels(sheet, figure)
    if not panels:
        return None
    paths: list[Path] = []
    labels: list[Label] = []
    left: float = MARGIN
    for panel in panels:
        x_0, y_0, x_1, y_1 = panel.bounds()
        scale = min(height / (y_1 - y_0), 0.62 * WIDTH / len(panels) / (x_1 - x_0))
        width = (x_1 - x_0) * scale
        texts = _labels(panel, sheet, lang, (x_0, y_0), scale)
        title = Text(tr(panel.title, lang), bold=True)
        start, end = _extent(width, title, texts)
        # The panel's lower left corner comes to lie at (dx, dy).
        dx = left - start
        dy = 6 + (height - (y_1 - y_0) * scale) / 2
        paths += _paths(panel, (dx - x_0 * scale, dy - y_0 * scale), scale)
        labels += [label._replace(x=label.x + dx, y=label.y + dy) for label in texts]
        labels.append(Label(dx + width / 2, height + 13.5, title))
        left += end - start + GAP
    return Picture(left - GAP + MARGIN, height + 16.5, paths, labels)


def _panels(sheet: Sheet, figure: Figure | None) -> list[Panel]:
    drawing = figure.panels if figure else sheet.calculation.drawing
    if drawing is None:
        return []
    try:
        return drawing({name: value for name, value in sheet.values.items() if sheet.usable(name)})
    except KeyError:
        if sheet.ok:
            raise  # No failure explains the missing value, so the drawing itself is at fault.
        return []


def _extent(width: float, title: Text, labels: Sequence[Label]) -> tuple[float, float]:
    """Where a panel starts and ends, seen from its left edge. Its title and labels may reach past the edges."""
    overhang = max(0, 1.1 * half_width(title, upright=False) - width / 2)
    start = -overhang
    end = width + overhang
    for label in labels:
        half = half_width(label.text, upright=label.upright)
        start = min(start, label.x - half)
        end = max(end, label.x + half)
    return start, end


def _paths(panel: Panel, origin: Point, scale: float) -> list[Path]:
    """The panel's shapes, lines and arrows, with its (0, 0) at `origin` on the paper."""

    def place(points: Sequence[Point]) -> list[Point]:
        return [(origin[0] + scale * x, origin[1] + scale * y) for x, y in points]

    paths = [Path(place(points), FILLS[fill], INK, 0.18) for points, fill in panel.shapes]
    paths += [Path(place(points), "", *STROKES[stroke], _about(text)) for points, stroke, text in panel.lines]
    for start, end, text in panel.arrows:
        tail, tip = place([start, end])
        paths += _arrow(tail, tip, text)
    return paths


def _arrow(tail: Point, tip: Point, text: str) -> list[Path]:
    """An arrow with a text is a dimension, which is thin and has a head at each end."""
    about = _about(text)
    pen = STROKES["thin" if text else "outline"]
    heads = [_head(tail, tip)]
    if text:
        heads.append(_head(tip, tail))
    return [Path([tail, tip], "", *pen, about), *(Path(head, INK, INK, 0.05, about=about) for head in heads)]


def _head(tail: Point, tip: Point) -> list[Point]:
    x, y = tip
    angle = math.atan2(y - tail[1], x - tail[0])
    length = min(1.5, math.dist(tail, tip) / 2)
    barbs = [(x - length * math.cos(angle + turn), y - length * math.sin(angle + turn)) for turn in (0.3, -0.3)]
    return [tip, *barbs]


def _labels(panel: Panel, sheet: Sheet, lang: str, corner: Point, scale: float) -> list[Label]:
    """The panel's labels, placed from its lower left corner."""
    labels = []
    for (x, y), template, anchor, upright in panel.labels:
        text = Text(message(template, sheet.plan, sheet.values).text(lang))
        dx, dy = _offset(text, anchor, upright=upright)
        centre = ((x - corner[0]) * scale + dx, (y - corner[1]) * scale + dy)
        labels.append(Label(*centre, text, upright, _about(template)))
    return labels


def _offset(text: Text, anchor: Anchor, *, upright: bool) -> Point:
    """How far the centre of a text lies from its point, so that it stands clear of it."""
    across = half_width(text, upright=upright) + (0.8 if upright else 1.4)
    up = FONT / 2 + 1
    offsets = {"left": (-across, 0), "right": (across, 0), "below": (0, -up), "above": (0, up)}
    return offsets.get(anchor, (0, 0))


def _about(template: str) -> str:
    """The names of the quantities that a text quotes."""
    return " ".join(placeholders(template))


def half_width(text: Text, *, upright: bool) -> float:
    if upright:
        return FONT * 0.55
    characters = sum(len(piece) * (0.72 if style == "subscript" else 1) for piece, style in text.styled())
    return FONT * (0.28 * characters)
