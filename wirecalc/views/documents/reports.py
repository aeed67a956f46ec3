"""Reports to hand in."""

import datetime
from collections.abc import Mapping, Sequence
from importlib import import_module
from pathlib import Path
from typing import Any

from ...core.errors import InputError, suggestion
from ...core.language import say, tr
from ...core.numerals import percent
from ...core.sheet import Sheet
from ...core.version import __version__
from ..page import compose, findings
from ..page.blocks import Block, Bullets, Chapter, Heading, Report, Table, Text
from . import files
from .front import Metrics, front

FORMATS = {".pdf": "pdf", ".docx": "word", ".html": "html", ".tex": "latex"}
TITLE_BLOCK = {
    "project": "Project",
    "case_number": "Case number",
    "part": "Part",
    "date": "Date",
    "prepared_by": "Prepared by",
    "checked_by": "Checked by",
    "notes": "Notes",
}
_PACKAGES = {"typst": "typst", "pypandoc": "pypandoc-binary", "docx": "python-docx", "latex2mathml": "latex2mathml"}

Cases = Sequence[tuple[str, Sheet | InputError]]  # a name, which may be empty, and how the case came out


def report(
    sheets: Sheet | Sequence[Sheet] | Mapping[str, Sheet],
    path: files.PathLike,
    *,
    lang: str = "en",
    first_page_only: bool = False,
    **title_block: Any,
) -> Path:
    """Write one sheet, a list of them, or a dict of them by name, as .pdf, .docx, .html or .tex.

    The title block takes project, case_number, part, prepared_by, checked_by, date and notes.
    """
    cases: list[tuple[str, Any]]
    if isinstance(sheets, Mapping):
        cases = [(str(name), sheet) for name, sheet in sheets.items()]
    else:
        cases = [("", sheet) for sheet in (sheets if isinstance(sheets, list | tuple) else [sheets])]
    if not cases or not all(isinstance(sheet, Sheet) for _, sheet in cases):
        raise InputError({"sheets": "expected a sheet, a list of sheets, or a dict of sheets by name."})
    path = files.target(path, tuple(FORMATS))
    return files.write(path, content(cases, path.suffix, lang=lang, first_page_only=first_page_only, **title_block))


def content(
    cases: Cases,
    ending: str,
    account: Sequence[str] = (),
    /,
    *,
    lang: str = "en",
    first_page_only: bool = False,
    **title_block: Any,
) -> bytes:
    if unknown := title_block.keys() - TITLE_BLOCK.keys():
        known = [*TITLE_BLOCK, "lang", "first_page_only"]
        raise InputError(
            {name: say("a report has no such option.{hint}", hint=suggestion(name, known)) for name in sorted(unknown)}
        )
    today = datetime.date.today().strftime("%d.%m.%Y" if lang == "da" else "%Y-%m-%d")
    fields = {"date": today} | {name: str(value) for name, value in title_block.items() if value is not None}
    writer = import_module(f"{__package__}.{FORMATS[ending.lower()]}")
    sheets = [(name, sheet) for name, sheet in cases if isinstance(sheet, Sheet)]
    chapters = [_chapter(name, sheet, fields, lang, first_page_only, writer.METRICS) for name, sheet in sheets]
    opening: list[Block] = []
    if len(cases) == len(chapters) == 1 and not account:
        title = chapters[0].title
    else:
        title = Text(tr("Calculation report", lang))
        opening = [Heading(title, 1), *_title_block(fields, lang), _overview(cases, lang)]
        if account:
            opening += [
                findings.heading("How it was read", lang),
                Bullets([Text(line, verbatim=True) for line in account]),
            ]
    footer = f"wirecalc {__version__}. {tr('An engineer must check these results before they are used.', lang)}"
    try:
        return writer.document(Report(title, lang, footer, opening, chapters))
    except ModuleNotFoundError as error:
        if error.name not in _PACKAGES:
            raise
        raise InputError(
            {ending: f"needs a package. Install it: python -m pip install {_PACKAGES[error.name]}"}
        ) from None


def _chapter(
    name: str, sheet: Sheet, fields: Mapping[str, str], lang: str, first_page_only: bool, metrics: Metrics
) -> Chapter:
    title = Text(f"{name}: " * bool(name) + compose.title(sheet, lang), verbatim=True)
    blocks, size, moved = front(sheet, _title_block({"part": name, **fields}, lang), lang, metrics)
    rest = [] if first_page_only else [*moved, *compose.calculation(sheet, lang), *compose.basis(sheet, lang)]
    return Chapter(title, blocks, size, rest)


def _title_block(fields: Mapping[str, str], lang: str) -> list[Block]:
    cells = [
        cell
        for name, label in TITLE_BLOCK.items()
        for cell in (Text(tr(label, lang), "muted"), Text(fields.get(name, ""), verbatim=True))
    ]
    blocks: list[Block] = [Table([], [cells[0:4], cells[4:8], cells[8:12]], (0.14, 0.46, 0.16, 0.24), boxed=True)]
    return [*blocks, *cells[12:]] if fields.get("notes") else blocks


def _overview(cases: Cases, lang: str) -> Table:
    rows = []
    for number, (name, sheet) in enumerate(cases, 1):
        if isinstance(sheet, InputError):
            cells = [
                Text(str(sheet.translated(lang)), verbatim=True),
                Text(""),
                Text(tr("Bad input", lang), "fail", bold=True),
            ]
        else:
            shown = [n for n in sheet.plan.key_results if n in sheet.values][:3]
            results = (f"`{sheet.plan.variables[n].symbol}`: {findings.result(sheet, n, lang).text}" for n in shown)
            used = "" if sheet.utilisation is None else percent(sheet.utilisation)
            cells = [Text("; ".join(results)), Text(used), findings.status(sheet.status, lang)]
        rows.append([Text(name or str(number), verbatim=True), *cells])
    header = [Text(tr(text, lang), bold=True) for text in ("Part", "Result", "Utilisation", "Verdict")]
    return Table(header, rows, (0.18, 0.43, 0.18, 0.21))
