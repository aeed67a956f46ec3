"""Word, with native equations."""

from copy import deepcopy
from io import BytesIO
from typing import Any
from zipfile import ZipFile

from ...core.language import tr
from ..page.blocks import COLOURS, Banner, Bar, Bullets, Equations, Heading, Picture, Report, Table, Text
from ..page.svg import png
from ..page.text import plain
from . import pandoc
from .front import WIDTH, Metrics

METRICS = Metrics(page=246, letter=0.155, line=0.425, row=0.03, block=0.3)
_W = 'xmlns:w="http://schemas.openxmlformats.org/wordprocessingml/2006/main"'
_M = "{http://schemas.openxmlformats.org/officeDocument/2006/math}"


def document(report: Report) -> bytes:
    writer = _Writer(report)
    if report.opening:
        writer.blocks([*report.opening, Heading(Text(tr("Contents", report.lang)), 2)], 9)
        for i, chapter in enumerate(report.chapters):
            writer.contents_line(i, chapter.title)
    for i, chapter in enumerate(report.chapters):
        writer.new_page = bool(i or report.opening)
        writer.bookmark(i, writer.paragraph(chapter.title, "Heading 1"))
        writer.blocks(chapter.front, chapter.size)
        writer.new_page = True
        writer.blocks(chapter.rest, 10)
    file = BytesIO()
    writer.file.save(file)
    return file.getvalue()


