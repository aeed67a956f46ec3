"""Lays a sheet's drawing out on paper."""

import math
from collections.abc import Sequence

from ...core.cases.sheet import Sheet
from ...core.plans.drawing import Panel, Point
from ...core.plans.items import Figure
from ...core.plans.remarks import message, placeholders
from ...core.values.language import tr
from .blocks import Label, Path, Picture, Text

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
    "crack": ("#c2185b", 0.7, True),
}


def picture(sheet: Sheet, lang: str, height: float = HEIGHT, figure: Figure | None = None) -> Picture | None:
    """None if the calculation has no drawing, or a failure has left it without a dimension."""
    if (drawing := figure.panels if figure else sheet.calculation.drawing) is None:
        return None
    try:
        panels = drawing({n: v for n, v in sheet.values.items() if sheet.usable(n)})
    except KeyError:
        if sheet.ok:
            raise
        return None
    paths: list[Path] = []
    labels: list[Label] = []
    left = 2.0
    for panel in panels:
        x_0, y_0, x_1, y_1 = panel.bounds()
        scale = min(height / (y_1 - y_0), 0.62 * WIDTH / len(panels) / (x_1 - x_0))
        texts = _labels(panel, sheet, lang, (x_0, y_0), scale)
        title = Text(tr(panel.title, lang), bold=True)
        overhang = max(0, 1.1 * _half_width(title, False) - (x_1 - x_0) * scale / 2)
        start = min([-overhang, *(x - _half_width(text, upright) for x, _, text, upright, _ in texts)])
        end = max(
            [(x_1 - x_0) * scale + overhang, *(x + _half_width(text, upright) for x, _, text, upright, _ in texts)]
        )
        dx, dy = left - start, 6 + (height - (y_1 - y_0) * scale) / 2

        def place(
            points: Sequence[Point], at: Point = (dx - x_0 * scale, dy - y_0 * scale), k: float = scale
        ) -> list[Point]:
            return [(at[0] + k * x, at[1] + k * y) for x, y in points]

        paths += [Path(place(points), FILLS[fill], INK, 0.18) for points, fill in panel.shapes]
        paths += [Path(place(points), "", *STROKES[stroke], _about(text)) for points, stroke, text in panel.lines]
        for *ends, text in panel.arrows:
            tail, tip = place(ends)
            paths.append(Path([tail, tip], "", *STROKES["thin" if text else "outline"], _about(text)))
            heads = [_head(tail, tip), _head(tip, tail)] if text else [_head(tail, tip)]
            paths += [Path(head, INK, INK, 0.05, about=_about(text)) for head in heads]
        labels += [label._replace(x=label.x + dx, y=label.y + dy) for label in texts]
        labels.append(Label(dx + (x_1 - x_0) * scale / 2, height + 13.5, title))
        left += end - start + GAP
    return Picture(left - GAP + 2, height + 16.5, paths, labels) if panels else None


def _labels(panel: Panel, sheet: Sheet, lang: str, origin: Point, scale: float) -> list[Label]:
    labels = []
    for (x, y), template, anchor, upright in panel.labels:
        text = Text(message(template, sheet.plan, sheet.values).text(lang))
        dx = {"left": -1, "right": 1}.get(anchor, 0) * (_half_width(text, upright) + (0.8 if upright else 1.4))
        dy = {"below": -1, "above": 1}.get(anchor, 0) * (FONT / 2 + 1)
        place = ((x - origin[0]) * scale + dx, (y - origin[1]) * scale + dy)
        labels.append(Label(*place, text, upright, _about(template)))
    return labels


def _about(template: str) -> str:
    return " ".join(placeholders(template))


def _half_width(text: Text, upright: bool) -> float:
    characters = sum(len(piece) * (0.72 if style == "subscript" else 1) for piece, style in text.styled())
    return FONT * (0.55 if upright else 0.28 * characters)


def _head(tail: Point, tip: Point) -> list[Point]:
    angle, length = math.atan2(tip[1] - tail[1], tip[0] - tail[0]), min(1.5, math.dist(tail, tip) / 2)
    return [tip, *((tip[0] - length * math.cos(angle + a), tip[1] - length * math.sin(angle + a)) for a in (0.3, -0.3))]
