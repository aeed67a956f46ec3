"""Finds where a formula puts a limit of its own in the place of an input."""

import ast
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


def inner_clamps(plan: WrittenPlan) -> Iterator[tuple[str, Step, str]]:
    """The same, for a minimum or maximum that stands inside arithmetic."""
    for name in (name for name in plan.inputs if name in plan.given):
        readers = [step for step in plan.steps.values() if name in step.names]
        if len(readers) == 1 and readers[0].expression and not readers[0].expression.sums:
            for inner, guards in _inner(readers[0].expression, []):
                condition = _condition(name, str(inner), inner, plan.inputs)
                if condition and _count(name, inner) == _count(name, readers[0].expression):
                    yield name, readers[0], " and ".join(f"({part})" for part in (*guards, condition))


def _inner(expression: Expression, guards: list[str]) -> Iterator[tuple[Expression, list[str]]]:
    """Each minimum or maximum inside arithmetic, with the conditions under which its branch is taken."""
    if expression.form == "where":
        condition, then, otherwise = expression.parts
        yield from _inner(then, [*guards, str(condition)])
        yield from _inner(otherwise, [*guards, f"where({condition}, 1, 0) == 0"])
    elif expression.form != "arithmetic":
        for part in expression.parts:
            yield from _inner(part, guards)
    else:
        for node in (node for node in ast.iter_child_nodes(expression.tree) if isinstance(node, ast.expr)):
            part = Expression(node, expression.kinds)
            if part.form in ("minimum", "maximum"):
                yield part, guards
            yield from _inner(part, guards)


def _count(name: str, expression: Expression) -> int:
    return sum(getattr(node, "id", "") == name for node in ast.walk(expression.tree))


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
