"""Word, with native equations."""

from ...core.values.language import say
from ..page.blocks import Report
from .front import Metrics
from .progress import with_progress

METRICS = Metrics(page=246, letter=0.155, line=0.425, row=0.03, block=0.3)


def document(report: Report) -> bytes:
    # This imports python-docx. If that is missing, the caller of this function says how to install it.
    from .word_writer import Writer

    writer = Writer(report)
    for i, chapter in enumerate(with_progress(report.all_chapters(), say("Setting pages"), report.lang)):
        writer.chapter(chapter, first=i == 0)
    return writer.content()
