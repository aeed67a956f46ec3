"""Finds where a formula puts a limit of its own in the place of an input."""

from collections.abc import Container, Iterator

from ..formulas.expression import Expression
from .items import Step
from .written import WrittenPlan


def clamps(plan: WrittenPlan) -> Iterator[tuple[str, Step, str]]:
    """Each given input that only one step reads and can clamp, with that step and the condition under which it does."""
    for name in (name for name in plan.inputs if name in plan.given):
        readers = [step for step in plan.steps.values() if name in step.names]
        # A step with modes chooses between ways to fail, and none of those is a limit on an input.
        if len(readers) != 1 or readers[0].modes or not readers[0].expression:
            continue
        (step,) = readers
        if condition := _condition(name, step.variable.name, readers[0].expression, plan.inputs):
            yield name, step, condition


def _condition(name: str, result: str, expression: Expression, inputs: Container[str]) -> str:
    """A limit is a fixed number, or any term that the input itself is compared with, unless that is another input."""
    candidates = list(_candidates(expression))
    own = [candidate for candidate in candidates if name in candidate.names]
    stands_alone = all(str(candidate) == name for candidate in own)
    others = (candidate for candidate in candidates if name not in candidate.names)
    limits = [limit for limit in others if not limit.names or (stands_alone and str(limit) not in inputs)]
    if not own:
        return ""
    return " or ".join(
        " and ".join([f"{result} == {limit}", *(f"{candidate} != {limit}" for candidate in own)]) for limit in limits
    )


def _candidates(expression: Expression) -> Iterator[Expression]:
    """The terms that its minima and maxima choose between, also within the branches of a where."""
    if expression.form == "where":
        for branch in expression.parts[1:]:
            yield from _candidates(branch)
    for part in expression.parts if expression.form in ("minimum", "maximum") else ():
        if part.form == "arithmetic":
            yield part
        else:
            yield from _candidates(part)
