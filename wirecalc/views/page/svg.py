"""A drawing as SVG."""

from base64 import b64encode
from html import escape

from .blocks import CAPTION, Label, Path, Picture, Text
from .drawings import FONT, INK

_LOOKS = {"": "", "italic": ' font-style="italic"', "subscript": f' font-size="{0.72 * FONT:.2f}"'}


def svg(picture: Picture) -> str:
    parts = ['<rect width="100%" height="100%" fill="white"/>']
    if picture.image:
        size = f'width="{picture.width:.1f}" height="{picture.height - CAPTION:.1f}"'
        parts.append(f'<image {size} href="data:image/png;base64,{b64encode(picture.image).decode()}"/>')
    parts += [_path(path, picture.height) for path in picture.paths]
    parts += [_label(label, picture.height) for label in picture.labels]
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" role="img" viewBox="0 0 {picture.width:.1f} {picture.height:.1f}" '
        f'width="{picture.width:.1f}mm" height="{picture.height:.1f}mm" style="max-width:100%;height:auto" '
        f'font-family="DejaVu Sans, Verdana, sans-serif" '
        f'font-size="{0.92 * FONT:.2f}" fill="{INK}" text-anchor="middle" xml:space="preserve">{"".join(parts)}</svg>'
    )


def _path(path: Path, height: float) -> str:
    """SVG counts y from the top, so this needs the picture's height."""
    points = " ".join(f"{x:.2f},{height - y:.2f}" for x, y in path.points)
    style = f'fill="{path.fill or "none"}" stroke="{path.stroke}" stroke-width="{path.width}" stroke-linejoin="round"'
    if path.dashed:
        style += ' stroke-dasharray="1.2 0.8"'
    if path.about:
        style += f' data-about="{path.about}"'
    tag = "polygon" if path.fill else "polyline"
    return f'<{tag} points="{points}" {style}/>'


def _label(label: Label, height: float) -> str:
    angle = -90 if label.upright else 0
    place = f"translate({label.x:.2f} {height - label.y:.2f}) rotate({angle})"
    weight = "bold" if label.text.bold else "normal"
    look = f'transform="{place}" font-weight="{weight}" data-about="{label.about}"'
    return f'<text y="{0.35 * FONT:.2f}" {look}>{_spans(label.text)}</text>'


def _spans(text: Text) -> str:
    spans = []
    lowered = 0.0  # Each span's dy counts from the span before it.
    for piece, style in text.styled():
        drop = 0.2 * FONT if style == "subscript" else 0.0
        spans.append(f'<tspan dy="{drop - lowered:.2f}"{_LOOKS[style]}>{escape(piece)}</tspan>')
        lowered = drop
    return "".join(spans)
