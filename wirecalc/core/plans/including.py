"""One calculation as a part of another. They share one plan, so that no check or doubt of the part can be lost."""

from collections.abc import Mapping, Sequence
from typing import Any, Protocol, runtime_checkable

from ..values.errors import FormulaError
from ..values.hints import suggestion
from ..values.inputs import Input
from ..values.language import say
from .draft import Draft
from .drawing import Drawing
from .items import Criterion, Figure, Heading, Note, Range

NEGATIVE = "`{name}` is below zero, which {title} does not take. Calculate its size, with abs."


@runtime_checkable
class Part(Protocol):
    """What is needed of a calculation to include it."""

    name: str
    title: str
    inputs: Mapping[str, Input]
    drawing: Drawing | None
    source: Any

    def _procedure(self, plan: Any, /) -> None: ...


class MoreInputs(FormulaError):
    """The part has inputs that the whole does not have yet. The whole's definition takes them on, and starts again."""

    def __init__(self, part: Part, inputs: Sequence[Input]) -> None:
        super().__init__(f"add *{part.name}.inputs.values() to the inputs, because it is included only now and then")
        self.inputs = inputs


def include(draft: Draft, part: Part, vocabulary: object) -> None:
    """`vocabulary` is the Plan that writes on this draft."""
    if not isinstance(part, Part):
        raise FormulaError("include takes a calculation, such as bulletin.wall, and not a sheet or a number from it")
    plan = draft.plan
    supplied = _supplied(draft, part)
    own = (plan.subtitle, plan.governing, dict(plan.scheduled), list(plan.typed_by))
    outer = (draft.supplied, draft.reserved)
    draft.included[part.name] = part
    draft.add(Heading(part.title))
    draft.add(Note(say("These steps follow {source}", source=part.source.citation)))
    if part.drawing:
        draft.add(Figure(part.name, part.drawing))
    for definition in supplied.values():
        _guard(draft, definition, part)
    draft.supplied = draft.supplied | supplied
    draft.reserved = {}
    part._procedure(vocabulary)
    draft.supplied = outer[0]
    draft.reserved = outer[1] | dict.fromkeys([*part.inputs, *plan.steps], part.name)
    plan.subtitle, plan.governing, plan.scheduled, plan.typed_by = own
    draft.add(Heading(draft.title))


def _supplied(draft: Draft, part: Part) -> dict[str, Input]:
    """The part's loads that an earlier step calculates. A name must never mean one thing here and another there."""
    plan = draft.plan
    supplied = {}
    missing = []
    for name, definition in part.inputs.items():
        if name in plan.steps and name not in plan.given:
            is_alike = plan.variables[name].kind.dimension == definition.kind.dimension
            if definition.role != "load" or not is_alike:
                raise FormulaError(
                    f"{name} is an input of {part.name} ({definition.meaning}). A step can stand in for a load of "
                    "the same kind, and for nothing else, so give the step another name"
                )
            supplied[name] = definition
        elif name not in plan.inputs:
            missing.append(definition)
        elif plan.inputs[name] is not definition:
            raise FormulaError(
                f"{name} is also an input of {part.name} ({definition.meaning}). If that is what you mean, leave it "
                "out of your own inputs. If not, give yours another name"
            )
    loads = {_folded(name) for name, definition in part.inputs.items() if definition.role == "load"}
    for name in plan.steps:
        if name not in part.inputs and _folded(name) in loads:
            hint = suggestion(name, part.inputs)
            raise FormulaError(f"{name} is nearly the name of a load of {part.name}, but would not stand in.{hint}")
    draft.calculated |= supplied.keys()
    if missing:
        raise MoreInputs(part, missing)
    return supplied


def _folded(name: str) -> str:
    return name.lower().replace("_", "")


def _guard(draft: Draft, load: Input, part: Part) -> None:
    """A calculated load is held to the limits that a given one has."""
    if load.usual:
        low, high = map(load.kind.bare, load.usual)
        draft.add(Range("", load.name, untested=False, doubt=True, low=low, high=high, basis="usual"))
    if load.signed or (load.at_least or 0) >= 0:
        title = "The load is not negative"
        failure = say(NEGATIVE, name=load.name, title=part.title)
        condition = draft.comparison(f"0 <= {load.name}")
        draft.add(Criterion(title, condition, "", failure, frozenset(), title, quiet=True))
