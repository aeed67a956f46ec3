"""Writes blocks into a Word document."""

from io import BytesIO

from docx.enum.text import WD_ALIGN_PARAGRAPH
from docx.oxml import parse_xml
from docx.oxml.ns import qn
from docx.shared import Mm, Pt, RGBColor
from docx.text.paragraph import Paragraph

from ...core.values.language import tr
from ..page.blocks import (
    Banner,
    Block,
    Bullets,
    Cell,
    Chapter,
    Equations,
    Heading,
    Link,
    Picture,
    Report,
    Table,
    Text,
    words,
)
from ..page.palette import COLOURS, Tone
from ..page.png import png
from . import equations
from .front import WIDTH
from .word_setup import NORMAL, SMALL, W, add_field, add_right_tab, empty_document

_M = 'xmlns:m="http://schemas.openxmlformats.org/officeDocument/2006/math"'


class Writer:
    def __init__(self, report: Report) -> None:
        self._report = report
        self._file = empty_document(report)
        self._size: float = NORMAL  # The text that is written next gets this size.
        self._new_page = False  # This says whether the next paragraph starts a page.

    def chapter(self, chapter: Chapter, *, first: bool) -> None:
        """Each chapter is a section of the document, so that it can have its own header."""
        self._size = SMALL
        self._start_section(chapter.header, first=first)
        self._size = chapter.size
        for block in (chapter.title, *chapter.front):
            self._block(block)
        self._size = NORMAL
        self._new_page = bool(chapter.rest)
        for block in chapter.rest:
            self._block(block)

    def content(self) -> bytes:
        # python-docx numbers the drawings anew in each header, and Word calls two with one number unreadable.
        parts = [self._file.element, *(section.header._element for section in self._file.sections)]
        for number, drawing in enumerate((one for part in parts for one in part.iter(qn("wp:docPr"))), 1):
            drawing.set("id", str(number))
        file = BytesIO()
        self._file.save(file)
        return file.getvalue()

    def _start_section(self, header: Text, *, first: bool) -> None:
        section = self._file.sections[0] if first else self._file.add_section()
        section.header.is_linked_to_previous = False
        paragraph = section.header.paragraphs[0]
        paragraph.style = self._file.styles["Normal"]
        add_right_tab(paragraph)
        self._write(paragraph, header)
        if self._report.logo:
            paragraph.add_run("\t").add_picture(BytesIO(self._report.logo), height=Mm(9))

    def _block(self, block: Block) -> None:
        match block:
            case Heading():
                self._heading(block)
            case Banner():
                self._banner(block)
            case Bullets(items):
                for item in items:
                    _tighten(self._paragraph(item, "ListBullet"), 1.2 * self._size)
            case Table():
                self._table(block)
            case Equations():
                self._equations(block)
            case Picture():
                self._picture(block)
            case _:
                self._paragraph(block)

    def _heading(self, heading: Heading) -> None:
        paragraph = self._paragraph(heading.text, f"Heading{heading.level}", sized=False)
        anchor = heading.anchor
        if anchor is not None:
            paragraph._p.append(parse_xml(f'<w:bookmarkStart {W} w:id="{anchor}" w:name="at{anchor}"/>'))
            paragraph._p.append(parse_xml(f'<w:bookmarkEnd {W} w:id="{anchor}"/>'))

    def _banner(self, banner: Banner) -> None:
        bar = f'<w:left w:val="single" w:sz="24" w:space="6" w:color="{_hex(banner.headline.tone)}"/>'
        for line in (banner.headline, *banner.lines):
            paragraph = self._paragraph(line)
            _add_border(paragraph, bar)
            paragraph.paragraph_format.left_indent = Mm(3)

    def _table(self, block: Table) -> None:
        table = self._file.add_table(0, len(block.widths))
        table.autofit = False
        edges = ("top", "left", "bottom", "right", "insideH", "insideV") if block.boxed else ("bottom", "insideH")
        borders = "".join(f'<w:{edge} w:val="single" w:sz="2" w:color="B4B4B4"/>' for edge in edges)
        table._tbl.tblPr.insert(1, parse_xml(f"<w:tblBorders {W}>{borders}</w:tblBorders>"))
        # Word's own margins in a cell would break the words of a narrow column.
        margins = "".join(f'<w:{side} w:w="50" w:type="dxa"/>' for side in ("left", "right"))
        table._tbl.tblPr.tblLayout.addnext(parse_xml(f"<w:tblCellMar {W}>{margins}</w:tblCellMar>"))
        for column, share in zip(table.columns, block.widths, strict=True):
            column.width = Mm(WIDTH * share)
        for row in block.all_rows():
            added = table.add_row()
            if row is block.header:  # It stands again at the top of each page.
                added._tr.get_or_add_trPr().append(parse_xml(f"<w:tblHeader {W}/>"))
            for cell, content in zip(added.cells, row, strict=True):
                paragraph = cell.paragraphs[0]
                _tighten(paragraph, 1.2 * self._size)
                self._write(paragraph, content)
        _tighten(self._file.add_paragraph(), 5)  # Word would join two tables that have no paragraph between them.

    def _equations(self, block: Equations) -> None:
        paragraph = self._paragraph(block.description)
        _add_border(paragraph, '<w:top w:val="single" w:sz="2" w:space="2" w:color="C8C8C8"/>')
        paragraph.paragraph_format.space_before = Pt(4)
        add_right_tab(paragraph)
        self._write(paragraph, Text("\t"))
        if block.remark:
            self._write(paragraph, block.remark)
        self._write(paragraph, Text(f"   {block.reference}", "muted"))
        for row in block.rows:
            for i, line in enumerate(row):
                paragraph.paragraph_format.keep_with_next = True
                paragraph = self._equation(line, indent=2 if i == 0 else 8)

    def _equation(self, latex: str, indent: float) -> Paragraph:
        paragraph = self._file.add_paragraph()
        paragraph.paragraph_format.left_indent = Mm(indent)
        to_the_left = '<m:oMathParaPr><m:jc m:val="left"/></m:oMathParaPr>'
        equation = f"<m:oMath>{equations.omml(latex)}</m:oMath>"
        paragraph._p.append(parse_xml(f"<m:oMathPara {_M} {W}>{to_the_left}{equation}</m:oMathPara>"))
        return paragraph

    def _picture(self, picture: Picture) -> None:
        paragraph = self._paragraph(Text(""))
        paragraph.add_run().add_picture(BytesIO(png(picture, ppi=250)), width=Mm(min(picture.width, WIDTH)))
        paragraph.alignment = WD_ALIGN_PARAGRAPH.CENTER

    def _paragraph(self, text: Text | Link, style_id: str | None = None, *, sized: bool = True) -> Paragraph:
        paragraph = self._file.add_paragraph()
        paragraph._p.style = style_id  # The style is set by its id, because to look its name up takes 4 ms.
        paragraph.paragraph_format.page_break_before = True if self._new_page else None
        self._new_page = False
        self._write(paragraph, text, sized=sized)
        return paragraph

    def _write(self, paragraph: Paragraph, cell: Cell, *, sized: bool = True) -> None:
        """Add a text to a paragraph. Unless it is `sized`, it has the size of the paragraph's style."""
        text = words(cell)
        for piece, style in text.styled():
            font = paragraph.add_run(piece).font
            if sized and self._size != NORMAL:
                font.size = Pt(self._size)
            if text.tone:
                font.color.rgb = RGBColor.from_string(_hex(text.tone).upper())
            if text.bold:
                font.bold = True
            if style == "italic":
                font.italic = True
            if style == "subscript":
                font.subscript = True
        if isinstance(cell, Link):
            if text.text:
                self._write(paragraph, Text(f", {tr('page', self._report.lang)} "))
            add_field(paragraph, rf"PAGEREF at{cell.anchor} \h", self._size)


def _hex(tone: Tone) -> str:
    return COLOURS[tone].removeprefix("#")


def _add_border(paragraph: Paragraph, edge: str) -> None:
    paragraph._p.get_or_add_pPr().append(parse_xml(f"<w:pBdr {W}>{edge}</w:pBdr>"))


def _tighten(paragraph: Paragraph, line_height: float) -> None:
    paragraph.paragraph_format.space_after = Pt(0)
    paragraph.paragraph_format.line_spacing = Pt(line_height)
