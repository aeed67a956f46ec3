"""What goes wrong when an engineer writes a check, and must be said before any page is printed."""

import ast
import warnings

import pytest

from wirecalc import InputError
from wirecalc.core.formulas.angles import remarks_on_angles
from wirecalc.core.formulas.expression import Expression
from wirecalc.core.values.errors import FormulaError
from wirecalc.core.values.kinds import kind_of
from wirecalc.define import (
    Angle,
    Choice,
    Input,
    Length,
    Ratio,
    Series,
    Source,
    Stress,
    calculation,
    deg,
    formula,
    measured_in,
    minimum,
    mm,
    tan,
)

KINDS = {"phi": kind_of(Angle), "alpha": kind_of(Angle), "k": kind_of(Ratio)}
INPUTS = [Input("s", Length, "Spacing"), Input("alpha", Angle, "Slope"), Choice("kind", {"a": "A", "b": "B"}, "Kind")]


def written(procedure, **inputs):
    own = calculation("written", "Written", source=Source("Me."), inputs=INPUTS)(procedure)
    return own(**{"s": "300 mm", "alpha": "60°", "kind": "a"} | inputs)


def radians(source, result=None):
    return remarks_on_angles(Expression(ast.parse(source, mode="eval").body, KINDS), result and kind_of(result))


@formula("", "Half")
def half(s: Length) -> Length:
    return s / 2


def test_45_beside_an_angle_is_refused_and_45_deg_gives_rankines_coefficient():
    with pytest.raises(FormulaError, match=r"write 45 \* deg"):

        @formula("", "")
        def wrong(phi: Angle) -> Ratio:
            return tan(45 + phi / 2) ** 2

    @formula("", "")
    def K_p(phi: Angle) -> Ratio:
        return tan(45 * deg + phi / 2) ** 2

    assert K_p("30°") == pytest.approx(3)
    with pytest.raises(FormulaError, match=r"write 45 \* deg"):
        written(lambda plan: plan.check("Slope", "alpha <= 45", "", "Steep."))


@pytest.mark.parametrize(
    "source",
    [
        "sin((90 - phi) / 2)",
        "cos(k * phi - 30 + alpha)",
        "minimum(phi, 45)",
        "where(k > 1, 30, phi)",
        "20 <= phi + alpha <= 1",
        "atan(k) > 90 / 2",
        "abs(phi) > -10",
        "tan(30)",
        "sin(k + 45)",
        "(45 + phi) * deg",
        "2 * minimum(phi, 30 * deg) < 80",
    ],
)
def test_any_large_bare_number_beside_an_angle_is_refused(source):
    with pytest.raises(FormulaError, match=r"\* deg"):
        radians(source)


@pytest.mark.parametrize(
    "source",
    [
        "tan(pi / 4 + phi / 2)",
        "phi > 0",
        "phi + 3 * pi",
        "phi / deg <= 45",
        "phi * 180 / pi <= 45",
        "57.3 * phi <= 45",
        "45 * pi / 180 + phi",
        "10 + tan(phi)",
        "phi / alpha + 12",
        "0.8 * (60 * deg - alpha) / (30 * deg) + 7",
    ],
)
def test_these_need_no_word(source):
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        assert radians(source) == []


@pytest.mark.parametrize(
    ("source", "result"),
    [
        ("k * sin(alpha * pi / 180)", Ratio),
        ("cos(pi / 180 * (alpha + phi))", Ratio),
        ("tan(0.01745 * phi)", Ratio),
        ("sin(phi * deg)", Ratio),
        ("sin(phi / deg)", Ratio),
        ("atan(k) * 180 / pi", Angle),
        ("atan(k) / deg", Angle),
    ],
)
def test_an_angle_is_not_converted_as_in_a_spreadsheet(source, result):
    with pytest.raises(FormulaError, match="needs no converting"):
        radians(source, result)


@pytest.mark.filterwarnings("ignore:In ")
def test_an_angle_that_is_used_as_a_number_of_degrees_is_a_doubt():
    for source in ("0.8 + 0.8 * alpha / 30", "phi / 30", "sin(k)"):
        assert any(remark.doubt for remark in radians(source, Ratio)), source
    assert [remark.doubt for remark in radians("0.02 * phi", Ratio)] == [False]
    assert radians("sin(k * pi / 180) + alpha / (30 * deg)", Ratio) == radians("phi / 8", Angle) == []

    @formula("", "")
    def slope(k: Ratio) -> Ratio:
        return tan(k)

    own = calculation("plain", "Plain", source=Source("Me."), inputs=[Input("k", Ratio, "Slope")])(
        lambda plan: plan.step(slope)
    )
    assert [own(k=k).status for k in (0.5, 30)] == ["unloaded", "doubtful"]


def test_a_small_bare_number_is_radians_and_is_warned_of_on_the_sheet_too():
    with pytest.warns(UserWarning, match="taken as radians"):
        sheet = written(lambda plan: plan.check("Slope", "alpha <= 1.25", "", "Steep."))
    assert sheet.utilisation == pytest.approx(1.0472 / 1.25, rel=1e-4)
    assert "1.25 = 71.62°" in repr(sheet.show())
    assert any("write 1.25 * deg" in warning for warning in sheet.warnings)


