"""A formula is written once, as a function of one expression."""

import ast
import inspect
from collections.abc import Callable, Mapping, Sequence
from functools import lru_cache
from typing import Any, Literal

import numpy as np

from ..values.bare import Value
from ..values.errors import InputError, reason
from ..values.kinds import BY_DIMENSION, Kind, kind_of
from ..values.units import Quantity, magnitude, quantity, registry
from . import grammar
from .angles import remarks_on_angles
from .expression import Expression
from .grammar import FormulaError
from .notation import UNITS, pi
from .redefining import source_of, succeed

Rounding = Literal["nearest", "down", "up"]


class Lookup:
    """A value with no formula to print: read from a table, counted, or found by trial.

    Its function gets bare floats or arrays in N and mm, and returns NaN where there is no value.
    """

    def __init__(self, function: Callable[..., Value], reference: str, description: str, rounding: Rounding) -> None:
        self.function = function
        self.name = function.__name__
        self.reference = reference
        self.description = description
        self.rounding = rounding
        self.__module__ = function.__module__
        hints = inspect.get_annotations(function, eval_str=True)
        names = function.__code__.co_varnames[: function.__code__.co_argcount]
        if missing := [name for name in (*names, "return") if name not in hints]:
            raise FormulaError(f"{self.name}: say what kind of quantity {', '.join(missing)} is")
        self.kind = kind_of(hints["return"])
        self.arguments: dict[str, Kind] = {name: kind_of(hints[name]) for name in names}

    def compute(self, **values: Value) -> Value:
        """On bare floats or arrays in N and mm, unchecked."""
        return self.function(**values)

    def __call__(self, *args: Any, **kwargs: Any) -> Quantity:
        """On quantities, single or arrays, in any units."""
        given = inspect.signature(self.function).bind(*args, **kwargs).arguments
        values = {}
        problems = {}
        for name, kind in self.arguments.items():
            try:
                values[name] = np.asarray(magnitude(given[name], kind) * kind.factor)[()]
            except ValueError as error:
                problems[name] = reason(error)
        lists = {name: tuple(values.pop(name)) for name in self._lists() if np.ndim(values.get(name, 0))}
        if len(set(map(len, lists.values()))) > 1:
            problems[", ".join(sorted(lists))] = "must have the same number of values."
        if problems:
            raise InputError(problems)
        with np.errstate(all="ignore"):
            result = self.compute(**values, **lists)
        if not np.all(np.isfinite(result)):
            raise InputError({self.name: "has no finite value for these inputs."})
        # A branch that is the same at every point may have come back as one number.
        return quantity(result + np.zeros(np.broadcast_shapes(*map(np.shape, values.values()))), self.kind)

    def _lists(self) -> frozenset[str]:
        """The arguments that may be lists to add over."""
        return frozenset()

    def __reduce__(self) -> str:
        return self.function.__qualname__  # It is pickled by name, as a function is.

    def __repr__(self) -> str:
        return f"<{self.name} {self.reference}: {self.description}>"


