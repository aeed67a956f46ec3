"""A calculation as users meet it: something to call, with help and worked examples."""

import inspect
from collections.abc import Callable, Mapping, Sequence
from importlib import import_module
from typing import Any

from ..formulas.redefining import succeed
from ..plans.drawing import Drawing
from ..plans.plan import Plan
from ..values.bare import Values
from ..values.errors import InputError, quoted
from ..values.hints import suggestion
from ..values.inputs import Input
from ..values.language import Message, say
from .definition import Definition, Source, Typed
from .sheet import Sheet

DEFINED: dict[str, "Calculation"] = {}  # This holds the latest calculation of each name, ours and the user's.


class Calculation(Definition):
    """Call it with keywords to get a Sheet."""

    def __call__(self, /, *unnamed: Any, **inputs: Any) -> Sheet:
        if unnamed:
            raise InputError({self.name: f"give every input by name, as in {next(iter(self.inputs))}=..."})
        return self.sheet(*self.read(inputs))

    def __reduce__(self) -> tuple[Callable[[str, str], "Calculation"], tuple[str, str]]:
        return _defined, (self._procedure.__module__, self.name)

    def example(self, name: str = "") -> Sheet:
        """A worked example; the first if none is named."""
        name = name or next(iter(self.examples), "")
        if name not in self.examples:
            options = ", ".join(self.examples)
            raise InputError({"example": say("{value} is not one of {options}.", value=quoted(name), options=options)})
        return self(**self.examples[name])

    def sheet(self, given: Values, problems: Mapping[str, str] | None = None, doubts: Sequence[Message] = ()) -> Sheet:
        """A sheet from values that are already read. The arguments are those of `Case.of`."""
        return Sheet.of(self, given, problems, doubts)

    def relatives(self) -> list["Calculation"]:
        """The other calculations of its method."""
        method, dot, _ = self.name.partition(".")
        return [other for name, other in DEFINED.items() if dot and name.startswith(method + dot) and other is not self]


def calculation(
    name: str,
    title: str,
    *,
    source: Source,
    inputs: Sequence[Input],
    examples: Mapping[str, Typed] | None = None,
    drawing: Drawing | None = None,
) -> Callable[[Callable[[Plan], None]], Calculation]:
    """Define a calculation by a function that writes its plan."""

    def define(procedure: Callable[[Plan], None]) -> Calculation:
        defined = Calculation(procedure, name, title, source, inputs, examples or {}, drawing)
        # help() and Shift+Tab read these two.
        every = list(defined.inputs.values())
        vars(defined).update(__doc__=_help(title, every), __signature__=_signature(every))
        succeed(defined, procedure, name, object())
        DEFINED[name] = defined
        return defined

    return define


def _help(title: str, inputs: Sequence[Input]) -> str:
    return "\n".join([title, "", *(f"{i.name}: {i.meaning} ({i.expected})" for i in inputs)])


def _signature(inputs: Sequence[Input]) -> inspect.Signature:
    keyword = inspect.Parameter.KEYWORD_ONLY
    defaults = {i.name: inspect.Parameter.empty if i.required else i.default for i in inputs}
    return inspect.Signature([inspect.Parameter(name, keyword, default=value) for name, value in defaults.items()])


def _defined(module: str, name: str) -> Calculation:
    """Finds a pickled calculation again. Stored pickles call this function by its name."""
    own = (item for item in vars(import_module(module)).values() if isinstance(item, Calculation))
    found = next((item for item in own if item.name == name), DEFINED.get(name))
    if found is None:
        hint = suggestion(name, DEFINED)
        raise InputError({"calculation": say("there is none called {name}.{hint}", name=quoted(name), hint=hint)})
    return found
