"""What says whose report it is: the title block, the header of each page, and the logo."""

from collections.abc import Mapping
from io import BytesIO

from ...core.values.errors import InputError
from ...core.values.language import say, tr
from ..page.blocks import Block, Table, Text
from .files import PathLike

TITLE_BLOCK = {
    "project": "Project",
    "case_number": "Case number",
    "document_number": "Document",
    "part": "Part",
    "date": "Date",
    "revision": "Revision",
    "prepared_by": "Prepared by",
    "checked_by": "Checked by",
    "approved_by": "Approved by",
    "notes": "Notes",
    "standards": "Standards",
    "consequence_class": "Consequence class",
    "execution_class": "Execution class",
}
BASIS = ("standards", "consequence_class", "execution_class")
_ROWS = (
    ("project", "case_number", "document_number"),
    ("part", "date", "revision"),
    ("prepared_by", "checked_by", "approved_by"),
)


def title_blocks(fields: Mapping[str, str], lang: str) -> list[Block]:
    """A table of the fields, and the notes below it."""

    def labelled(name: str) -> list[Text]:
        return [Text(tr(TITLE_BLOCK[name], lang), "muted"), Text(fields.get(name, ""), verbatim=True)]

    rows = [[cell for name in names for cell in labelled(name)] for names in _ROWS]
    blocks: list[Block] = [Table([], rows, (0.13, 0.27, 0.145, 0.175, 0.13, 0.15), boxed=True)]
    if basis := [f"{tr(TITLE_BLOCK[name], lang)}: {fields[name]}" for name in BASIS if fields.get(name)]:
        blocks.append(Text("  ·  ".join(basis), verbatim=True))
    if fields.get("notes"):
        blocks += labelled("notes")
    return blocks


def page_header(fields: Mapping[str, str], lang: str, *, is_draft: bool) -> Text:
    parts = [tr("Draft", lang)] if is_draft else []
    for name in ("project", "case_number", "part", "revision"):
        if not fields.get(name):
            continue
        part = " ".join(fields[name].split())[:60]
        if name in ("case_number", "revision"):  # These would mean nothing without their labels.
            part = f"{tr(TITLE_BLOCK[name], lang)} {part}"
        parts.append(part)
    return Text("  ·  ".join(parts), "fail" if is_draft else "", bold=is_draft, verbatim=True)


def read_logo(path: PathLike) -> bytes:
    """The logo as a PNG file that is small enough to stand on every page."""
    from PIL import Image

    file = BytesIO()
    try:
        with Image.open(path, formats=["PNG", "JPEG"]) as image:
            image.thumbnail((900, 180))
            image.convert("RGBA").save(file, "PNG")
    except (OSError, ValueError, Image.DecompressionBombError):
        problem = say("is not a PNG or JPEG file that can be read, so it cannot be the logo.")
        raise InputError({str(path): problem}) from None
    return file.getvalue()
