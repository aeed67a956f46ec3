"""One checked syntax tree. It is both what runs and what the views print."""

import ast
from collections.abc import Callable, Mapping
from functools import cached_property

from ..values.bare import Truths, Value, Values
from ..values.kinds import BY_DIMENSION, COUNT, PLAIN, Kind
from . import grammar
from .notation import ON_ARRAYS, ON_FLOATS, ROUND_OFF, UNITS, Functions, pi

Evaluator = Callable[[Values], Value]

RELATIONS: dict[str, Callable[[Value, Value], Truths]] = {
    "Lt": lambda a, b: a < b - ROUND_OFF * abs(b),
    "LtE": lambda a, b: a <= b + ROUND_OFF * abs(b),
    "Gt": lambda a, b: a > b + ROUND_OFF * abs(b),
    "GtE": lambda a, b: a >= b - ROUND_OFF * abs(b),
    "Eq": lambda a, b: abs(a - b) <= ROUND_OFF * abs(b),
    "NotEq": lambda a, b: abs(a - b) > ROUND_OFF * abs(b),
}


class Expression:
    def __init__(self, tree: ast.expr, kinds: grammar.Kinds) -> None:
        self.tree = tree
        self.kinds = {n.id: kinds[n.id] for n in ast.walk(tree) if isinstance(n, ast.Name) and n.id in kinds}
        self.names = frozenset(self.kinds)

    def __str__(self) -> str:
        return ast.unparse(self.tree)

    @cached_property
    def on_floats(self) -> Evaluator:
        """Takes a mapping of names to floats. Raises ArithmeticError or ValueError where there is no real answer."""
        return self._compile(ON_FLOATS)

    @cached_property
    def on_arrays(self) -> Evaluator:
        return self._compile(ON_ARRAYS)

    @cached_property
    def form(self) -> str:
        """One of where, minimum, maximum, comparison, logic and arithmetic."""
        match self.tree:
            case ast.Call(ast.Name(name)) if name in grammar.CHOICES:
                return name
            case ast.Compare():
                return "comparison"
            case ast.BoolOp():
                return "logic"
        return "arithmetic"

    @cached_property
    def parts(self) -> list["Expression"]:
        """The candidates, the condition and branches, or the sides of a comparison."""
        match self.tree:
            case ast.Compare(left, _, rest):
                nodes = [left, *rest]
            case ast.Call(args=nodes) | ast.BoolOp(values=nodes) if self.form != "arithmetic":
                pass
            case _:
                nodes = []
        return [Expression(node, self.kinds) for node in nodes]

    @cached_property
    def needs(self) -> frozenset[str]:
        """The names that must have a value whichever branch is taken."""
        if self.form != "where":
            return self.names
        condition, then, otherwise = self.parts
        nested = (branch.needs for branch in (then, otherwise) if branch.form == "where")
        return condition.names.union(then.names & otherwise.names, *nested)

    @cached_property
    def relations(self) -> list[str]:
        """The keys of RELATIONS that stand between the sides of a comparison."""
        return [type(relation).__name__ for relation in getattr(self.tree, "ops", [])]

    @cached_property
    def compared(self) -> Kind:
        """The kind to print the sides of a comparison in."""
        dimension = grammar.shared(self.tree, (side.tree for side in self.parts), self.kinds)
        # A side that is a lone quantity knows more than its dimension does: an angle is not a ratio.
        lone = (self.kinds.get(side.tree.id) for side in self.parts if isinstance(side.tree, ast.Name))
        alike = (kind for kind in self.kinds.values() if kind.dimension == dimension != PLAIN)
        kind = next((kind for kind in (*lone, *alike) if kind and kind is not COUNT), BY_DIMENSION.get(dimension))
        if kind is None:
            raise grammar.FormulaError(f"the sides of {self} have no unit that can be printed")
        return kind

    @cached_property
    def sums(self) -> list["Expression"]:
        """The term of each sum in it."""
        return [Expression(call.args[0], self.kinds) for call in grammar.calls(self.tree, "sum")]

    @cached_property
    def outside_sums(self) -> frozenset[str]:
        """The quantities that stand anywhere else than in a sum."""
        within = {id(node) for term in self.sums for node in ast.walk(term.tree)}
        return self.names & {getattr(node, "id", "") for node in ast.walk(self.tree) if id(node) not in within}

    def renamed(self, names: Mapping[str, str]) -> "Expression":
        """The same mathematics on other quantities."""
        tree = ast.parse(str(self), mode="eval").body
        for node in ast.walk(tree):
            if isinstance(node, ast.Name) and node.id in self.names:
                node.id = names.get(node.id, node.id)
        return Expression(tree, {names.get(name, name): kind for name, kind in self.kinds.items()})

    def _compile(self, functions: Functions) -> Evaluator:
        # Only trees that grammar.py has passed come here, never a user's text.
        source = f"lambda values: {self._source(self.tree, functions is ON_FLOATS)}"
        return eval(source, {"__builtins__": {}, **functions, **RELATIONS})

    def _source(self, node: ast.expr, floats: bool) -> str:
        def code(part: ast.expr) -> str:
            return self._source(part, floats)

        match node:
            case ast.Name(name) if name in self.names:
                return f"values[{name!r}]"
            case ast.Name(name):
                return repr(pi if name == "pi" else UNITS[name][0])
            case ast.Constant(int() | float() as value):
                return repr(float(value))
            case ast.UnaryOp(_, operand):
                return f"(-{code(operand)})"
            case ast.BinOp(left, ast.Pow(), right) if floats:
                return f"pow({code(left)}, {code(right)})"  # The operator would give a complex number.
            case ast.BinOp(left, ast.Mult() | ast.Div(), right) if code(right) == "1.0":
                return code(left)  # Dividing by MPa would cost a pass over the array.
            case ast.BinOp(left, operator, right):
                sign = {ast.Add: "+", ast.Sub: "-", ast.Mult: "*", ast.Div: "/", ast.Pow: "**"}[type(operator)]
                return f"({code(left)} {sign} {code(right)})"
            case ast.Call(ast.Name("where"), [condition, then, otherwise]) if floats:
                return f"({code(then)} if {code(condition)} else {code(otherwise)})"
            case ast.Call(ast.Name("where"), [condition, then, otherwise]):
                return f"where({code(condition)}, lambda: {code(then)}, lambda: {code(otherwise)})"
            case ast.Call(ast.Name("sum"), [term]):
                return f"sum(lambda values: {code(term)}, values, {tuple(Expression(term, self.kinds).kinds)!r})"
            case ast.Call(ast.Name(name), arguments):
                return f"{name}({', '.join(map(code, arguments))})"
            case ast.Compare(left, relations, rest):
                pairs = zip(relations, (left, *rest), rest, strict=False)
                return f"({' & '.join(f'{type(r).__name__}({code(a)}, {code(b)})' for r, a, b in pairs)})"
            case ast.BoolOp(operator, parts):
                sign = " & " if isinstance(operator, ast.And) else " | "
                return f"({sign.join(map(code, parts))})"
        raise grammar.FormulaError(f"{ast.unparse(node)} cannot be evaluated")
