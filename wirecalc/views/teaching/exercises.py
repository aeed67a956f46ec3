"""A field in which a student answers a question that is worked by hand."""

from collections.abc import Mapping
from typing import Any

import ipywidgets

from ...core.cases.record import Json
from ...core.cases.sheet import Sheet
from ...core.values.errors import InputError, reason
from ...core.values.hints import suggestion
from ...core.values.language import Message, check_language, tr
from ...core.values.units import bare
from ..explorer.reopened import show_live
from ..page import html
from ..page.blocks import Text
from ..page.text import plain
from ..studies.grid import require_sheet
from .marking import mark


def exercise(sheet: Sheet, result: str, mistakes: Mapping[str, Any] | None = None, *, lang: str = "en") -> "Exercise":
    """Ask a student for a result, with its unit, and say whether the answer is right to within 1 %.

    Write the question in the text above the cell. These mistakes are recognised without help: a missing or wrong unit,
    a power of ten, a partial factor, an earlier step, and the wrong candidate of a minimum or maximum.

    Args:
        sheet: The case that the question is about.
        result: The name of the step that is asked for.
        mistakes: Further mistakes. Each is a comment, with the answer that earns it.
        lang: "en" or "da".

    Returns:
        A widget for a notebook. Its `check` takes an answer as text, and returns the comment.

    Examples:
        >>> from wirecalc import bulletin, exercise
        >>> question = exercise(bulletin.wall.example(), "V_Ed", {"That is the load on one metre.": "50 kN"})
        >>> print(question.check("50 kN"))
        Not yet. That is the load on one metre.
        >>> print(question.check("0,18 MN"))
        Right. V_Ed = 180 kN.
    """
    require_sheet(sheet)
    check_language(lang)
    if result not in sheet.plan.steps:
        raise InputError({str(result): f"this sheet has no such step.{suggestion(str(result), sheet.plan.steps)}"})
    if not sheet.usable(result):
        raise InputError({result: "has no usable value on this sheet, so no answer could be right."})
    wrong = {}
    for comment, value in (mistakes or {}).items():
        try:
            wrong[comment] = bare(value, sheet.plan.variables[result].kind)
        except ValueError as error:
            raise InputError({"mistakes": reason(error)}) from None
    return Exercise(sheet, result, wrong, lang)


class Exercise(ipywidgets.VBox):
    """A field for a student's answer, as `exercise` returns it. It is an ipywidgets widget.

    Examples:
        >>> from wirecalc import bulletin, exercise
        >>> question = exercise(bulletin.wall.example(), "V_Ed")
    """

    def __init__(self, sheet: Sheet, result: str, mistakes: Mapping[str, float], lang: str) -> None:
        self._sheet = sheet
        self._result = result
        self._mistakes = mistakes
        self._lang = lang
        variable = sheet.plan.variables[result]
        hint = (
            tr("A number with its unit, then Enter", lang) if variable.kind.unit else tr("A number, then Enter", lang)
        )
        self._field = ipywidgets.Text(placeholder=hint, continuous_update=False)
        self._reply = ipywidgets.HTML().add_class("wirecalc-reply")
        self._field.observe(self._answered, "value")
        label = ipywidgets.HTML(html.inline(Text(f"`{variable.symbol}` =")))
        super().__init__([ipywidgets.HBox([label, self._field]), self._reply])
        self.add_class("wirecalc-live")

    def check(self, answer: str) -> str:
        """Mark an answer without typing it in the field.

        Args:
            answer: A number with its unit, as text.

        Returns:
            What the student is told.

        Examples:
            >>> from wirecalc import bulletin, exercise
            >>> question = exercise(bulletin.wall.example(), "V_Ed")
            >>> print(question.check("180 kN"))
            Right. V_Ed = 180 kN.
        """
        return " ".join(map(plain, self._comment(answer)))

    def _comment(self, answer: str) -> list[Text]:
        right, comment = mark(self._sheet, self._result, answer, self._mistakes)
        words = comment.text(self._lang) if isinstance(comment, Message) else comment
        if right:
            return [Text(words, "ok", bold=True)]
        return [Text(tr("Not yet.", self._lang), "fail", bold=True), Text(words)]

    def _answered(self, _: object) -> None:
        answer = self._field.value.strip()
        # The reply quotes its answer, so that it cannot be taken for one that is typed later.
        texts = [Text(f"{answer}:", verbatim=True), *self._comment(answer)] if answer else []
        self._reply.value = " ".join(map(html.inline, texts))

    def _repr_mimebundle_(self, **options: Any) -> tuple[Json, Json]:
        return super()._repr_mimebundle_(**options) | {"text/plain": ""}, {}

    def _ipython_display_(self) -> None:
        show_live(self, tr("Run this cell to type your answer.", self._lang))
