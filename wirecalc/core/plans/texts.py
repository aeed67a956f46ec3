"""The quantities that a plan's sentences name, so that a misspelt one is found before any sheet is printed."""

from collections.abc import Iterator
from functools import lru_cache
from string import Formatter

from ..values.errors import FormulaError, quoted
from ..values.language import Message, as_python
from .items import Assumption, Caution, Criterion, Note, Specification, Unchecked
from .written import WrittenPlan


def named_in(plan: WrittenPlan) -> dict[str, str]:
    """Each name, with a text that it stands in."""
    found = {name: text for text in _templates(plan) for name in fields_of(text)}
    for item in (*plan.items, *plan.refusals):
        if isinstance(item, Specification):
            found |= dict.fromkeys(item.names, item.text)
        elif type(item) in (Caution, Unchecked) and (about := getattr(item, "about", "")):
            found[as_python(about)] = getattr(item, "text", "")
    return found


def _templates(plan: WrittenPlan) -> Iterator[str]:
    texts = [refusal.text for refusal in plan.refusals]
    for item in plan.items:
        if isinstance(item, Criterion):
            texts += [item.failure] if isinstance(item.failure, str) else item.failure
        elif isinstance(item, Note | Assumption | Unchecked | Specification) or type(item) is Caution:
            texts.append(item.text)
    return (text for text in texts if not isinstance(text, Message))  # A message is filled in already.


@lru_cache(maxsize=4096)
def fields_of(text: str) -> list[str]:
    try:
        fields = [(name, form or conversion) for _, name, form, conversion in Formatter().parse(text)]
    except ValueError:
        fields = [("", "")]
    if any(name == "" or (form and form[-1] in "defg%") for name, form in fields):
        raise FormulaError(f"{quoted(text)}: write a value as {{name}}, with nothing else between the braces")
    return [as_python(name) for name, _ in fields if name]
