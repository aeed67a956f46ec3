"""The rows of a step: symbolic = substituted = result, with as many digits as it takes to add up as printed."""

import ast
from bisect import bisect_right
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

from ...core.formulas.expression import RELATIONS, Expression
from ...core.formulas.formula import Formula
from ...core.plans.items import Step, Tabulated, Variable
from ...core.values.bare import Values
from ...core.values.kinds import ANGLE
from ...core.values.language import tr
from ...core.values.symbols import indexed
from .breaking import LINE, fitted, width
from .symbols import as_latex
from .typeset import BREAK, number, typeset
from .unfolding import taken, written_out

DIGITS = range(4, 15)
INDENT = 4  # A line that continues a row starts this many characters in.
SHORTEST = 12  # A shorter line would hold only a symbol or a label, which must not be left alone.
_SIGNS = {"Lt": "<", "LtE": r"\leq", "Gt": ">", "GtE": r"\geq", "Eq": "=", "NotEq": r"\neq"}
_OPPOSITE = {"Lt": "GtE", "LtE": "Gt", "Gt": "LtE", "GtE": "Lt", "Eq": "NotEq", "NotEq": "Eq"}


@dataclass
class Row:
    terms: list[str]  # Each but the first starts with its relation.
    label: str = ""
    mark: str = ""

    def lines(self) -> list[str]:
        """Split before a relation, or within a term that is too long for a line of its own."""
        label = rf"\text{{{self.label}}} \quad " if self.label else ""
        mark = rf" \quad \leftarrow \text{{{self.mark}}}" if self.mark else ""
        terms = list(self.terms)
        terms[0] = label + terms[0]
        terms[-1] += mark
        lines = [""]
        used = 0.0
        for term in terms:
            whole = term.replace(BREAK, "")
            room = LINE - (used if used < SHORTEST else INDENT)
            pieces = [whole] if width(whole) <= room else term.split(BREAK)
            if len(pieces) > 1 and width(pieces[0]) < SHORTEST:  # A line that ends in = 0.5 would read as a result.
                pieces[:2] = ["".join(pieces[:2])]
            for piece in pieces:
                if used >= SHORTEST and used + width(piece) > LINE:
                    lines.append("")
                    used = INDENT
                lines[-1] += f" {piece}"
                used += width(piece)
        # Unlike \frac, \dfrac keeps its full size within another fraction.
        return [line.strip().replace(r"\frac", r"\dfrac") for line in lines]


