import math
import pickle

import numpy as np
import pint
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from wirecalc import InputError, bulletin, eurocode
from wirecalc.core.values.inputs import Input, Series
from wirecalc.core.values.kinds import Angle, Area, Count, Force, Length, LineLoad, Moment, Ratio, Stress
from wirecalc.core.values.numerals import write_number
from wirecalc.units import MPa, deg, kN, kNm, m, mm


@pytest.mark.parametrize(
    ("kind", "given", "bare"),
    [
        (Stress, "45 MPa", 45),
        (Stress, "37,5 MPa", 37.5),
        (Stress, "45N/mm2", 45),
        (Stress, "45 N/mm²", 45),
        (Stress, " 45\u00a0Mpa ", 45),
        (Stress, "45 N / mm^2", 45),
        (Stress, "4,5e1 megapascal", 45),
        (Length, "3,6 m", 3600),
        (Length, "0,180 m", 180),
        (Length, "1 500 mm", 1500),
        (Length, "1.500,5 mm", 1500.5),
        (Length, "1,500.5 mm", 1500.5),
        (Length, "1.500.000 mm", 1_500_000),
        (Length, "1234,567 mm", 1234.567),
        (LineLoad, "50 kN/m", 50),
        (Moment, "5 kNm", 5e6),
        (Moment, "5 kN·m", 5e6),
        (Moment, "5 kN\N{DOT OPERATOR}m", 5e6),
        (Moment, 5 * kNm, 5e6),
        (Area, "1,5 cm2", 150),
        (Angle, "85°", math.radians(85)),
        (Angle, 85 * deg, math.radians(85)),
        (Ratio, "1.450", 1.45),
        (Ratio, "0,4 %", 0.004),
        (Ratio, 38 * mm / (0.16 * m), 0.2375),
        (Count, np.int64(2), 2),
        (Force, pint.UnitRegistry().Quantity(2, "kN"), 2000),
        (Force, pickle.loads(pickle.dumps(2 * kN)), 2000),
    ],
)
def test_what_engineers_type(kind, given, bare):
    assert Input("x", kind, "").read(given) == pytest.approx(bare, rel=1e-12)


@pytest.mark.parametrize(
    ("kind", "given", "words"),
    [
        (Length, "1,500 mm", "1.5 mm or as 1500 mm"),
        (Length, "1.500 mm", "1.5 mm or as 1500 mm"),
        (Length, "1.234 m", "1.2340 m or as 1234 m"),
        (Length, "1,5,0 mm", "not a number"),
        (Length, "15 0 mm", "not a number"),
        (Length, 180, "no unit"),
        (Length, "180", "no unit"),
        (Length, "45 MPa", "not a length"),
        (Length, 45 * MPa, "not a length"),
        (Length, "2*90 mm", "cannot be read"),
        (Length, "1/2 m", "cannot be read"),
        (Length, "3 m 60 cm", "cannot be read"),
        (Length, "5 Mm", "unknown unit"),
        (Length, "__import__('os')", "does not start with a number"),
        (Length, math.nan * mm, "impossible"),
        (Length, "1e999 mm", "impossible"),
        (Length, "0 mm", "above 0"),
        (Length, "−5 mm", "above 0"),
        (Length, [1, 2] * mm, "sweep"),
        (Length, 1j * mm, "not a length"),
        (Stress, "45 mPa", "unknown unit"),
        (Angle, 85, "no unit"),
        (Angle, "105 grade", "unknown unit"),
        (Angle, "85 %", "not an angle"),
        (Ratio, 85 * deg, "without a unit"),
        (Ratio, True, "without a unit"),
        (Count, 1.5, "whole number"),
    ],
)
def test_what_is_refused(kind, given, words):
    with pytest.raises(ValueError, match=words):
        Input("x", kind, "").read(given)


@pytest.mark.parametrize("given", ["6,5; 7 kN", "6.5, 7 kN", "6500 N; 7 kN", [6.5, 7] * kN, ["6,5 kN", 7 * kN]])
def test_a_series(given):
    assert Series("x", Force, "").read(given) == (6500, 7000)


