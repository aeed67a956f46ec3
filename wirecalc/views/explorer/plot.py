"""The form's chart: a result against an input, over the span of that input's slider."""

import numpy as np

from ...core.cases.sheet import Sheet
from ...core.values.kinds import COUNT
from ...core.values.units import quantity
from ..page.blocks import Picture
from ..studies.curves import curves_of
from ..studies.quick_chart import quick_chart
from .rows import span

POINTS = 201


def plot(sheet: Sheet, result: str, against: str, *, lang: str) -> Picture:
    definition = sheet.calculation.inputs[against]
    ends = span(definition, sheet.values[against])
    x = np.linspace(ends["min"], max(ends["max"], ends["min"] + ends["step"]), POINTS)
    if definition.kind is COUNT:
        x = np.unique(x.round())
    values = quantity(x * definition.kind.factor, definition.kind)
    return quick_chart(curves_of(sheet, result, {against: values}, lang), lang)