class Formula(Lookup):
    def __init__(
        self,
        function: Callable[..., Value],
        reference: str,
        description: str,
        rounding: Rounding,
        modes: Sequence[str],
        branches: Sequence[str],
    ) -> None:
        super().__init__(function, reference, description, rounding)
        self.modes = tuple(modes)
        self.branches = tuple(branches)
        source = source_of(function)
        line = function.__code__.co_firstlineno
        try:
            self.expression = Expression(_returned(_definitions(source).get(line)), self.arguments)
            self._check()
            _check_constants(self.expression, function.__globals__)
        except FormulaError as error:
            raise FormulaError(f"{self.name}: {error}") from None
        namesakes_above = sum(node.name == self.name and at < line for at, node in _definitions(source).items())
        succeed(self, function, namesakes_above, hash(source))

    def _lists(self) -> frozenset[str]:
        return self.expression.names - self.expression.outside_sums

    def compute(self, **values: Value) -> Value:
        if all(type(value) is float for value in values.values()) and not self.expression.sums:
            return self.expression.on_floats(values)
        return self.expression.on_arrays(values)

    def _check(self) -> None:
        expression = self.expression
        dimension = grammar.dimension(expression.tree, self.arguments)
        remarks_on_angles(expression, self.kind)
        if dimension != self.kind.dimension and not grammar.is_zero(expression.tree):
            found = f", but as {BY_DIMENSION[dimension].name}" if dimension in BY_DIMENSION else ""
            raise FormulaError(f"the units do not come out as {self.kind.name}{found}")
        if unused := set(self.arguments) - expression.names:
            raise FormulaError(f"{', '.join(sorted(unused))} is not used")
        if self.modes and (expression.form == "where" or len(self.modes) != len(expression.parts)):
            raise FormulaError("modes must name each candidate of a minimum or maximum")
        if self.branches and (expression.form != "where" or len(self.branches) != 2):
            raise FormulaError("branches must name the two values of a where")


def formula(
    reference: str,
    description: str,
    *,
    rounding: Rounding = "nearest",
    modes: Sequence[str] = (),
    branches: Sequence[str] = (),
) -> Callable[[Callable[..., Value]], Formula]:
    """Define a formula from a function that is one `return`. Its units are checked at once.

    The function's name is the result's symbol. Each argument, and the result, says what it measures.

    Args:
        reference: The number of the equation or the clause, which is printed beside it.
        description: What the result is, in a few words.
        rounding: "down" for a capacity or an upper limit, and "up" for a demand or a lower limit. It changes only what
            is printed.
        modes: A name for each candidate, if the formula is a minimum or a maximum.
        branches: A name for each of the two values, if the formula is a where.

    Returns:
        A decorator. The formula that it makes goes into `plan.step`, and can also be called with quantities.

    Examples:
        >>> @formula("(6.10)", "Plastic resistance")
        ... def N_pl(A: Area, f_y: Stress) -> Force:
        ...     return A * f_y
        >>> print(N_pl("2000 mm2", "235 MPa"))
        470.0 kN
    """
    return lambda function: Formula(function, reference, description, rounding, modes, branches)


def lookup(
    reference: str, description: str, *, rounding: Rounding = "nearest"
) -> Callable[[Callable[..., Value]], Lookup]:
    """Define a value that is printed without a formula. The description must say how it is found."""
    return lambda function: Lookup(function, reference, description, rounding)


def _returned(definition: ast.FunctionDef | None) -> ast.expr:
    if definition is None:
        raise FormulaError("its source cannot be read; define it in a file or a notebook cell")
    match definition.body:
        case [ast.Return(ast.expr() as value)] | [ast.Expr(ast.Constant(str())), ast.Return(ast.expr() as value)]:
            return value
    raise FormulaError("a formula is one return statement. Give each part a formula of its own")


@lru_cache(maxsize=2)
def _definitions(source: str) -> dict[int, ast.FunctionDef]:
    """Every function of a file by its first line. Parsing each file only once keeps the start quick."""
    found = {}
    pending: list[ast.stmt] = list(ast.parse(source).body)
    while pending:
        node = pending.pop()
        if isinstance(node, ast.FunctionDef):
            found[node.decorator_list[0].lineno if node.decorator_list else node.lineno] = node
        pending += [*getattr(node, "body", []), *getattr(node, "orelse", [])]
    return found


def _check_constants(expression: Expression, scope: Mapping[str, object]) -> None:
    """A variable of the author's that is called m must not be printed as a metre."""
    for node in ast.walk(expression.tree):
        name = getattr(node, "id", "")
        if name in scope and name not in expression.names and (name in UNITS or name == "pi"):
            value = scope[name]
            if value != (pi if name == "pi" else UNITS[name][0]) and value != registry.Unit(name):
                raise FormulaError(f"{name} is not the unit or constant of that name here; make it an argument")
