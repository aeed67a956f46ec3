import ast

import numpy as np
import pytest

from wirecalc import InputError, sweep
from wirecalc.core.formulas import grammar
from wirecalc.core.formulas.grammar import FormulaError
from wirecalc.core.values.kinds import kind_of
from wirecalc.define import Force, Input, Length, Source, Stress, calculation, formula, sqrt
from wirecalc.units import MPa, m, mm

N = 5  # not a newton


@formula("(1)", "A force")
def F(sigma: Stress, a: Length, b: Length) -> Force:
    return sigma * a * sqrt(a**2 - b**2)


@calculation(
    "mine",
    "Mine",
    source=Source("Me"),
    inputs=[Input("sigma", Stress, ""), Input("a", Length, ""), Input("b", Length, "")],
)
def mine(plan):
    plan.step(F)
    plan.check("Force", "F <= 10 * kN", "", "Too much.")
    plan.results("F")


def test_a_formula_takes_quantities_text_and_arrays():
    assert F(10 * MPa, 0.05 * m, "30 mm").m_as("kN") == pytest.approx(20)
    assert F(np.array([1, 2]) * MPa, 50 * mm, b=30 * mm).m_as("kN") == pytest.approx([2, 4])
    with pytest.raises(InputError, match="sigma"):
        F(10, 50 * mm, 30 * mm)
    with pytest.raises(InputError, match="no finite value"):
        F(10 * MPa, 30 * mm, 50 * mm)


def test_a_formula_without_a_real_value_is_a_stated_failure():
    sheet = mine(sigma="1 MPa", a="30 mm", b="50 mm")
    assert (sheet.ok, sheet["F"]) == (False, None)
    assert "no finite value of F" in sheet.failures[0].message
    assert list(sweep(sheet, "ok", a=[30, 60] * mm).ok) == [False, True]


@pytest.mark.parametrize(
    "source",
    [
        "a if a > b else b",
        "min(a, b)",
        "minimum([a, b])",
        "where(a > b and b > a, a, b)",
        "a % b",
        "a.real",
        "a + 1",
        "a ** b",
        "ceil(a)",
        "a + unknown",
        "where(a > 1, a, b)",
        "True * a",
    ],
)
def test_what_could_misprint_or_mixes_units_is_refused(source):
    with pytest.raises(FormulaError):
        grammar.dimension(ast.parse(source, mode="eval").body, dict.fromkeys("ab", kind_of(Length)))


def test_mistakes_show_when_the_formula_is_defined():
    with pytest.raises(FormulaError, match="one return statement"):

        @formula("", "")
        def two_lines(a: Length) -> Length:
            a = 2 * a
            return a

    with pytest.raises(FormulaError, match="do not come out as a force"):

        @formula("", "")
        def wrong_unit(a: Length) -> Force:
            return 2 * a

    with pytest.raises(FormulaError, match="N is not the unit"):

        @formula("", "")
        def shadowed() -> Force:
            return 2 * N