@pytest.mark.parametrize("given", ["146 161 139 kN", "147,162,140 kN", "6, 46; 5, 87 kN"])
def test_a_series_that_can_be_split_two_ways_is_refused(given):
    with pytest.raises(ValueError, match="needs ;"):
        Series("x", Force, "").read(given)


@settings(derandomize=True, database=None)
@given(st.floats(1e-9, 1e13))
def test_what_is_written_reads_back(number):
    definition = Input("x", Force, "")
    value = definition.read(number * kN)
    assert definition.read(definition.write(value)) == value


@settings(derandomize=True, database=None, deadline=None, max_examples=300)
@given(st.text("0123456789.,-e ^*/()mkNPa²°%", max_size=12))
def test_any_text_gives_a_number_or_a_message(text):
    try:
        assert Input("x", Stress, "").read(text) > 0
    except ValueError as error:
        assert str(error).startswith(('"', "type a value"))


def test_one_message_names_every_bad_input():
    inputs = dict(bulletin.wall.examples["appendix-b-single"]) | {"t": 180, "h": "3 kN", "gama_c": 1.4, "D": "10 mm"}
    del inputs["f_ck"]
    with pytest.raises(InputError) as caught:
        bulletin.wall(**inputs)
    assert set(caught.value.problems) == {"t", "h", "gama_c", "f_ck", "phi_L"}
    assert "Did you mean gamma_c?" in str(caught.value)
    assert "Traceback" not in "".join(caught.value._render_traceback_())


def test_inputs_go_by_name():
    with pytest.raises(InputError, match="by name"):
        bulletin.wall(3.6 * m)


@pytest.mark.parametrize(
    ("arguments", "text"),
    [
        ((0.0004,), "0.0004"),
        ((32199.4,), "32199"),
        ((9.99996,), "10"),
        ((56.88, 3, "down"), "56.8"),
        ((8.531, 3, "up"), "8.54"),
        ((0.3 - 0.1, 3, "down"), "0.2"),
        ((-1.5e-9,), "-1.5e-9"),
    ],
)
def test_significant_figures(arguments, text):
    assert write_number(*arguments) == text


WALL = bulletin.wall.example()


@pytest.mark.parametrize(
    ("written", "name", "value"),
    [
        ({"fck": "C35"}, "f_ck", 35),
        ({"f_c,k": "C35/45"}, "f_ck", 35),
        ({"vEd": "-40 kN/m"}, "v_Ed", 40),
        ({"γc": 1.5}, "gamma_c", 1.5),
        ({"φ_L": "Ø10"}, "phi_L", 10),
        ({"ϕL": "K10"}, "phi_L", 10),
        ({"f_{yL,k}": "500 MPa"}, "f_yLk", 500),
        ({"L_boks": "170 mm"}, "L_box", 170),
        ({"Vægtykkelse": "200 mm"}, "t", 200),
        ({"Height of the joint": "3 m"}, "h", 3000),
        ({"D": "ø40"}, "D", 40),
        ({"n_box": "11 stk."}, "n_box", 11),
        ({"gamma_c": "–"}, "gamma_c", 1.45),
        ({"gamma_c": math.nan}, "gamma_c", 1.45),
    ],
)
def test_names_and_values_as_people_write_them(written, name, value):
    assert WALL.replace(**written).values[name] == value


@pytest.mark.parametrize(
    ("written", "words"),
    [
        ({"T": "200 mm"}, "Did you mean t"),
        ({"vEd": "180 kN"}, "not a force per length"),
        ({"fck": "35 MPa", "f_ck": "40 MPa"}, "twice"),
        ({"t": "Y12"}, "does not start"),
        ({"f_yLk": "C35"}, "does not start"),
        ({"f_ck": "C45/35"}, "does not start"),
        ({"h": "-"}, "missing"),
    ],
)
def test_what_is_never_guessed(written, words):
    with pytest.raises(InputError, match=words):
        WALL.replace(**written)


def test_a_signed_shear_says_that_its_size_is_used():
    assert "-40 kN/m. The direction makes no difference" in WALL.replace(v_Ed="-40 kN/m").warnings[0]
    assert WALL.replace(v_Ed="-60 kN/m").status == "fails"
    with pytest.raises(InputError, match="above 0"):  # there the top steel would be on the wrong side
        eurocode.punching.example().replace(V_Ed="-500 kN")
