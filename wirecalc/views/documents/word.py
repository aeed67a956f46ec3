"""Word, with native equations."""

from datetime import UTC, datetime
from io import BytesIO
from typing import Any

from ...core.values.language import say, tr
from ..page.blocks import Banner, Bullets, Cell, Equations, Heading, Link, Picture, Report, Table, Text, words
from ..page.palette import COLOURS
from ..page.png import png
from ..page.text import plain
from . import equations
from .front import WIDTH, Metrics
from .progress import with_progress

METRICS = Metrics(page=246, letter=0.155, line=0.425, row=0.03, block=0.3)
_W = 'xmlns:w="http://schemas.openxmlformats.org/wordprocessingml/2006/main"'
_M = 'xmlns:m="http://schemas.openxmlformats.org/officeDocument/2006/math"'


def document(report: Report) -> bytes:
    writer = _Writer(report)
    chapters = list(filter(None, [report.cover, *report.chapters]))
    for i, chapter in enumerate(with_progress(chapters, say("Setting pages"), report.lang)):
        writer.section(chapter.header, first=not i)
        writer.blocks([chapter.title, *chapter.front], chapter.size)
        writer.new_page = bool(chapter.rest)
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
        properties.created = properties.modified = datetime.now(UTC)
        properties.last_modified_by, self.report = "wirecalc", report
        self._page(report)
        settings = self.file.settings.element
        compatibility = settings.find("{*}compat")
        for old in compatibility.xpath("*[@*='compatibilityMode']"):
            compatibility.remove(old)
        mode = 'w:name="compatibilityMode" w:uri="http://schemas.microsoft.com/office/word" w:val="15"'
        compatibility.append(parse_xml(f"<w:compatSetting {_W} {mode}/>"))
        if report.cover:  # only Word knows the page numbers
            compatibility.addprevious(parse_xml(f'<w:updateFields {_W} w:val="true"/>'))

    def section(self, header: Text, first: bool) -> None:
        section = self.file.sections[0] if first else self.file.add_section()
        section.header.is_linked_to_previous, self.size = False, 8
        paragraph = section.header.paragraphs[0]
        paragraph.style = self.file.styles["Normal"]
        paragraph.paragraph_format.tab_stops.add_tab_stop(self.mm(WIDTH), 2)
        self._write(paragraph, header)
        if self.report.logo:
            paragraph.add_run("\t").add_picture(BytesIO(self.report.logo), height=self.mm(9))

    def _page(self, report: Report) -> None:
        page, styles = self.file.sections[0], self.file.styles
        page.page_width, page.page_height = self.mm(210), self.mm(297)
        page.left_margin = page.right_margin = page.top_margin = page.bottom_margin = self.mm(18)
        page.footer_distance, page.header_distance = self.mm(10), self.mm(7)
        for name, size, before in (("Normal", 10, 0), ("Heading 1", 15, 0), ("Heading 2", 11, 8), ("Heading 3", 9, 6)):
            font, spacing = styles[name].font, styles[name].paragraph_format
            font.name, font.size = "Calibri", self.pt(size)
            spacing.space_before, spacing.space_after, spacing.line_spacing = self.pt(before), self.pt(2), 1
            font.color.rgb = self.rgb("173A5E" if name.startswith("Heading") else "16181C")
        language = {"en": "en-GB", "da": "da-DK"}[report.lang]
        styles["Normal"].element.get_or_add_rPr().append(self.xml(f'<w:lang {_W} w:val="{language}"/>'))
        footer = page.footer.paragraphs[0]
        footer.style = styles["Normal"]
        footer.paragraph_format.tab_stops.add_tab_stop(self.mm(WIDTH), 2)
        footer.add_run(f"{report.footer}\t{tr('page', report.lang)} ").font.size = self.pt(8)
        self._field(footer, "PAGE", 8)
        footer.add_run(f" {tr('of', report.lang)} ").font.size = self.pt(8)
        self._field(footer, "NUMPAGES", 8)

    def _field(self, paragraph: Any, code: str, size: float) -> None:
        run = f'<w:r><w:rPr><w:sz w:val="{round(2 * size)}"/></w:rPr><w:t></w:t></w:r>'
        paragraph._p.append(self.xml(f'<w:fldSimple {_W} w:instr="{code}">{run}</w:fldSimple>'))

    def paragraph(self, text: Text | Link, style: str | None = None) -> Any:
        paragraph = self.file.add_paragraph()
        paragraph._p.style = style and style.replace(" ", "")  # by its id: to look a name up takes 4 ms
        paragraph.paragraph_format.page_break_before, self.new_page = self.new_page or None, False
        self._write(paragraph, text, sized=not (style or "").startswith("Heading"))
        return paragraph

    def blocks(self, blocks: Any, size: float) -> None:
        self.size = size
        for block in blocks:
            match block:
                case Heading(text, level, anchor):
                    paragraph = self.paragraph(text, f"Heading {level}")
                    if anchor is not None:
                        paragraph._p.append(self.xml(f'<w:bookmarkStart {_W} w:id="{anchor}" w:name="at{anchor}"/>'))
                        paragraph._p.append(self.xml(f'<w:bookmarkEnd {_W} w:id="{anchor}"/>'))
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

    def _write(self, paragraph: Any, cell: Cell, sized: bool = True) -> None:
        text = words(cell)
        for piece, style in text.styled():
            font = paragraph.add_run(piece).font
            if sized and self.size != 10:
                font.size = self.pt(self.size)
            if text.tone:
                font.color.rgb = self.rgb(COLOURS[text.tone][1:].upper())
            for name, on in (("bold", text.bold), ("italic", style == "italic"), ("subscript", style == "subscript")):
                if on:
                    setattr(font, name, True)
        if isinstance(cell, Link):
            self._write(paragraph, Text(f", {tr('page', self.report.lang)} " * bool(text.text)))
            self._field(paragraph, rf"PAGEREF at{cell.anchor} \h", self.size)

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
                left, content = '<m:oMathParaPr><m:jc m:val="left"/></m:oMathParaPr>', equations.omml(line)
                paragraph._p.append(
                    self.xml(f"<m:oMathPara {_M} {_W}>{left}<m:oMath>{content}</m:oMath></m:oMathPara>")
                )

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
