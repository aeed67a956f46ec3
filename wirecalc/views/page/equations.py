"""The rows of a step: symbolic = substituted = result, with as many digits as it takes to add up as printed."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from functools import lru_cache
from itertools import pairwise

from ...core.formulas.expression import RELATIONS, Expression
from ...core.plans.items import Step, Variable
from ...core.values.bare import Value
from ...core.values.language import tr
from .symbols import as_latex
from .typeset import BREAK, number, typeset

DIGITS = range(4, 15)
LINE = 76  # characters; fits an A4 page, and a notebook on a laptop
_ZEROS = str.maketrans("123456789", "0" * 9)
_SIGNS = {"Lt": "<", "LtE": r"\leq", "Gt": ">", "GtE": r"\geq", "Eq": "=", "NotEq": r"\neq"}
_OPPOSITE = {"Lt": "GtE", "LtE": "Gt", "Gt": "LtE", "GtE": "Lt", "Eq": "NotEq", "NotEq": "Eq"}


@dataclass
class Row:
    terms: list[str]  # each but the first starts with its relation
    label: str = ""
    mark: str = ""

    def lines(self) -> list[str]:
        """Split before a relation, or within a term that is too long for a line of its own."""
        label = rf"\text{{{self.label}}} \quad " if self.label else ""
        mark = rf" \quad \leftarrow \text{{{self.mark}}}" if self.mark else ""
        terms = list(self.terms)
        terms[0] = label + terms[0]
        terms[-1] += mark
        lines, used = [""], 0.0
        for term in terms:
            whole = term.replace(BREAK, "")
            # A lone symbol or label must not be left on a line.
            room = LINE - (used if used < 12 else 4)
            for piece in [whole] if width(whole) <= room else term.split(BREAK):
                if used >= 12 and used + width(piece) > LINE:
                    lines.append("")
                    used = 4
                lines[-1] += f" {piece}"
                used += width(piece)
        return [line.strip().replace(r"\frac", r"\dfrac") for line in lines]  # full size within another fraction


@lru_cache(maxsize=8192)
def _width(latex: str) -> float:
    text = re.sub(r"\\(?:left|right|text|mathrm)\b|\s|\{\}", "", latex.replace("dfrac", "frac"))
    text = re.sub(r"\\(?:cdot|leq|geq|neq|quad|sqrt|leftarrow)|[-+=<>]", "xx", text)
    text = re.sub(r"\\(?!frac)[a-zA-Z]+", "x", text).replace(r"\,", "")
    while "{" in text:
        text = re.sub(r"\\frac\{([^{}]*)\}\{([^{}]*)\}", lambda m: max(m[1], m[2], key=len) + "x", text)
        text = re.sub(r"[_^]\{([^{}]*)\}", lambda m: "x" * round(0.75 * len(m[1])), text)
        text = re.sub(r"(?<![_^}])(?<!\\frac)\{([^{}]*)\}", r"\1", text)
    return len(text)


def width(latex: str) -> float:
    """Roughly, in characters."""
    return _width(latex.translate(_ZEROS))


class Writer:
    def __init__(
        self, variables: Mapping[str, Variable], values: Mapping[str, Value], exact: set[str], lang: str
    ) -> None:
        """`exact` names the inputs, which keep the digits they were given."""
        self.variables, self.values, self.exact, self.lang = variables, values, exact, lang

    def step(self, step: Step) -> list[Row]:
        name = step.variable.name
        if step.expression is None:
            return [Row([self._symbol(name), "= " + self._term(name, DIGITS[0])])]
        rows = self._rows(step.expression, step.variable, self._symbol(name), "", "")
        if branches := getattr(step.definition, "branches", ()):
            condition = step.expression.parts[0]
            rows[0].label = tr(branches[not condition.on_floats(self.values)], self.lang) + ":"
            if condition.relations == ["Eq"]:  # the branch's name says more than 2 ≠ 1
                rows[0].terms = self._chain(condition.parts[0], Variable("", condition.compared, "", ""), DIGITS[0])
        return rows

    def comparison(self, condition: Expression, label: str = "") -> Row:
        """The comparison as it turned out: one that fails is printed with the opposite sign."""
        sides = [side.on_floats(self.values) for side in condition.parts]
        pairs = list(zip(condition.relations, pairwise(sides), strict=True))
        relations = [r if RELATIONS[r](*pair) else _OPPOSITE[r] for r, pair in pairs]
        variable = Variable("", condition.compared, "", "")
        for digits in DIGITS:
            shown = [float(variable.number(side, digits)) for side in sides]
            if all(RELATIONS[r](*pair) for r, pair in zip(relations, pairwise(shown), strict=True)):
                break
        terms: list[str] = []
        for side, sign in zip(condition.parts, ["", *(_SIGNS[r] + " " for r in relations)], strict=True):
            chain = self._chain(side, variable, digits) if side.names else [typeset(side, str, self.lang)]
            if not terms or terms[-1] != sign + chain[0]:  # not n = 1 = 1
                terms += [sign + chain[0], *chain[1:]]
        return Row(terms, label)

    def _rows(self, expression: Expression, variable: Variable, symbol: str, label: str, mark: str) -> list[Row]:
        if expression.form == "where":
            condition, then, otherwise = expression.parts
            branch = then if condition.on_floats(self.values) else otherwise
            return [
                self.comparison(condition, tr("Since", self.lang)),
                *self._rows(branch, variable, symbol, label, mark),
            ]
        rows = []
        if expression.form == "arithmetic":
            terms = self._chain(expression, variable, DIGITS[0])
        else:
            result = expression.on_floats(self.values)
            found = [candidate.on_floats(self.values) for candidate in expression.parts]
            for i, candidate in enumerate(expression.parts):
                governs = tr("governs", self.lang) if i == found.index(result) else ""
                rows += self._rows(candidate, variable, "", f"{label}{i + 1}" if label else chr(97 + i), governs)
            listed = r";\ ".join(self._number(variable, value, DIGITS[0]) for value in found)
            terms = [
                rf"\{expression.form[:3]} \left( {listed} \right)",
                "= " + self._number(variable, result, DIGITS[0]),
            ]
        terms = [symbol, "= " + terms[0], *terms[1:]] if symbol else terms
        return [*rows, Row(terms, f"({label})" if label else "", mark)]

    def _chain(self, expression: Expression, variable: Variable, least: int) -> list[str]:
        value = expression.on_floats(self.values)
        digits = next((d for d in DIGITS if d >= least and self._adds_up(expression, value, d)), DIGITS[-1])
        symbolic = typeset(expression, self._symbol, self.lang)
        result = self._number(variable, value, least)
        lone_name = len(expression.names) == 1 and symbolic == self._symbol(next(iter(expression.names)))
        substituted = result if lone_name else typeset(expression, lambda name: self._term(name, digits), self.lang)
        first, *rest = dict.fromkeys([symbolic, substituted, result])
        return [first, *("= " + term for term in rest)]

    def _adds_up(self, expression: Expression, value: float, digits: int) -> bool:
        rounded = {n: float(self._digits(n, digits)) * self.variables[n].kind.factor for n in expression.names}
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
