"""Whether a student's answer is right, and if it is not, what probably went wrong."""

import math
from collections.abc import Iterator, Mapping
from typing import NamedTuple

from ...core.cases.sheet import Sheet
from ...core.values.errors import reason
from ...core.values.kinds import COUNT
from ...core.values.language import Message, say
from ...core.values.units import magnitude

TOLERANCE = 0.01  # A hand calculation with three figures at each step comes this close.


class Mark(NamedTuple):
    right: bool
    comment: str


def mark(sheet: Sheet, name: str, answer: str, mistakes: Mapping[str, float]) -> Mark:
    """`mistakes` has the teacher's own comments, each with the bare value that earns it."""
    variable = sheet.plan.variables[name]
    try:
        readings = [variable.kind.bare(magnitude(answer, variable.kind, decimal)) for decimal in ".,"]
    except ValueError as error:
        return Mark(False, reason(error))
    right = sheet.values[name]
    value = min(readings, key=lambda reading: abs(reading - right))  # 1.848 gets the benefit of the doubt.
    is_count = variable.kind is COUNT
    if value == right or (_near(value, right) and not is_count):
        return Mark(True, say("Right. `{name}` = {value}.", name=variable.symbol, value=variable.text(right)))
    suspects = [*mistakes.items(), *_usual_mistakes(sheet, name)]
    if matching := [suspect for suspect in suspects if _near(value, suspect[1])]:
        comment, _ = min(matching, key=lambda suspect: round(abs(value - suspect[1]) / (abs(value) or 1), 3))
        return Mark(False, comment)
    if is_count and value % 1:
        return Mark(False, say("The answer is a whole number. Think about which way to round."))
    if abs(value - right) < 5 * TOLERANCE * abs(right) and not is_count:
        return Mark(False, say("That is close. Keep at least three figures in each step."))
    return Mark(False, say("That is too high.") if value > right else say("That is too low."))


def _near(value: float, other: float) -> bool:
    return math.isclose(value, other, rel_tol=TOLERANCE)


def _usual_mistakes(sheet: Sheet, name: str) -> Iterator[tuple[Message, float]]:
    """What can go wrong in any calculation, each with the value that it gives."""
    right = sheet.values[name]
    plan = sheet.plan
    step = plan.steps[name]
    if step.expression and step.expression.form in ("minimum", "maximum"):
        which = say("the least") if step.expression.form == "minimum" else say("the greatest")
        for part in step.expression.parts:
            yield say("That is one of the candidates, but {which} governs.", which=which), part.on_floats(sheet.values)
    earlier = _leading_to(sheet, name)
    for factor in (one for one in earlier if one.startswith("gamma")):
        gamma = sheet.values[factor]
        for wrong in (right * gamma, right / gamma):
            yield say("Look at the partial factor `{name}`. Is it left out, or used twice?", name=factor), wrong
        for wrong in (right * gamma**2, right / gamma**2):
            yield say("Look at the partial factor `{name}`. Should it multiply or divide?", name=factor), wrong
    for other in earlier:
        variable = plan.variables[other]
        if other in plan.steps and variable.kind is plan.variables[name].kind:
            comment = say("That is `{name}`, which is a step on the way. Go on from there.", name=variable.symbol)
            yield comment, sheet.values[other]
    for power in (-6, -3, -2, -1, 1, 2, 3, 6):
        yield say("The digits are right, but not the size. Check the units in each step."), right * 10**power


def _leading_to(sheet: Sheet, name: str) -> list[str]:
    """The numbers that this step rests on, the nearest first."""
    names = [name]
    for one in names:  # The list grows while it is gone through.
        if step := sheet.plan.steps.get(one):
            names += sorted(step.names - set(names))
    return [one for one in names[1:] if isinstance(sheet.values.get(one), float)]
