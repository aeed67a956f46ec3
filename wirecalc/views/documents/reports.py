"""Reports to hand in."""

import datetime
from collections.abc import Iterator, Mapping, Sequence
from importlib import import_module
from itertools import count
from pathlib import Path
from typing import Any, Protocol, cast

from ...core.cases.sheet import Sheet
from ...core.values.errors import InputError
from ...core.values.hints import suggestion
from ...core.values.language import check_language, say, speaking, tr
from ...core.values.version import __version__
from ..page import compose, findings
from ..page.blocks import Block, Bullets, Chapter, Heading, Link, Report, Text
from . import cover, files
from .cover import Cases
from .front import Metrics, front
from .progress import with_progress
from .title_block import TITLE_BLOCK, page_header, read_logo, title_blocks

FORMATS = {".pdf": "pdf", ".docx": "word", ".html": "html", ".tex": "latex"}  # Each names its module in this folder.
MOST_CASES = 1000
_PACKAGES = {"typst": "typst", "docx": "python-docx", "latex2mathml": "latex2mathml", "pypdf": "pypdf"}


class _Format(Protocol):
    """What the module of each format has."""

    METRICS: Metrics

    def document(self, report: Report) -> bytes: ...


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
    cases = _named(sheets)
    with speaking(lang):
        path = files.target(path, tuple(FORMATS))
        document = Document(path.suffix, lang=lang, first_page_only=first_page_only, **options)
        return files.write(path, document.content(cases))


def _named(sheets: object) -> Cases:
    """Only the sheets of a dict have names."""
    if isinstance(sheets, Mapping):
        cases = [(str(name), sheet) for name, sheet in sheets.items()]
    elif isinstance(sheets, list | tuple):
        cases = [("", sheet) for sheet in sheets]
    else:
        cases = [("", sheets)]
    if not cases or not all(isinstance(sheet, Sheet) for _, sheet in cases):
        raise InputError({"sheets": "expected a sheet, a list of sheets, or a dict of sheets by name."})
    return cases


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
        logo: files.PathLike | None = None,
        **title_block: object,
    ) -> None:
        check_language(lang)
        if unknown := sorted(title_block.keys() - TITLE_BLOCK.keys()):
            known = [*TITLE_BLOCK, "lang", "first_page_only", "full", "logo"]
            raise InputError(
                {name: say("a report has no such option.{hint}", hint=suggestion(name, known)) for name in unknown}
            )
        self.ending = ending.lower()
        self.lang = lang
        self.first_page_only = first_page_only
        self.full = full
        self.logo = read_logo(logo) if logo else b""
        today = datetime.date.today().strftime("%d.%m.%Y" if lang == "da" else "%Y-%m-%d")
        self.fields = {"date": today} | {name: str(value) for name, value in title_block.items() if value is not None}

    def content(self, cases: Cases, account: Sequence[str] = (), covered: bool = False) -> bytes:
        """The report's file. `account` says how a table was read. With `covered`, even one sheet gets a cover."""
        writer = cast(_Format, import_module(f"{__package__}.{FORMATS[self.ending]}"))
        composed = self._compose(cases, account, writer.METRICS, covered=covered or len(cases) > 1 or bool(account))
        try:
            return writer.document(composed)
        except ModuleNotFoundError as error:
            if error.name not in _PACKAGES:
                raise
            text = "needs a package: python -m pip install {name}. If there is none for your computer, print .html."
            raise InputError({self.ending: say(text, name=_PACKAGES[error.name])}) from None

    def _compose(self, cases: Cases, account: Sequence[str], metrics: Metrics, *, covered: bool) -> Report:
        if covered:  # The cover must call each case something.
            cases = [(name or str(number), case) for number, (name, case) in enumerate(cases, 1)]
        chapters = list(self._chapters(cases, metrics, covered=covered))
        opening = self._cover(cases, account) if covered else None
        title = (opening or chapters[0]).title.text
        caution = tr("An engineer must check these results before they are used.", self.lang)
        return Report(title, self.lang, f"wirecalc {__version__}. {caution}", opening, chapters, self.logo)

    def _cover(self, cases: Cases, account: Sequence[str]) -> Chapter:
        lang = self.lang
        blocks = [*title_blocks(self.fields, lang), *cover.overview(cases, lang)]
        if account:
            blocks.append(findings.heading("How it was read", lang))
            blocks.append(Bullets([Text(line, verbatim=True) for line in account]))
        blocks += cover.specifications(cases, lang)
        title = Heading(Text(tr("Calculation report", lang)), 1)
        return Chapter(title, page_header(self.fields, lang), front=blocks, size=9, rest=[])

    def _chapters(self, cases: Cases, metrics: Metrics, *, covered: bool) -> Iterator[Chapter]:
        """A chapter for each sheet. Its anchor is its place among `cases`, which is how the cover finds it."""
        lang = self.lang
        calculations = _HandCalculations(lang, first_anchor=len(cases), full=self.full)
        for anchor, (name, sheet) in enumerate(with_progress(cases, say("Composing"), lang)):
            if isinstance(sheet, InputError):
                continue
            fields = self._fields_of(name, covered=covered)
            page = front(sheet, title_blocks(fields, lang), lang, metrics)
            rest = [] if self.first_page_only else [*page.moved, *calculations.blocks(name, sheet)]
            title = compose.title(sheet, lang)
            if name:
                title = f"{name}: {title}"
            heading = Heading(Text(title, verbatim=True), 1, anchor)
            yield Chapter(heading, page_header(fields, lang), page.blocks, page.size, rest)

    def _fields_of(self, name: str, *, covered: bool) -> dict[str, str]:
        """A sheet's title block also names its case. It leaves the notes to the cover, if there is one."""
        parts = [part for part in (self.fields.get("part"), name) if part]
        fields = self.fields | {"part": ", ".join(dict.fromkeys(parts))}
        if covered:
            fields["notes"] = ""
        return fields


class _HandCalculations:
    """Those of one report. A section that an earlier sheet has printed becomes a link, unless the report is `full`."""

    def __init__(self, lang: str, *, first_anchor: int, full: bool) -> None:
        self._lang = lang
        self._full = full
        self._anchors = count(first_anchor)
        self._printed: dict[str, tuple[str, int]] = {}  # Each section has the case that first printed it, and where.

    def blocks(self, name: str, sheet: Sheet) -> list[Block]:
        """The links to earlier sheets, and then the sections that are this sheet's own."""
        links: list[Block] = []
        own: list[Block] = []
        for title, *section in compose.sections(sheet, self._lang):
            if not isinstance(title, Heading):
                own += [title, *section]  # A link could not point to a section without a heading.
                continue
            key = repr([sheet.calculation.name, title, section])
            if key in self._printed and not self._full:
                links.append(self._link(title, *self._printed[key]))
            else:
                anchor = next(self._anchors)
                self._printed.setdefault(key, (name, anchor))
                own += [Heading(title.text, 2, anchor), *section]
        return links + own

    def _link(self, title: Heading, name: str, anchor: int) -> Link:
        words = tr("{}: the same as for {}", self._lang).format(title.text.text.replace("`", ""), name)
        return Link(Text(words, verbatim=True), anchor)
