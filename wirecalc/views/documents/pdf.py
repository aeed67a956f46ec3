"""PDF by Typst. The report goes to report.typ as data, so no text of a user's is ever read as markup."""

import json
from dataclasses import fields, is_dataclass
from importlib.resources import files
from typing import Any

from ...core.language import tr
from ..page.blocks import COLOURS, Equations, Picture, Report, Text
from ..page.svg import font_folders, svg
from . import pandoc
from .front import Metrics

METRICS = Metrics(page=260, letter=0.152, line=0.41, row=0.045, block=0.2)


def document(report: Report) -> bytes:
    import typst

    lines = pandoc.equations(report)
    converted = [line.strip("$ \r") for line in pandoc.convert(lines, "typst").decode().split("\n") if line.strip()]
    mathematics = dict(zip(lines, converted, strict=True))

    def data(item: Any) -> Any:
        if isinstance(item, Text):
            return {"is": "Text", "pieces": item.styled(), "tone": item.tone, "bold": item.bold}
        if isinstance(item, Picture):
            return {"is": "Picture", "svg": svg(item), "width": item.width}
        if not is_dataclass(item):
            raise TypeError(item)
        entry = {"is": type(item).__name__} | {field.name: getattr(item, field.name) for field in fields(item)}
        if isinstance(item, Equations):
            entry["rows"] = [[mathematics[line] for line in row] for row in item.rows]
        return entry

    content = {"report": report, "colours": COLOURS, "contents": tr("Contents", report.lang)}
    template: Any = (files(__package__) / "report.typ").read_bytes()
    return typst.compile(template, sys_inputs={"data": json.dumps(content, default=data)}, font_paths=font_folders())
