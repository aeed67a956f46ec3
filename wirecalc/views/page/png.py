"""A drawing as PNG, for Word and notebooks. Pillow draws it, so that only PDF needs Typst."""

import math
from collections.abc import Iterator, Sequence
from functools import cache
from importlib.util import find_spec
from io import BytesIO
from itertools import pairwise
from pathlib import Path
from typing import TYPE_CHECKING

from ...core.plans.drawing import Point
from .blocks import CAPTION, Label, Picture, Style
from .drawings import FONT, INK

if TYPE_CHECKING:
    from PIL.Image import Image as Bitmap
    from PIL.ImageFont import FreeTypeFont

_FONT_NAMES = {
    ("normal", "upright"): "DejaVuSans",
    ("normal", "italic"): "DejaVuSans-Oblique",
    ("bold", "upright"): "DejaVuSans-Bold",
    ("bold", "italic"): "DejaVuSans-BoldOblique",
}


def png(picture: Picture, ppi: int) -> bytes:
    from PIL import Image, ImageDraw, ImageOps

    scale = 2 * ppi / 25.4  # It is drawn at twice the size and then reduced, which smooths the edges.
    image = Image.new("RGB", (round(picture.width * scale), round(picture.height * scale)), "white")
    pen = ImageDraw.Draw(image)
    if picture.image:
        own = ImageOps.contain(Image.open(BytesIO(picture.image)), (image.width, round(image.height - CAPTION * scale)))
        image.paste(own, ((image.width - own.width) // 2, 0))

    def place(points: Sequence[Point]) -> list[Point]:
        return [(x * scale, (picture.height - y) * scale) for x, y in points]

    for path in picture.paths:
        outline = list(path.points)
        if path.fill:
            pen.polygon(place(outline), path.fill)
            outline += outline[:1]
        strokes = _dashes(path.points) if path.dashed else [outline]
        for stroke in strokes:
            pen.line(place(stroke), path.stroke, max(1, round(path.width * scale)), "curve")
    for label in picture.labels:
        mask = _lettering(label, 0.92 * FONT * scale)
        x, y = place([(label.x, label.y)])[0]
        image.paste(INK, (round(x - mask.width / 2), round(y - mask.height / 2)), mask)
    return small(image.reduce(2))


def small(image: "Bitmap") -> bytes:
    """The image as a PNG file in 256 colours, which is a third of the size."""
    from PIL.Image import Quantize

    file = BytesIO()
    image.convert("RGB").quantize(256, method=Quantize.FASTOCTREE).save(file, "png")
    return file.getvalue()


def font_folder() -> Path:
    """Matplotlib ships DejaVu Sans, so drawings look the same on every machine. Importing it would take a second."""
    spec = find_spec("matplotlib")
    origin = spec.origin if spec and spec.origin else ""
    return Path(origin).parent / "mpl-data" / "fonts" / "ttf"


def _dashes(points: Sequence[Point]) -> Iterator[list[Point]]:
    """Pillow has no dashed lines. So this cuts a line into short pieces, and keeps the first 1.2 mm of every 2."""
    corners = [complex(x, y) for x, y in points]
    along = 0.0
    for start, end in pairwise(corners):
        steps = max(1, math.ceil(abs(end - start) / 0.2))
        cuts = [start + (end - start) * i / steps for i in range(steps + 1)]
        for before, after in pairwise(cuts):
            along += abs(after - before)
            if along % 2 < 1.2:
                yield [(before.real, before.imag), (after.real, after.imag)]


def _lettering(label: Label, size: float) -> "Bitmap":
    """The label as a mask, which is white where the ink goes."""
    from PIL import Image, ImageDraw

    runs = [(piece, style, _font(style, size, bold=label.text.bold)) for piece, style in label.text.styled()]
    length = sum(font.getlength(piece) for piece, _, font in runs)
    mask = Image.new("L", (round(length + size / 4), round(2 * size)))
    left = 0.0
    for piece, style, font in runs:
        drop = 0.22 * size if style == "subscript" else 0
        ImageDraw.Draw(mask).text((left, 1.38 * size + drop), piece, fill=255, font=font, anchor="ls")
        left += font.getlength(piece)
    return mask.rotate(90 if label.upright else 0, expand=True)


@cache
def _font(style: Style, size: float, *, bold: bool) -> "FreeTypeFont":
    from PIL import ImageFont

    weight = "bold" if bold else "normal"
    slant = "italic" if style == "italic" else "upright"
    if style == "subscript":
        size *= 0.78
    return ImageFont.truetype(str(font_folder() / f"{_FONT_NAMES[weight, slant]}.ttf"), size)
