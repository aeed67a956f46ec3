"""Lays a sheet's drawing out on paper."""

import math
from collections.abc import Sequence

from ...core.drawing import Panel, Point
from ...core.language import tr
from ...core.remarks import message
from ...core.sheet import Sheet
from .blocks import Picture, Text

FONT = 3.08  # mm for a line; its letters are just over 8 pt
HEIGHT, WIDTH, GAP = 44, 170, 9
INK = "#30343b"
FILLS = {"concrete": "#d9dbde", "mortar": "#f6eed8", "box": "#e8cf94", "steel": INK, "accent": "#9fcbe8"}
STROKES = {
    "outline": (INK, 0.25, False),
    "thin": ("#6b7078", 0.13, False),
    "dashed": (INK, 0.25, True),
    "wire": ("#0060a0", 0.55, False),
    "other wire": ("#e07b28", 0.55, False),
    "bar": (INK, 0.8, False),
}
Label = tuple[float, float, Text, bool]


def picture(sheet: Sheet, lang: str, height: float = HEIGHT) -> Picture | None:
    """None if the calculation has no drawing, or a failure has left it without a dimension."""
    if sheet.calculation.drawing is None:
        return None
    try:
        panels = sheet.calculation.drawing({n: v for n, v in sheet.values.items() if sheet.usable(n)})
    except KeyError:
        if sheet.ok:
            raise
        return None
    paths: list[tuple[Sequence[Point], str, str, float, bool]] = []
    labels: list[Label] = []
    left = 2.0
    for panel in panels:
        x_0, y_0, x_1, y_1 = panel.bounds()
        scale = min(height / (y_1 - y_0), 0.62 * WIDTH / len(panels) / (x_1 - x_0))
        texts = _labels(panel, sheet, lang, (x_0, y_0), scale)
        start = min([0, *(x - _half_width(text, upright) for x, _, text, upright in texts)])
        end = max([(x_1 - x_0) * scale, *(x + _half_width(text, upright) for x, _, text, upright in texts)])
        dx, dy = left - start, 6 + (height - (y_1 - y_0) * scale) / 2

        def place(
            points: Sequence[Point], at: Point = (dx - x_0 * scale, dy - y_0 * scale), k: float = scale
        ) -> list[Point]:
            return [(at[0] + k * x, at[1] + k * y) for x, y in points]

        paths += [(place(points), FILLS[fill], INK, 0.18, False) for points, fill in panel.shapes]
        paths += [(place(points), "", *STROKES[stroke]) for points, stroke in panel.lines]
        for *ends, both in panel.arrows:
            tail, tip = place(ends)
            paths.append(([tail, tip], "", *STROKES["thin" if both else "outline"]))
            heads = [_head(tail, tip), _head(tip, tail)] if both else [_head(tail, tip)]
            paths += [(head, INK, INK, 0.05, False) for head in heads]
        labels += [(x + dx, y + dy, text, upright) for x, y, text, upright in texts]
        labels.append((dx + (x_1 - x_0) * scale / 2, height + 13.5, Text(tr(panel.title, lang), bold=True), False))
        left += end - start + GAP
    return Picture(left - GAP + 2, height + 16.5, paths, labels) if panels else None


def _labels(panel: Panel, sheet: Sheet, lang: str, origin: Point, scale: float) -> list[Label]:
    labels = []
    for (x, y), template, anchor, upright in panel.labels:
        text = Text(message(template, sheet.plan, sheet.values).text(lang))
        dx = {"left": -1, "right": 1}.get(anchor, 0) * (_half_width(text, upright) + (0.8 if upright else 1.4))
        dy = {"below": -1, "above": 1}.get(anchor, 0) * (FONT / 2 + 1)
        labels.append(((x - origin[0]) * scale + dx, (y - origin[1]) * scale + dy, text, upright))
    return labels


def _half_width(text: Text, upright: bool) -> float:
    characters = sum(len(piece) * (0.72 if style == "subscript" else 1) for piece, style in text.styled())
    return FONT * (0.55 if upright else 0.28 * characters)


def _head(tail: Point, tip: Point) -> list[Point]:
    angle, length = math.atan2(tip[1] - tail[1], tip[0] - tail[0]), min(1.5, math.dist(tail, tip) / 2)
    return [tip, *((tip[0] - length * math.cos(angle + a), tip[1] - length * math.sin(angle + a)) for a in (0.3, -0.3))]
