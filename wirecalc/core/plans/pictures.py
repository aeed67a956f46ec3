"""A picture from the author's file, as a report can hold it."""

from io import BytesIO
from pathlib import Path

from ..values.errors import FormulaError
from .items import Illustration

MOST_PIXELS = 1600
MOST_WIDTH = 170  # These are mm on the paper.
MOST_HEIGHT = 110


def illustration(path: Path, caption: str, width: float) -> Illustration:
    from PIL import Image, ImageOps

    try:
        with Image.open(path, formats=["PNG", "JPEG"]) as opened:
            opened.thumbnail((MOST_PIXELS, MOST_PIXELS))
            image = (ImageOps.exif_transpose(opened) or opened).convert("RGBA")
    except (OSError, ValueError, Image.DecompressionBombError):
        raise FormulaError(f"the picture {path} is not a PNG or JPEG file that can be read") from None
    if not 0 < width <= MOST_WIDTH:
        raise FormulaError(f"a picture's width is in mm on the paper, and at most {MOST_WIDTH}")
    file = BytesIO()
    Image.alpha_composite(Image.new("RGBA", image.size, "white"), image).convert("RGB").save(file, "PNG")
    scale = min(width / image.width, MOST_HEIGHT / image.height)
    return Illustration(file.getvalue(), scale * image.width, scale * image.height, caption)