@pytest.mark.parametrize(
    ("procedure", "words"),
    [
        (lambda plan: plan.specify("U-bars at {S} centres."), "nothing is called S. Did you mean s"),
        (lambda plan: plan.specify("U-bars.", "alfa"), "Did you mean alpha"),
        (lambda plan: plan.specify("U-bars.", S=(None, "1 mm")), "Did you mean s"),
        (lambda plan: plan.note("At {alhpa}."), "Did you mean alpha"),
        (lambda plan: plan.assume("At {alhpa}."), "Did you mean alpha"),
        (lambda plan: plan.check("Gap", "s <= 1 * m", "", "Over {S}."), "Did you mean s"),
        (lambda plan: plan.check("Gap", "S <= 1 * m", "", ""), "Did you mean s"),
        (lambda plan: plan.check("Gap", "s <= 1 m", "", ""), "cannot be read"),
        (lambda plan: plan.doubt("s > 1 * m", "Wide.", about="S"), "Did you mean s"),
        (lambda plan: plan.not_checked("alfa", "The slope."), "Did you mean alpha"),
        (lambda plan: plan.refuse("s", "s > 1 * m", "over {S}."), "Did you mean s"),
        (lambda plan: plan.tested("S", "1 mm", "2 mm", ""), "Did you mean s"),
        (lambda plan: plan.tested("alpha", 10, 45, ""), "alpha: 10 has no unit"),
        (lambda plan: plan.note("At {s:.2f}."), "nothing else between the braces"),
        (lambda plan: plan.note("At {s."), "nothing else between the braces"),
        (lambda plan: plan.choice("knid"), "Did you mean kind"),
        (lambda plan: plan.choice("kind") == "B", "Did you mean b"),
        (lambda plan: plan.choice("kind") in ("b", "A"), "Did you mean a"),
        (lambda plan: plan.check("Gap", "s ^ 2 <= s * s", "", ""), "a power is written with"),
        (lambda plan: plan.may_change("S", [1]), "Did you mean s"),
        (lambda plan: (plan.step(half), plan.results("hafl")), "Did you mean half"),
        (lambda plan: plan.step(half, s="S"), "Did you mean s"),
        (lambda plan: plan.step(len), "@formula"),
        (lambda plan: plan.step(half, symbol=r"\hat{x}"), "cannot be typeset"),
        (lambda plan: plan.step(half, symbol="x_{a"), "cannot be typeset"),
        (lambda plan: plan.step(half, symbol=r"x_{\max}"), "cannot be typeset"),
        (lambda plan: plan.picture("none.png"), "none.png is not a PNG"),
        (lambda plan: plan.interpolate("k", Ratio, "s", {"2 mm": 1, "1 mm": 2}, "", ""), "rising order"),
        (lambda plan: plan.interpolate("k", Ratio, "alpha", {0: 1, 30: 2}, "", ""), "no unit"),
        (lambda plan: plan.check("Sum", "sum(s) <= 1 * m", "", ""), "has no list"),
    ],
)
def test_a_slip_in_a_plan_is_refused(procedure, words):
    with pytest.raises(FormulaError, match=words):
        written(procedure)


def test_a_line_may_name_a_step_that_only_another_option_has():
    def procedure(plan):
        if plan.choice("kind") == "b":
            plan.step(half)
        plan.specify("Links at {half}.")

    assert ["Links at 150 mm." in written(procedure, kind=kind).specification for kind in "ab"] == [False, True]


@pytest.mark.parametrize(
    ("make", "words"),
    [
        (lambda: Choice("ends", "Supports", {"a": "A"}), "in that order"),
        (lambda: Choice("ends", ["pinned", "free"], "Supports"), "a dict of texts"),
        (lambda: Choice("ends", {}, "Supports"), "a dict of texts"),
        (lambda: Choice("ends", {1: "One"}, "Supports"), "a dict of texts"),
        (lambda: Choice("ends", {"pinned": "P"}, "Supports", default="pined"), "Did you mean pinned"),
        (lambda: Input("x", Length, "", symbol="x%"), "cannot be typeset"),
        (lambda: measured_in("furlong"), "unknown unit"),
        (lambda: measured_in("%"), "Use Ratio"),
    ],
)
def test_a_malformed_input_is_refused(make, words):
    with pytest.raises(FormulaError, match=words):
        make()


def test_lists_must_match_and_stand_in_a_sum():
    inputs = [Series("b", Length, "Widths"), Series("h", Length, "Heights"), Input("f", Stress, "Strength")]
    define = calculation("lists", "Lists", source=Source("Me."), inputs=inputs)
    with pytest.raises(InputError, match="b: must have as many values as h"):
        define(lambda plan: plan.check("", "sum(b * h) * f <= 9 * kN", "", ""))(b="1; 2 mm", h="3 mm", f="1 MPa")
    with pytest.raises(FormulaError, match="b is a list"):
        define(lambda plan: plan.check("", "b <= sum(h)", "", ""))(b="1 mm", h="3 mm", f="1 MPa")


def test_an_input_that_is_clamped_inside_arithmetic_is_a_doubt():
    @formula("", "")
    def lever(s: Length) -> Length:
        return 0.5 * minimum(s, 200 * mm)

    doubts = [
        [d for d in written(lambda plan: plan.step(lever), s=s).doubts if "limit" in d] for s in ("0.2 m", "0.3 m")
    ]
    assert doubts == [[], ["s is beyond what the formula for lever takes, so a limit is used in its place."]]
