"""The specification is a contract: whatever is built within it holds. So it leaves out nothing that is built."""

from ..plans.items import Specification
from ..plans.remarks import for_drawing, quoted_in
from ..values.inputs import Choice
from ..values.language import Message, joined, say
from .outcome import Outcome

NOT_FOR_USE = "Not for a drawing, because a check fails."


def stated(outcome: Outcome) -> list[Specification]:
    """The plan's lines that apply, and that quote no value that is missing or must not be used."""
    lines = (item for item in outcome.items if type(item) is Specification)
    usable = outcome.values.keys() - outcome.void if outcome.void else outcome.values.keys()
    return [line for line in lines if usable >= quoted_in(line.text).keys()]


def specification(outcome: Outcome, ok: bool) -> list[Message]:
    lines = stated(outcome)
    texts = [for_drawing(line.text, outcome.plan, outcome.values) for line in lines]
    if not ok:
        return [Message(NOT_FOR_USE), *texts] if texts else []
    named = frozenset().union(*[line.names for line in lines])
    if rest := [name for name in outcome.plan.built if name not in named]:
        texts.append(joined(_as_given(outcome, name) for name in rest))
    return texts


def _as_given(outcome: Outcome, name: str) -> Message:
    definition = outcome.plan.inputs[name]
    value = outcome.values[name]
    shown = definition.options[value] if isinstance(definition, Choice) else outcome.plan.variables[name].text(value, 6)
    return say("{meaning}: {value}.", meaning=definition.meaning, value=shown)