class _Writer:
    def __init__(self, report: Report) -> None:
        import docx
        from docx.oxml import parse_xml
        from docx.shared import Mm, Pt, RGBColor

        self.xml, self.mm, self.pt, self.rgb = parse_xml, Mm, Pt, RGBColor.from_string
        self.file, self.size, self.new_page = docx.Document(), 10.0, False
        properties = self.file.core_properties
        properties.title, properties.author, properties.comments = plain(report.title)[:255], "", report.footer
        self._page(report)
        lines = pandoc.equations(report)
        # LibreOffice shows an error for an equation that starts with = or ·, so each gets a blank to start with.
        converted = ZipFile(BytesIO(pandoc.convert([rf"\text{{ }} {line}" for line in lines], "docx")))
        found = parse_xml(converted.read("word/document.xml")).iter(f"{_M}oMathPara")
        self.equations = dict(zip(lines, found, strict=True))
        for equation in self.equations.values():
            next(equation.iter(f"{_M}jc")).set(f"{_M}val", "left")
            # The schema allows plain text or a style, and pandoc sets both.
            for style in equation.findall(f".//{_M}rPr[{_M}nor]/{_M}sty"):
                style.getparent().remove(style)

    def _page(self, report: Report) -> None:
        page, styles = self.file.sections[0], self.file.styles
        page.page_width, page.page_height = self.mm(210), self.mm(297)
        page.left_margin = page.right_margin = page.top_margin = page.bottom_margin = self.mm(18)
        page.footer_distance = self.mm(10)
        for name, size, before in (("Normal", 10, 0), ("Heading 1", 15, 0), ("Heading 2", 11, 8), ("Footer", 8, 0)):
            font, spacing = styles[name].font, styles[name].paragraph_format
            font.name, font.size = "Calibri", self.pt(size)
            spacing.space_before, spacing.space_after, spacing.line_spacing = self.pt(before), self.pt(2), 1
            font.color.rgb = self.rgb("173A5E" if name.startswith("Heading") else "16181C")
        language = {"en": "en-GB", "da": "da-DK"}[report.lang]
        styles["Normal"].element.get_or_add_rPr().append(self.xml(f'<w:lang {_W} w:val="{language}"/>'))
        footer = page.footer.paragraphs[0]
        footer.style = styles["Normal"]
        footer.paragraph_format.tab_stops.add_tab_stop(self.mm(WIDTH), 2)
        footer.add_run(f"{report.footer}\t").font.size = self.pt(8)
        self._field(footer, "PAGE")
        footer.add_run(" / ")
        self._field(footer, "NUMPAGES")

    def _field(self, paragraph: Any, code: str) -> None:
        paragraph._p.append(self.xml(f'<w:fldSimple {_W} w:instr="{code}"><w:r><w:t></w:t></w:r></w:fldSimple>'))

    def bookmark(self, number: int, paragraph: Any) -> None:
        paragraph._p.append(self.xml(f'<w:bookmarkStart {_W} w:id="{number}" w:name="sheet{number}"/>'))
        paragraph._p.append(self.xml(f'<w:bookmarkEnd {_W} w:id="{number}"/>'))

    def contents_line(self, number: int, title: Text) -> None:
        paragraph = self.paragraph(title)
        paragraph.paragraph_format.tab_stops.add_tab_stop(self.mm(WIDTH), 2, 1)
        paragraph.add_run("\t")
        self._field(paragraph, rf"PAGEREF sheet{number} \h")

    def paragraph(self, text: Text, style: str | None = None) -> Any:
        paragraph = self.file.add_paragraph(style=style)
        paragraph.paragraph_format.page_break_before, self.new_page = self.new_page or None, False
        self._write(paragraph, text, sized=not (style or "").startswith("Heading"))
        return paragraph

    def blocks(self, blocks: Any, size: float) -> None:
        self.size = size
        for block in blocks:
            match block:
                case Heading(text, level):
                    self.paragraph(text, f"Heading {level}")
                case Banner(headline, lines):
                    bar = f'<w:left w:val="single" w:sz="24" w:space="6" w:color="{COLOURS[headline.tone][1:]}"/>'
                    for line in (headline, *lines):
                        self._border(self.paragraph(line), bar).paragraph_format.left_indent = self.mm(3)
                case Bullets(items):
                    for item in items:
                        self._tight(self.paragraph(item, "List Bullet"), 1.2 * size)
                case Table():
                    self._table(block)
                case Equations():
                    self._equations(block)
                case Picture():
                    paragraph = self.paragraph(Text(""))
                    width = self.mm(min(block.width, WIDTH))
                    paragraph.add_run().add_picture(BytesIO(png(block, 250)), width=width)
                    paragraph.alignment = 1
                case _:
                    self.paragraph(block)

    def _write(self, paragraph: Any, cell: Text | Bar, sized: bool = True) -> None:
        text = cell.label if isinstance(cell, Bar) else cell
        for piece, style in text.styled():
            font = paragraph.add_run(piece).font
            if sized and self.size != 10:
                font.size = self.pt(self.size)
            if text.tone:
                font.color.rgb = self.rgb(COLOURS[text.tone][1:].upper())
            for name, on in (("bold", text.bold), ("italic", style == "italic"), ("subscript", style == "subscript")):
                if on:
                    setattr(font, name, True)

    def _border(self, paragraph: Any, edge: str) -> Any:
        paragraph._p.get_or_add_pPr().append(self.xml(f"<w:pBdr {_W}>{edge}</w:pBdr>"))
        return paragraph

    def _equations(self, block: Equations) -> None:
        paragraph = self.paragraph(block.description)
        self._border(paragraph, '<w:top w:val="single" w:sz="2" w:space="2" w:color="C8C8C8"/>')
        paragraph.paragraph_format.space_before = self.pt(4)
        paragraph.paragraph_format.tab_stops.add_tab_stop(self.mm(WIDTH), 2)
        for text in (Text("\t"), block.remark or Text(""), Text(f"   {block.reference}", "muted")):
            self._write(paragraph, text)
        for row in block.rows:
            for i, line in enumerate(row):
                paragraph.paragraph_format.keep_with_next = True
                paragraph = self.file.add_paragraph()
                paragraph.paragraph_format.left_indent = self.mm(8 if i else 2)
                paragraph._p.append(deepcopy(self.equations[line]))

    def _table(self, block: Table) -> None:
        table = self.file.add_table(0, len(block.widths))
        table.autofit = False
        edges = ("top", "left", "bottom", "right", "insideH", "insideV") if block.boxed else ("bottom", "insideH")
        borders = "".join(f'<w:{edge} w:val="single" w:sz="2" w:color="B4B4B4"/>' for edge in edges)
        table._tbl.tblPr.insert(1, self.xml(f"<w:tblBorders {_W}>{borders}</w:tblBorders>"))
        for column, share in zip(table.columns, block.widths, strict=True):
            column.width = self.mm(WIDTH * share)
        for row in filter(None, (block.header, *block.rows)):
            for cell, content in zip(table.add_row().cells, row, strict=True):
                self._write(self._tight(cell.paragraphs[0], 1.2 * self.size), content)
        self._tight(self.file.add_paragraph(), 5)

    def _tight(self, paragraph: Any, height: float) -> Any:
        paragraph.paragraph_format.space_after, paragraph.paragraph_format.line_spacing = 0, self.pt(height)
        return paragraph
