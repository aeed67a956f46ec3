"""Reports to hand in."""

import datetime
from collections.abc import Iterator, Mapping, Sequence
from importlib import import_module
from io import BytesIO
from itertools import count
from pathlib import Path
from typing import Any

from ...core.cases.sheet import Sheet
from ...core.values.errors import InputError
from ...core.values.hints import suggestion
from ...core.values.language import check_language, say, speaking, tr
from ...core.values.version import __version__
from ..page import compose, findings
from ..page.blocks import Block, Bullets, Chapter, Heading, Link, Report, Table, Text
from . import cover, files
from .cover import Cases
from .front import Metrics, front
from .progress import with_progress

FORMATS = {".pdf": "pdf", ".docx": "word", ".html": "html", ".tex": "latex"}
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
}
MOST_CASES = 1000
_PACKAGES = {"typst": "typst", "docx": "python-docx", "latex2mathml": "latex2mathml", "pypdf": "pypdf"}


def report(
    sheets: Sheet | Sequence[Sheet] | Mapping[str, Sheet],
    path: files.PathLike,
    *,
    lang: str = "en",
    first_page_only: bool = False,
    **options: Any,
) -> Path:
    """Write one sheet, a list of them, or a dict of them by name, as .pdf, .docx, .html or .tex.

    The title block takes project, case_number, document_number, part, date, revision, prepared_by, checked_by,
    approved_by, notes, and the path of a logo. `full=True` also prints what an earlier sheet has shown.
    """
    cases: list[tuple[str, Any]]
    if isinstance(sheets, Mapping):
        cases = [(str(name), sheet) for name, sheet in sheets.items()]
    else:
        cases = [("", sheet) for sheet in (sheets if isinstance(sheets, list | tuple) else [sheets])]
    if not cases or not all(isinstance(sheet, Sheet) for _, sheet in cases):
        raise InputError({"sheets": "expected a sheet, a list of sheets, or a dict of sheets by name."})
    with speaking(lang):
        path = files.target(path, tuple(FORMATS))
        return files.write(
            path, Document(path.suffix, lang=lang, first_page_only=first_page_only, **options).content(cases)
        )


def check_size(path: Path, count: int) -> None:
    if count > MOST_CASES:
        raise InputError({str(path): say("a report takes at most {most} rows. Split the table.", most=MOST_CASES)})


