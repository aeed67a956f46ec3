"""An empty Word document with a report's properties, page, styles and footer."""

from datetime import UTC, datetime

import docx
from docx.document import Document
from docx.enum.text import WD_TAB_ALIGNMENT
from docx.oxml import parse_xml
from docx.shared import Mm, Pt, RGBColor
from docx.text.paragraph import Paragraph

from ...core.values.language import tr
from ..page.blocks import Report
from ..page.text import plain
from .front import WIDTH

W = 'xmlns:w="http://schemas.openxmlformats.org/wordprocessingml/2006/main"'
NORMAL = 10  # This is the size of ordinary text, in pt.
SMALL = 8  # This is the size of the header and the footer.

# Each style has its size, the space before it, and its colour.
_STYLES = {
    "Normal": (NORMAL, 0, "16181C"),
    "Heading 1": (15, 0, "173A5E"),
    "Heading 2": (11, 8, "173A5E"),
    "Heading 3": (9, 6, "173A5E"),
}
_LANGUAGES = {"en": "en-GB", "da": "da-DK"}


def empty_document(report: Report) -> Document:
    file = docx.Document()
    _set_properties(file, report)
    _set_page(file)
    _set_styles(file, report.lang)
    _set_footer(file, report)
    _set_settings(file, report)
    return file


def add_right_tab(paragraph: Paragraph) -> None:
    """What follows a tab in this paragraph stands at the right margin."""
    paragraph.paragraph_format.tab_stops.add_tab_stop(Mm(WIDTH), WD_TAB_ALIGNMENT.RIGHT)


def add_field(paragraph: Paragraph, code: str, size: float) -> None:
    """A field is a text that Word fills in, such as the number of a page."""
    run = f'<w:r><w:rPr><w:sz w:val="{round(2 * size)}"/></w:rPr><w:t></w:t></w:r>'  # The size is in half points.
    paragraph._p.append(parse_xml(f'<w:fldSimple {W} w:instr="{code}">{run}</w:fldSimple>'))


def _set_properties(file: Document, report: Report) -> None:
    properties = file.core_properties
    properties.title = plain(report.title)[:255]  # A longer one is refused.
    properties.author = ""
    properties.comments = report.footer
    properties.created = properties.modified = datetime.now(UTC)
    properties.last_modified_by = "wirecalc"


def _set_page(file: Document) -> None:
    page = file.sections[0]
    page.page_width = Mm(210)
    page.page_height = Mm(297)
    page.left_margin = page.right_margin = page.top_margin = page.bottom_margin = Mm(18)
    page.footer_distance = Mm(10)
    page.header_distance = Mm(7)


def _set_styles(file: Document, lang: str) -> None:
    for name, (size, space_before, colour) in _STYLES.items():
        style = file.styles[name]
        style.font.name = "Calibri"
        style.font.size = Pt(size)
        style.font.color.rgb = RGBColor.from_string(colour)
        style.paragraph_format.space_before = Pt(space_before)
        style.paragraph_format.space_after = Pt(2)
        style.paragraph_format.line_spacing = 1
    file.styles["Normal"].element.get_or_add_rPr().append(parse_xml(f'<w:lang {W} w:val="{_LANGUAGES[lang]}"/>'))


def _set_footer(file: Document, report: Report) -> None:
    footer = file.sections[0].footer.paragraphs[0]
    footer.style = file.styles["Normal"]
    add_right_tab(footer)
    footer.add_run(f"{report.footer}\t{tr('page', report.lang)} ").font.size = Pt(SMALL)
    add_field(footer, "PAGE", SMALL)
    footer.add_run(f" {tr('of', report.lang)} ").font.size = Pt(SMALL)
    add_field(footer, "NUMPAGES", SMALL)


def _set_settings(file: Document, report: Report) -> None:
    # The template of python-docx is for an older Word, and would open in compatibility mode.
    compatibility = file.settings.element.find("{*}compat")
    for old in compatibility.xpath("*[@*='compatibilityMode']"):
        compatibility.remove(old)
    mode = 'w:name="compatibilityMode" w:uri="http://schemas.microsoft.com/office/word" w:val="15"'
    compatibility.append(parse_xml(f"<w:compatSetting {W} {mode}/>"))
    if report.cover:  # Only Word knows the page numbers on the cover, so it is asked to fill them in on opening.
        compatibility.addprevious(parse_xml(f'<w:updateFields {W} w:val="true"/>'))
