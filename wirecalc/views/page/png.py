"""A drawing as PNG, for Word and notebooks. Pillow draws it, so that only PDF needs Typst."""

import math
from collections.abc import Iterator, Sequence
from functools import cache
from importlib.util import find_spec
from io import BytesIO
from itertools import pairwise
from pathlib import Path
from typing import Any

from ...core.plans.drawing import Point
from .blocks import Label, Picture
from .drawings import FONT, INK


def png(picture: Picture, ppi: int) -> bytes:
    from PIL import Image, ImageDraw

    scale = 2 * ppi / 25.4  # drawn at twice the size, for smooth edges
    image = Image.new("RGB", (round(picture.width * scale), round(picture.height * scale)), "white")
    pen = ImageDraw.Draw(image)

    def place(points: Sequence[Point]) -> list[Point]:
        return [(x * scale, (picture.height - y) * scale) for x, y in points]

    for points, fill, stroke, width, dashed, _ in picture.paths:
        if fill:
            pen.polygon(place(points), fill)
        for part in _dashes(points) if dashed else [[*points, *points[: bool(fill)]]]:
            pen.line(place(part), stroke, max(1, round(width * scale)), "curve")
    for label in picture.labels:
        mask, (x, y) = _lettering(label, 0.92 * FONT * scale), place([label[:2]])[0]
        image.paste(INK, (round(x - mask.width / 2), round(y - mask.height / 2)), mask)
    return small(image.reduce(2))


def small(image: Any) -> bytes:
    """In 256 colours, which is a third of the size."""
    image.convert("RGB").quantize(256, method=2).save(file := BytesIO(), "png")
    return file.getvalue()


def font_folder() -> Path:
    """Matplotlib ships DejaVu Sans, so drawings look the same on every machine. Importing it would take a second."""
    return Path(getattr(find_spec("matplotlib"), "origin", "")).parent / "mpl-data" / "fonts" / "ttf"


def _dashes(points: Sequence[Point]) -> Iterator[list[Point]]:
    corners = [complex(*point) for point in points]
    along = 0.0
    for start, end in pairwise(corners):
        steps = max(1, math.ceil(abs(end - start) / 0.2))
        for i in range(steps):
            a, b = (start + (end - start) * j / steps for j in (i, i + 1))
            if (along := along + abs(b - a)) % 2 < 1.2:
                yield [(a.real, a.imag), (b.real, b.imag)]


def _lettering(label: Label, size: float) -> Any:
    from PIL import Image, ImageDraw

    runs = [
        (piece, _font(label.text.bold, style, size), 0.22 * size * (style == "subscript"))
        for piece, style in label.text.styled()
    ]
    mask = Image.new("L", (round(sum(font.getlength(piece) for piece, font, _ in runs) + size / 4), round(2 * size)))
    left = 0.0
    for piece, font, drop in runs:
        ImageDraw.Draw(mask).text((left, 1.38 * size + drop), piece, 255, font, "ls")
        left += font.getlength(piece)
    return mask.rotate(90 * label.upright, expand=True)


@cache
def _font(bold: bool, style: str, size: float) -> Any:
    from PIL import ImageFont

    name = f"DejaVuSans-{'Bold' * bold}{'Oblique' * (style == 'italic')}".rstrip("-")
    return ImageFont.truetype(str(font_folder() / f"{name}.ttf"), size * (0.78 if style == "subscript" else 1))
