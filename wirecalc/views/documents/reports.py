"""Reports to hand in."""

import datetime
from collections.abc import Iterator, Mapping, Sequence
from importlib import import_module
from pathlib import Path
from typing import Any, Protocol, cast

from ...core.cases.sheet import Sheet
from ...core.values.errors import InputError
from ...core.values.hints import suggestion
from ...core.values.language import check_language, say, speaking, tr
from ...core.values.version import __version__
from ..page import compose
from ..page.blocks import Block, Chapter, Heading, Report, Text
from ..page.voice import to_reader
from . import basis, cover, files, for_factory, joint_types, type_calculation
from .dossier import Dossier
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
    """Write a report of one joint or of several, to hand in.

    Args:
        sheets: One sheet, a list of sheets, or a dict of sheets by the joints' names.
        path: The file to write. Its ending chooses the format: .pdf, .docx, .html or .tex.
        lang: "en" or "da".
        first_page_only: Whether to print each joint's first page only, and no hand calculation.
        **options: The title block takes `project`, `case_number`, `document_number`, `part`, `date`, `revision`,
            `prepared_by`, `checked_by`, `approved_by`, `notes`, `standards`, `consequence_class`, `execution_class`,
            and the path of a `logo`. `full=True` prints every joint's own hand calculation, and not one for each type.

    Returns:
        The path of the file.

    Examples:
        >>> from wirecalc import bulletin, report
        >>> wall = bulletin.wall.example()
        >>> report({"W12": wall, "W13": wall.replace(h="2,8 m")}, "walls.html", project="Havnehuset").name
        'walls.html'
    """
    cases = _named(sheets)
    with speaking(lang):
        path = files.target(path, tuple(FORMATS))
        document = Document(path.suffix, lang=lang, first_page_only=first_page_only, **options)
        if len(cases) == 1:
            return files.write(path, document.of_one(*cases[0]))
        numbered = [(name or str(number), sheet) for number, (name, sheet) in enumerate(cases, 1)]
        return files.write(path, document.of_many(Dossier(numbered)))


def _named(sheets: object) -> list[tuple[str, Sheet]]:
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
        raise InputError({str(path): say("a report takes at most {most} joints. Split the table.", most=MOST_CASES)})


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

    def of_one(self, name: str, sheet: Sheet, *, is_draft: bool = False) -> bytes:
        """The file of one joint's report, which needs no cover."""
        writer = self._writer()
        return self._written(writer, None, [self._of_joint(name, sheet, 0, self.fields, writer.METRICS, is_draft)])

    def of_many(self, dossier: Dossier) -> bytes:
        """The file of a document with a schedule of its joints."""
        lang = self.lang
        writer = self._writer()
        types = joint_types.sort(dossier)
        has_every_joint = self.full or self.first_page_only
        header = page_header(self.fields, lang, is_draft=dossier.is_draft)
        blocks = [*title_blocks(self.fields, lang), *cover.first_pages(dossier, types, lang, linked=has_every_joint)]
        opening = Chapter(Heading(Text(tr("Calculation report", lang)), 1), header, blocks, size=8.5)
        parts = [
            (tr("Basis", lang), basis.basis(types, dossier.accounts, lang)),
            (tr("Specification", lang), for_factory.specification(types, dossier, lang)),
        ]
        if not has_every_joint:
            firsts = {one.joints[0][1].calculation: one for one in reversed(types)}.values()
            for one in with_progress(types, say("Composing"), lang):
                parts += self._of_type(one, figures=one in firsts)
        chapters = [
            Chapter(Heading(Text(title, verbatim=True), 1, anchor), header, blocks, size=8.5)
            for anchor, (title, blocks) in enumerate(parts, len(dossier.cases))
            if blocks
        ]
        if has_every_joint:
            chapters += self._of_each_joint(dossier, writer.METRICS)
        return self._written(writer, opening, chapters)

    def _of_type(self, joint_type: joint_types.JointType, *, figures: bool) -> Iterator[tuple[str, list[Block]]]:
        title = f"{tr('Type', self.lang)} {joint_type.name}"
        tables = type_calculation.other_joints(joint_type, self.lang)
        yield title, [*type_calculation.hand_calculation(joint_type, self.lang, figures=figures), *next(tables, [])]
        yield from ((f"{title}, {tr('continued', self.lang)}", blocks) for blocks in tables)

    def _of_each_joint(self, dossier: Dossier, metrics: Metrics) -> Iterator[Chapter]:
        """A joint's anchor is its place among the cases, which is how the schedule finds it."""
        fields = self.fields | {"notes": ""}  # The cover has them.
        for anchor, (name, sheet) in enumerate(with_progress(dossier.cases, say("Composing"), self.lang)):
            if isinstance(sheet, Sheet):
                yield self._of_joint(name, sheet, anchor, fields, metrics, dossier.is_draft)

    def _of_joint(
        self, name: str, sheet: Sheet, anchor: int, fields: dict[str, str], metrics: Metrics, is_draft: bool
    ) -> Chapter:
        lang = self.lang
        fields = fields | {"part": ", ".join(dict.fromkeys(part for part in (fields.get("part"), name) if part))}
        page = front(sheet, title_blocks(fields, lang), lang, metrics, is_draft=is_draft)
        rest: list[Block] = []
        if not self.first_page_only:
            rest = [
                *page.moved,
                *compose.calculation(sheet, lang, figures=True),
                *compose.basis(sheet, lang, to_reader),
            ]
        title = f"{name}: {compose.title(sheet, lang)}" if name else compose.title(sheet, lang)
        header = page_header(fields, lang, is_draft=is_draft)
        return Chapter(
            Heading(Text(title, verbatim=True), 1, anchor), header, page.blocks, page.size, rest, one_page=True
        )

    def _writer(self) -> _Format:
        return cast(_Format, import_module(f"{__package__}.{FORMATS[self.ending]}"))

    def _written(self, writer: _Format, opening: Chapter | None, chapters: Sequence[Chapter]) -> bytes:
        title = (opening or chapters[0]).title.text
        caution = tr("An engineer must check these results before they are used.", self.lang)
        try:
            return writer.document(
                Report(title, self.lang, f"wirecalc {__version__}. {caution}", opening, chapters, self.logo)
            )
        except ModuleNotFoundError as error:
            if error.name not in _PACKAGES:
                raise
            text = "needs a package: python -m pip install {name}. If there is none for your computer, print .html."
            raise InputError({self.ending: say(text, name=_PACKAGES[error.name])}) from None
