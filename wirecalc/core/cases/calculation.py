"""A calculation as users meet it: something to call, with help and worked examples."""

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
from .help import docstring, signature
from .sheet import Sheet

DEFINED: dict[str, "Calculation"] = {}  # This holds the latest calculation of each name, ours and the user's.


class Calculation(Definition):
    """A design method, such as `bulletin.wall`. Call it with its inputs by name to get a `Sheet`.

    Attributes:
        name: What the command line and a project file call it.
        title: The heading of its sheets.
        inputs: Its inputs by name, each with its `meaning`.
        examples: The inputs of each worked example, by the example's name.
        source: The publication that it follows, with its `citation`.

    Examples:
        >>> from wirecalc import bulletin
        >>> bulletin.wall.title
        'Wire-loop joint between two walls'
        >>> list(bulletin.wall.examples)
        ['appendix-b-single', 'appendix-b-double']
    """

    def __call__(self, /, *unnamed: Any, **inputs: Any) -> Sheet:
        if unnamed:
            raise InputError({self.name: f"give every input by name, as in {next(iter(self.inputs))}=..."})
        return self.sheet(*self.read(inputs))

    def __reduce__(self) -> tuple[Callable[[str, str], "Calculation"], tuple[str, str]]:
        return _defined, (self._procedure.__module__, self.name)

    def example(self, name: str = "") -> Sheet:
        """Calculate a worked example, which is a good case to start your own from.

        Args:
            name: One of the names in `examples`. Without a name, you get the first.

        Returns:
            The example's sheet. Its `replace` changes the inputs.

        Examples:
            >>> from wirecalc import bulletin
            >>> bulletin.wall.example("appendix-b-double")["n_wire"]
            2
        """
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
    """Define a calculation of your own. Write it as a decorator above the function that writes the plan.

    Args:
        name: What the command line and a project file call it.
        title: The heading of its sheets.
        source: The publication that it follows, and what that does not cover.
        inputs: An `Input` for each number and a `Choice` for each choice, in the order in which they are shown.
        examples: The inputs of each worked example, by the example's name. `example()` gives the first.
        drawing: A function that draws the case, for `sheet.draw()`, the form and the report.

    Returns:
        A decorator that turns the function into a calculation, which is then used as wirecalc's own are.

    Examples:
        >>> from wirecalc.define import Force, Input, Plan, Source, calculation
        >>> @calculation(
        ...     "tie",
        ...     "A tie across a joint",
        ...     source=Source("An illustration, not a design rule."),
        ...     inputs=[Input("F_Ed", Force, "Design load"), Input("F_Rd", Force, "Declared capacity")],
        ...     examples={"light": {"F_Ed": "20 kN", "F_Rd": "25 kN"}},
        ... )
        ... def tie(plan: Plan) -> None:
        ...     plan.check("Tension", "F_Ed <= F_Rd", "(1)", "The load exceeds {F_Rd}.")
        >>> tie.example().status, tie(F_Ed="30 kN", F_Rd="25 kN").status
        ('holds', 'fails')
    """

    def define(procedure: Callable[[Plan], None]) -> Calculation:
        defined = Calculation(procedure, name, title, source, inputs, examples or {}, drawing)
        # help() and Shift+Tab read these two.
        vars(defined).update(__doc__=docstring(defined, procedure), __signature__=signature(defined))
        succeed(defined, procedure, name, object())
        DEFINED[name] = defined
        return defined

    return define


def _defined(module: str, name: str) -> Calculation:
    """Finds a pickled calculation again. Stored pickles call this function by its name."""
    own = (item for item in vars(import_module(module)).values() if isinstance(item, Calculation))
    found = next((item for item in own if item.name == name), DEFINED.get(name))
    if found is None:
        hint = suggestion(name, DEFINED)
        raise InputError({"calculation": say("there is none called {name}.{hint}", name=quoted(name), hint=hint)})
    return found
