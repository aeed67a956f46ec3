"""Properties that hold for every calculation."""

import json
import math
import random

import numpy as np
import pint
import pytest
from cases import CALCULATIONS, EXAMPLES, FORMULAS, example, sheets

from wirecalc import InputError, sweep
from wirecalc.core.values.inputs import Choice, Series
from wirecalc.views.page.drawings import picture
from wirecalc.views.studies.sweeps import heading

FOREIGN = pint.UnitRegistry()
FOREIGN_UNITS = {
    "mm": ["mm", "m", "inch"],
    "mm²": ["mm**2", "cm**2", "ft**2"],
    "kN": ["kN", "N", "kip"],
    "kN/m": ["kN/m", "N/cm", "lbf/ft"],
    "kNm": ["kN*m", "N*mm", "J"],
    "MPa": ["MPa", "kN/m**2", "psi"],
    "kg/m³": ["kg/m**3", "g/cm**3"],
    "°": ["degree", "radian"],
}
every = pytest.mark.parametrize("name", CALCULATIONS)


def numbers(sheet):
    return [n for n in sheet.given if not isinstance(sheet.calculation.inputs[n], Choice | Series)]


@pytest.mark.parametrize(("name", "which"), EXAMPLES)
def test_examples_pass_and_use_all_that_they_give(name, which):
    sheet = example(name, which)
    assert sheet.ok
    assert not [warning for warning in sheet.warnings if "does not use" in warning]


@every
def test_the_same_result_in_any_units(name):
    rng = random.Random(1)
    for sheet in sheets(name)[:25]:
        converted = {}
        for input_name in numbers(sheet):
            if unit := sheet.calculation.inputs[input_name].kind.unit:
                signed = np.copysign(sheet[input_name].m, sheet.given[input_name])
                own = FOREIGN.Quantity(signed, FOREIGN_UNITS[unit][0])
                converted[input_name] = own.to(rng.choice(FOREIGN_UNITS[unit]))
        assert sheet.replace(**converted).to_dict() == sheet.to_dict()


@every
def test_valid_input_gives_finite_results_or_a_stated_failure(name):
    for sheet in sheets(name):
        json.dumps(sheet.to_dict(), allow_nan=False)
        assert all(check.ok or check.message for check in sheet.checks)
        said = [*sheet.warnings, *sheet.unchecked, *(check.message for check in sheet.failures)]
        assert not [text for text in said if "?" in text.fields.values()]
        assert "no finite value" not in "".join(check.message for check in sheet.failures), sheet.given
        if sheet.ok:
            first = sheet.plan.key_results[0]
            assert sheet.usable(first) or first in sheet.plan.lacking
            assert all(sheet.values[n] >= 0 for n in sheet.plan.key_results if n in sheet.values), sheet.given


@every
@pytest.mark.parametrize("factor", [1e-300, 1e-9, 1e9, 1e300])
def test_absurd_sizes_give_no_traceback(name, factor):
    start = CALCULATIONS[name].example()
    in_words = start._repr_html_().count("nan")
    for input_name in numbers(start):
        try:
            sheet = start.replace(**{input_name: start[input_name] * factor})
        except InputError:
            continue
        json.dumps(sheet.to_dict(), allow_nan=False)
        assert sheet._repr_html_().count("nan") == in_words
        picture(sheet, "en")


@every
def test_arrays_equal_scalars(name):
    rng = random.Random(2)
    for sheet in sheets(name)[:40]:
        varied = [n for n in numbers(sheet) if n in sheet.plan.used]
        if not varied:
            continue
        varied = rng.choice(varied)
        results = [n for n in sheet.plan.steps if n not in sheet.given]
        values = [sheet[varied] * factor for factor in (0.25, 1, 2, 4)]
        table = sweep(sheet, [*results, "ok", "tested", "mode"], **{varied: values})
        for value, (_, row) in zip(values, table.iterrows(), strict=True):
            try:
                single = sheet.replace(**{varied: value})
            except InputError:
                assert row["error"]
                continue
            assert (row["ok"], row["tested"], row["mode"]) == (single.ok, single.outcome.tested(), single.mode)
            for result in results:
                kind = sheet.plan.variables[result].kind
                expected = single.values.get(result, math.nan) / kind.factor
                assert np.isclose(row[heading(result, kind)], expected, 1e-9, 1e-12, equal_nan=True), result


@every
def test_every_case_can_be_drawn(name):
    for sheet in sheets(name)[:100]:
        drawing = picture(sheet, "da")
        assert drawing or not sheet.ok or sheet.calculation.drawing is None
        for x, y, *_ in drawing.labels if drawing else ():
            assert 0 < x < drawing.width
            assert 0 < y < drawing.height


def test_every_formula_is_reached_by_some_case():
    reached = {getattr(item, "definition", None) for n in CALCULATIONS for s in sheets(n) for item in s.outcome.items}
    assert set(FORMULAS) - reached == set()