class Document:
    """A report's options, checked before any work is done."""

    def __init__(
        self,
        ending: str,
        /,
        *,
        lang: str = "en",
        first_page_only: bool = False,
        full: bool = False,
        logo: Any = None,
        **title_block: Any,
    ) -> None:
        check_language(lang)
        if unknown := sorted(title_block.keys() - TITLE_BLOCK.keys()):
            known = [*TITLE_BLOCK, "lang", "first_page_only", "full", "logo"]
            raise InputError({n: say("a report has no such option.{hint}", hint=suggestion(n, known)) for n in unknown})
        self.ending, self.lang, self.first_page_only, self.full = ending.lower(), lang, first_page_only, full
        self.logo = _logo(logo) if logo else b""
        today = datetime.date.today().strftime("%d.%m.%Y" if lang == "da" else "%Y-%m-%d")
        self.fields = {"date": today} | {name: str(value) for name, value in title_block.items() if value is not None}

    def content(self, cases: Cases, account: Sequence[str] = (), covered: bool = False) -> bytes:
        """`account` says how a table was read. With `covered`, even one sheet gets a cover."""
        lang, writer = self.lang, import_module(f"{__package__}.{FORMATS[self.ending]}")
        covered = covered or len(cases) > 1 or bool(account)
        cases = [(name or str(number) * covered, case) for number, (name, case) in enumerate(cases, 1)]
        chapters = list(self._chapters(cases, writer.METRICS, covered))
        title, opening = Text(tr("Calculation report", lang)), None
        if covered:
            read: list[Block] = [
                findings.heading("How it was read", lang),
                Bullets([Text(line, verbatim=True) for line in account]),
            ]
            blocks = [
                *self._title_block(self.fields),
                *cover.overview(cases, lang),
                *read * bool(account),
                *cover.specifications(cases, lang),
            ]
            opening = Chapter(Heading(title, 1), self._header(self.fields), blocks, 9, [])
        footer = f"wirecalc {__version__}. {tr('An engineer must check these results before they are used.', lang)}"
        try:
            return writer.document(
                Report(title if opening else chapters[0].title.text, lang, footer, opening, chapters, self.logo)
            )
        except ModuleNotFoundError as error:
            if error.name not in _PACKAGES:
                raise
            text = "needs a package: python -m pip install {name}. If there is none for your computer, print .html."
            raise InputError({self.ending: say(text, name=_PACKAGES[error.name])}) from None

    def _chapters(self, cases: Cases, metrics: Metrics, covered: bool) -> Iterator[Chapter]:
        lang, anchors, printed = self.lang, count(len(cases)), dict[str, tuple[str, int]]()
        for anchor, (name, sheet) in enumerate(with_progress(cases, say("Composing"), lang)):
            if isinstance(sheet, InputError):
                continue
            part = ", ".join(dict.fromkeys(filter(None, [self.fields.get("part"), name])))
            fields = self.fields | {"part": part} | ({"notes": ""} if covered else {})
            links: list[Block] = []
            rest: list[Block] = []
            blocks, size, moved = front(sheet, self._title_block(fields), lang, metrics)
            for title, *section in () if self.first_page_only else compose.sections(sheet, lang):
                key = repr([sheet.calculation.name, title, section])
                if not isinstance(title, Heading):
                    rest += [title, *section]
                elif key in printed and not self.full:
                    text = tr("{}: the same as for {}", lang).format(title.text.text.replace("`", ""), printed[key][0])
                    links.append(Link(Text(text, verbatim=True), printed[key][1]))
                else:
                    printed.setdefault(key, (name, place := next(anchors)))
                    rest += [Heading(title.text, 2, place), *section]
            heading = Heading(Text(f"{name}: " * bool(name) + compose.title(sheet, lang), verbatim=True), 1, anchor)
            yield Chapter(
                heading, self._header(fields), blocks, size, [] if self.first_page_only else [*moved, *links, *rest]
            )

    def _header(self, fields: Mapping[str, str]) -> Text:
        labels = {name: tr(TITLE_BLOCK[name], self.lang) + " " for name in ("case_number", "revision")}
        shown = (name for name in ("project", "case_number", "part", "revision") if fields.get(name))
        parts = (labels.get(name, "") + " ".join(fields[name].split())[:60] for name in shown)
        return Text("  ·  ".join(parts), verbatim=True)

    def _title_block(self, fields: Mapping[str, str]) -> list[Block]:
        pairs = [
            (Text(tr(label, self.lang), "muted"), Text(fields.get(name, ""), verbatim=True))
            for name, label in TITLE_BLOCK.items()
        ]
        rows = [[cell for pair in pairs[start : start + 3] for cell in pair] for start in (0, 3, 6)]
        table = Table([], rows, (0.13, 0.27, 0.145, 0.175, 0.13, 0.15), boxed=True)
        return [table, *pairs[-1]] if fields.get("notes") else [table]


def _logo(path: files.PathLike) -> bytes:
    from PIL import Image  # comes with matplotlib

    try:
        with Image.open(path, formats=["PNG", "JPEG"]) as image:
            image.thumbnail((900, 180))
            image.convert("RGBA").save(file := BytesIO(), "PNG")
    except (OSError, ValueError, Image.DecompressionBombError):
        raise InputError(
            {str(path): say("is not a PNG or JPEG file that can be read, so it cannot be the logo.")}
        ) from None
    return file.getvalue()
