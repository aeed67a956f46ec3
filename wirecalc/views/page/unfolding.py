"""An expression as it is printed for one case: with the branches that are taken, and its sums written out."""

import ast
from collections.abc import Callable
from copy import deepcopy
from functools import lru_cache, reduce

from ...core.formulas import grammar
from ...core.formulas.expression import Expression
from ...core.values.bare import Values


def taken(expression: Expression, values: Values) -> tuple[Expression, list[Expression]]:
    """The expression without any where, and the conditions that decided, in the order in which they were asked."""
    conditions: list[Expression] = []
    if not _has_where(expression):
        return expression, conditions

    def branch(call: ast.Call) -> ast.expr:
        asked, then, otherwise = call.args
        condition = Expression(_replaced(asked, "where", branch), expression.kinds)
        conditions.append(condition)
        return _replaced(then if condition.on_floats(values) else otherwise, "where", branch)

    return Expression(_replaced(expression.tree, "where", branch), expression.kinds), conditions


def written_out(expression: Expression, values: Values) -> tuple[Expression, dict[str, tuple[str, float]]]:
    """The expression with a term for each place in its lists. Each new name comes with its list and its value."""
    items: dict[str, tuple[str, float]] = {}

    def at(term: ast.expr, place: int) -> ast.expr:
        term = deepcopy(term)
        for node in ast.walk(term):
            if isinstance(node, ast.Name) and isinstance(values.get(node.id), tuple):
                items[f"{node.id} {place}"] = (node.id, values[node.id][place])
                node.id = f"{node.id} {place}"
        return term

    def added(call: ast.Call) -> ast.expr:
        (term,) = call.args
        lists = (values[name] for name in Expression(term, expression.kinds).names)
        count = max(len(one) for one in lists if isinstance(one, tuple))
        return reduce(lambda left, right: ast.BinOp(left, ast.Add(), right), (at(term, i) for i in range(count)))

    tree = _replaced(expression.tree, "sum", added)
    kinds = dict(expression.kinds) | {name: expression.kinds[whole] for name, (whole, _) in items.items()}
    return Expression(tree, kinds), items


@lru_cache(maxsize=4096)
def _has_where(expression: Expression) -> bool:
    return bool(grammar.calls(expression.tree, "where"))


def _replaced(tree: ast.expr, function: str, instead: Callable[[ast.Call], ast.expr]) -> ast.expr:
    """A copy with something else in the place of each outermost call of the function."""

    class Replacing(ast.NodeTransformer):
        def visit_Call(self, call: ast.Call) -> ast.AST:
            return instead(call) if getattr(call.func, "id", "") == function else self.generic_visit(call)

    return Replacing().visit(deepcopy(tree))
