"""A drawing as plain geometry in mm, so that a method can describe one without knowing how it is shown."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import Literal

from ..values.bare import Values

Point = tuple[float, float]
Fill = Literal["concrete", "mortar", "steel", "box", "accent"]
Stroke = Literal["outline", "thin", "dashed", "wire", "other wire", "bar", "crack"]
Anchor = Literal["centre", "left", "right", "above", "below"]  # This is where a text stands, seen from its point.


@dataclass
class Panel:
    """One view, to its own scale. Texts are translated; `name` in them is a symbol and {name} a value."""

    title: str
    shapes: list[tuple[Sequence[Point], Fill]] = field(default_factory=list)
    lines: list[tuple[Sequence[Point], Stroke, str]] = field(default_factory=list)  # The text is that of its dimension.
    arrows: list[tuple[Point, Point, str]] = field(default_factory=list)  # One with a text is a dimension.
    labels: list[tuple[Point, str, Anchor, bool]] = field(default_factory=list)  # The flag turns it upright.

    def shape(self, points: Sequence[Point], fill: Fill) -> None:
        self.shapes.append((points, fill))

    def rectangle(self, x: float, y: float, width: float, height: float, fill: Fill) -> None:
        self.shape([(x, y), (x + width, y), (x + width, y + height), (x, y + height)], fill)

    def line(self, points: Sequence[Point], stroke: Stroke = "outline", text: str = "") -> None:
        self.lines.append((points, stroke, text))

    def arrow(self, start: Point, tip: Point) -> None:
        self.arrows.append((start, tip, ""))

    def label(self, point: Point, text: str, anchor: Anchor = "centre") -> None:
        self.labels.append((point, text, anchor, False))

    def leader(self, target: Point, point: Point, text: str, anchor: Anchor) -> None:
        self.line([target, point], "thin", text)
        self.label(point, text, anchor)

    def width(self, start: Point, end: Point, y: float, text: str) -> None:
        """A horizontal dimension, drawn at the level y."""
        for point in (start, end):
            self.line([point, (point[0], y)], "thin", text)
        self.arrows.append(((start[0], y), (end[0], y), text))
        self.label(((start[0] + end[0]) / 2, y), text, "above" if y >= start[1] else "below")

    def height(self, start: Point, end: Point, x: float, text: str, upright: bool = True) -> None:
        """A vertical dimension, drawn at x. Set a short one's text level with `upright=False`."""
        for point in (start, end):
            self.line([point, (x, point[1])], "thin", text)
        self.arrows.append(((x, start[1]), (x, end[1]), text))
        self.labels.append(((x, (start[1] + end[1]) / 2), text, "right" if x >= start[0] else "left", upright))

    def bounds(self) -> tuple[float, float, float, float]:
        points = [point for path, *_ in (*self.shapes, *self.lines) for point in path]
        points += [point for arrow in self.arrows for point in arrow[:2]] + [label[0] for label in self.labels]
        xs, ys = zip(*points, strict=True)
        return min(xs), min(ys), max(xs), max(ys)


Drawing = Callable[[Values], list[Panel]]  # It makes the panels from a case's values.


def arc(centre: Point, radius: float, start: float = 0, end: float = 360) -> list[Point]:
    """Points on a circle, between two angles in degrees."""
    count = max(2, round(abs(end - start) / 6))
    angles = (math.radians(start + (end - start) * i / count) for i in range(count + 1))
    return [(centre[0] + radius * math.cos(angle), centre[1] + radius * math.sin(angle)) for angle in angles]