class Writer:
    """Writes the steps and comparisons of one case."""

    def __init__(self, variables: Mapping[str, Variable], values: Values, exact: set[str], lang: str) -> None:
        """`exact` names the inputs, which keep the digits they were given."""
        self.variables = variables
        self.values = values
        self.exact = exact
        self.lang = lang

    def step(self, step: Step) -> list[Row]:
        name = step.variable.name
        if step.table:
            return self._between_rows(step.variable, step.table)
        if step.expression is None:
            return [Row([self._symbol(name), "= " + self._term(name, DIGITS[0])])]
        rows = self._rows(step.expression, step.variable, symbol=self._symbol(name))
        if isinstance(step.definition, Formula) and step.definition.branches:
            self._name_branch(rows[0], step.expression.parts[0], step.definition.branches)
        return rows

    def comparison(self, condition: Expression, label: str = "") -> Row:
        """The comparison as it turned out: one that fails is printed with the opposite sign."""
        condition, _ = taken(condition, self.values)
        sides = [side.on_floats(self.values) for side in condition.parts]
        relations = [
            relation if RELATIONS[relation](left, right) else _OPPOSITE[relation]
            for relation, (left, right) in zip(condition.relations, pairwise(sides), strict=True)
        ]
        # A lone quantity is rounded here as it is in its own step.
        variables = [self.variables.get(str(side), _compared(condition)) for side in condition.parts]
        variables = [replace(_compared(condition), rounding=variable.rounding) for variable in variables]
        digits = _digits_to_show(relations, sides, variables)
        signs = ["", *(_SIGNS[relation] + " " for relation in relations)]
        terms: list[str] = []
        for side, sign, variable in zip(condition.parts, signs, variables, strict=True):
            is_worked_out = side.names or (variable.kind is ANGLE and str(side) != "0")  # A bare 1 is 57.3°.
            chain = self._chain(side, variable, digits) if is_worked_out else [typeset(side, str, self.lang)]
            if not terms or terms[-1] != sign + chain[0]:  # Otherwise the row would read n = 1 = 1.
                terms += [sign + chain[0], *chain[1:]]
        return Row(terms, label)

    def _name_branch(self, row: Row, condition: Expression, branches: Sequence[str]) -> None:
        """Label the row that shows a condition with the name of the branch that was taken."""
        then, otherwise = branches
        branch = then if condition.on_floats(self.values) else otherwise
        row.label = tr(branch, self.lang) + ":"
        if condition.relations == ["Eq"]:  # The branch's name says more than 2 ≠ 1 does.
            row.terms = self._chain(condition.parts[0], _compared(condition), DIGITS[0])

    def _rows(
        self, expression: Expression, variable: Variable, symbol: str = "", label: str = "", mark: str = ""
    ) -> list[Row]:
        """The last row gives the value. Those before it show a condition, or the candidates that it is chosen from."""
        if expression.form == "where":
            condition, then, otherwise = expression.parts
            branch = then if condition.on_floats(self.values) else otherwise
            return [*self._since(condition), *self._rows(branch, variable, symbol, label, mark)]
        rows: list[Row] = []
        if expression.form == "arithmetic":
            expression, conditions = taken(expression, self.values)
            rows = [row for condition in conditions for row in self._since(condition)]
            terms = self._chain(expression, variable, DIGITS[0])
        else:
            rows, terms = self._extreme(expression, variable, label)
        if symbol:
            terms = [symbol, "= " + terms[0], *terms[1:]]
        return [*rows, Row(terms, f"({label})" if label else "", mark)]

    def _since(self, condition: Expression) -> list[Row]:
        condition, within = taken(condition, self.values)
        return [self.comparison(one, tr("Since", self.lang)) for one in (*within, condition)]

    def _between_rows(self, variable: Variable, table: Tabulated) -> list[Row]:
        """The straight line between the two rows of the table that the case lies between."""
        along = self.variables[table.along]
        x = self.values[along.name]
        place = min(bisect_right(table.x, x), len(table.x) - 1)
        variables = {"x": along}
        values = {"x": x}
        for end, row in (("a", place - 1), ("b", place)):
            for letter, own, column in (("x", along, table.x), ("y", variable, table.y)):
                variables[f"{letter}_{end}"] = replace(own, symbol=indexed(own.symbol, end), rounding="nearest")
                values[f"{letter}_{end}"] = column[row]
        line = ast.parse("y_a + (y_b - y_a) * ((x - x_a) / (x_b - x_a))", mode="eval").body
        expression = Expression(line, {name: own.kind for name, own in variables.items()})
        writer = Writer(variables, values, set(values) - {"x"}, self.lang)
        return writer._rows(expression, variable, symbol=self._symbol(variable.name))

    def _extreme(self, expression: Expression, variable: Variable, label: str) -> tuple[list[Row], list[str]]:
        """The rows of the candidates of a minimum or maximum, and the terms that choose between them."""
        result = expression.on_floats(self.values)
        found = [candidate.on_floats(self.values) for candidate in expression.parts]
        rows = []
        for i, candidate in enumerate(expression.parts):
            mark = tr("governs", self.lang) if i == found.index(result) else ""
            # Candidates are called a, b and so on, and the candidates within b are called b1, b2 and so on.
            own_label = f"{label}{i + 1}" if label else chr(ord("a") + i)
            rows += self._rows(candidate, variable, label=own_label, mark=mark)
        function = expression.form[:3]  # LaTeX calls them \min and \max.
        listed = [self._number(variable, value, DIGITS[0]) for value in found]
        chosen = rf"\{function} \left( " + r";\ ".join(listed) + r" \right)"
        if width(chosen) > LINE - SHORTEST:
            chosen = rf"\{function} ( " + f";{BREAK} ".join(listed) + " )"
        return rows, [chosen, "= " + self._number(variable, result, DIGITS[0])]

    def _chain(self, expression: Expression, variable: Variable, least: int) -> list[str]:
        """The terms of symbolic = substituted = result, with `least` digits or more. No term is repeated."""
        value = expression.on_floats(self.values)
        symbolic = fitted(expression, self._symbol, self.lang)
        result = self._number(variable, value, least)
        lone_name = len(expression.names) == 1 and symbolic == self._symbol(next(iter(expression.names)))
        substituted = result if lone_name else self._substituted(expression, value, least)
        first, *rest = dict.fromkeys([symbolic, substituted, result])
        return [first, *("= " + term for term in rest)]

    def _substituted(self, expression: Expression, value: float, least: int) -> str:
        if expression.sums:
            expression, items = written_out(expression, self.values)
            variables = {**self.variables, **{name: self.variables[whole] for name, (whole, _) in items.items()}}
            values = {**self.values, **{name: item for name, (_, item) in items.items()}}
            return Writer(variables, values, self.exact | set(items), self.lang)._substituted(expression, value, least)
        digits = self._digits_to_add_up(expression, value, least)
        return fitted(expression, lambda name: self._term(name, digits), self.lang)

    def _digits_to_add_up(self, expression: Expression, value: float, least: int) -> int:
        for digits in DIGITS:
            if digits >= least and self._adds_up(expression, value, digits):
                return digits
        return DIGITS[-1]

    def _adds_up(self, expression: Expression, value: float, digits: int) -> bool:
        """Whether a checker who types in the printed numbers comes within 0.1 % of the value."""
        rounded = {
            name: float(self._digits(name, digits)) * self.variables[name].kind.factor for name in expression.names
        }
        try:
            return abs(expression.on_floats(rounded) - value) <= 1e-3 * abs(value)
        except (ArithmeticError, ValueError):
            return False

    def _symbol(self, name: str) -> str:
        return as_latex(self.variables[name].symbol)

    def _digits(self, name: str, digits: int) -> str:
        return self.variables[name].number(self.values[name], max(digits, 6) if name in self.exact else digits)

    def _term(self, name: str, digits: int) -> str:
        return number(self._digits(name, digits), self.variables[name].kind.unit, lang=self.lang)

    def _number(self, variable: Variable, value: float, digits: int) -> str:
        return number(variable.number(value, digits), variable.kind.unit, lang=self.lang)


def _compared(condition: Expression) -> Variable:
    """A variable without a name, which prints the sides of a comparison in their unit."""
    return Variable("", condition.compared, "", "")


def _digits_to_show(relations: Sequence[str], sides: Sequence[float], variables: Sequence[Variable]) -> int:
    """The fewest digits at which the relations also hold between the sides as they are printed."""
    for digits in DIGITS:
        shown = [float(variable.number(side, digits)) for side, variable in zip(sides, variables, strict=True)]
        if all(RELATIONS[relation](*pair) for relation, pair in zip(relations, pairwise(shown), strict=True)):
            return digits
    return DIGITS[-1]
