"""A drawing as SVG."""

from html import escape

from .blocks import Picture
from .drawings import FONT, INK


def svg(picture: Picture) -> str:
    parts = ['<rect width="100%" height="100%" fill="white"/>']
    for points, fill, stroke, width, dashed, about in picture.paths:
        listed = " ".join(f"{x:.2f},{picture.height - y:.2f}" for x, y in points)
        style = f'fill="{fill or "none"}" stroke="{stroke}" stroke-width="{width}" stroke-linejoin="round"'
        style += ' stroke-dasharray="1.2 0.8"' if dashed else ""
        style += f' data-about="{about}"' if about else ""
        parts.append(f'<{"polygon" if fill else "polyline"} points="{listed}" {style}/>')
    for x, y, text, upright, about in picture.labels:
        spans, lowered = "", 0.0
        for piece, style in text.styled():
            drop = 0.2 * FONT * (style == "subscript")
            look = {"italic": ' font-style="italic"', "subscript": f' font-size="{0.72 * FONT:.2f}"'}.get(style, "")
            spans, lowered = f'{spans}<tspan dy="{drop - lowered:.2f}"{look}>{escape(piece)}</tspan>', drop
        place = f"translate({x:.2f} {picture.height - y:.2f}) rotate({-90 * upright})"
        weight = "bold" if text.bold else "normal"
        look = f'transform="{place}" font-weight="{weight}" data-about="{about}"'
        parts.append(f'<text y="{0.35 * FONT:.2f}" {look}>{spans}</text>')
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" role="img" viewBox="0 0 {picture.width:.1f} {picture.height:.1f}" '
        f'width="{picture.width:.1f}mm" height="{picture.height:.1f}mm" style="max-width:100%;height:auto" '
        f'font-family="DejaVu Sans, Verdana, sans-serif" '
        f'font-size="{0.92 * FONT:.2f}" fill="{INK}" text-anchor="middle" xml:space="preserve">{"".join(parts)}</svg>'
    )
