"""The detailing of punching links, which all editions share."""

from ...core.formulas.formula import formula
from ...core.formulas.notation import maximum, minimum, pi, where
from ...core.plans.plan import Plan
from ...core.values.kinds import Count, Length
from . import editions, link_layout

VOIDS = ("v_links",)  # A layout that breaks a rule has no largest load.


@formula("9.4.3(1)", "Largest radial spacing of the links", rounding="down")
def s_r_max(d: Length) -> Length:
    return 0.75 * d


@formula("9.4.3(1)", "Largest spacing along a ring, within 2 `d` of the column", rounding="down")
def s_t_max(d: Length) -> Length:
    return 1.5 * d


@formula("9.4.3(1)", "Largest spacing along a ring further out", rounding="down")
def s_t_max_out(d: Length) -> Length:
    return 2 * d


@formula("2004: 9.4.3(4)", "Largest distance from the column's face to the first ring", rounding="down")
def r_first_max(d: Length) -> Length:
    return d / 2


@formula("2004: Figure 9.10", "Least distance from the column's face to the first ring", rounding="up")
def r_first_min(d: Length) -> Length:
    return 0.3 * d


@formula("Geometry", "Least distance to the last of at least two rings", rounding="up")
def r_ring(r_last: Length, r_first: Length, s_r: Length) -> Length:
    return maximum(r_last, r_first + s_r)


@formula("Geometry", "Spacing of the legs in the last ring within 2 `d` of the column")
def s_legs(u_0: Length, r_ring: Length, d: Length, n_legs: Count) -> Length:
    return minimum((u_0 + 2 * pi * r_ring) / n_legs, (u_0 + 4 * pi * d) / n_legs)


@formula("Geometry", "Largest distance to a ring that these legs are enough for", rounding="down")
def r_legs(u_0: Length, d: Length, n_legs: Count, s_t: Length, s_t_max_out: Length) -> Length:
    return where(
        u_0 + 4 * pi * d <= n_legs * s_t, (n_legs * s_t_max_out - u_0) / (2 * pi), (n_legs * s_t - u_0) / (2 * pi)
    )


def first_ring(plan: Plan) -> str:
    """Where it is, or else the place that needs the fewest legs."""
    return "r_first" if plan.given("r_first") else "r_first_min"


def reach(plan: Plan) -> str:
    """What limits how far out the rings go, if anything does."""
    if plan.given("r_links"):
        return "r_links"
    return "r_legs" if plan.given("n_legs") else ""


def check_layout(plan: Plan, reference: str, column: str = "u_0") -> None:
    """`column` names the column's whole perimeter."""
    for step in (s_r_max, s_t_max, s_t_max_out):
        plan.step(step, reference=reference)
    plan.step(r_first_min)
    plan.step(r_first_max)
    failure = "The rings may be at most {s_r_max} apart."
    plan.require("Radial spacing", "s_r <= s_r_max", reference, failure, voids=VOIDS)
    failure = "The legs may be at most {s_t_max} apart."
    plan.require("Spacing along a ring", "s_t <= s_t_max", reference, failure, voids=VOIDS)
    if plan.given("n_legs"):
        _check_legs(plan, reference, column)

    plan.not_checked("h", "That a slab with links is at least 200 mm deep (2004: 9.3.2(1)). Give `h`.")
    if plan.given("h"):
        failure = "A slab with links must be at least 200 mm deep, and this one is {h}."
        plan.require("Least depth with links", "h >= 200 * mm", "2004: 9.3.2(1)", failure, voids=VOIDS)
    else:
        thin = "A slab with links must be at least 200 mm deep, and `d` is only {d}. Give `h`."
        plan.doubt("d < 140 * mm", thin, about="h")

    plan.not_checked("r_first", "That the first ring is within `d`/2 of the column (2004: 9.4.3(4)). Give `r_first`.")
    if plan.given("r_first"):
        failure = "The first ring must stand {r_first_min} to {r_first_max} from the column."
        plan.require(
            "The first ring", "r_first_min <= r_first <= r_first_max", r_first_max.reference, failure, voids=VOIDS
        )

    plan.not_checked("r_links", "The extent of the links. Give `r_links`.")
    if plan.given("r_links"):
        plan.require("Extent of the links", "r_links >= r_last", reference, "The links must reach {r_last}.")
        second = "r_links >= r_first + s_r" if plan.given("r_first") else "r_links > s_r"
        plan.require("At least two rings", second, reference, "The links end before a second ring.", voids=VOIDS)

    _fit(plan)
    _specify(plan)
    plan.draw("links", link_layout.figure({name for name in ("r_first", "r_links", "n_legs") if plan.given(name)}))


def specify_concrete(plan: Plan, strength: str) -> None:
    """Links are designed for one class: a stronger concrete needs more of them, and makes them less effective."""
    with plan.when(f"v_Ed <= {strength}"):
        editions.specify_concrete(plan)
    with plan.when(f"v_Ed > {strength}"):
        editions.specify_class(plan)


def _fit(plan: Plan) -> None:
    for spacing in ("s_r", "s_t"):
        plan.fits(f"phi_w + 20 * mm <= {spacing}", "Links of {phi_w} need at least 20 mm between them.")
    last = "r_links" if plan.given("r_links") else "r_last"
    for span in ("L_x", "L_y"):
        if plan.given(span):
            plan.fits(f"2 * {last} + c_1 <= {span}", "The links would reach past the middle of the span.")


def _specify(plan: Plan) -> None:
    """A given number of legs is enough only for rings that stand where they were checked."""
    plan.specify("Vertical, well-anchored links of {phi_w} in at least two rings, {s_r} apart.")
    counted = plan.given("n_legs")
    if plan.given("r_first"):
        plan.specify("The first ring is {r_first} from the column's face.")
    elif counted:
        plan.specify("The first ring is {r_first_min} from the column's face.", r_first=("r_first_min", "r_first_min"))
    else:
        text = "The first ring is {r_first_min} to {r_first_max} from the column's face."
        plan.specify(text, r_first=("r_first_min", "r_first_max"))
    if not counted:
        plan.step(r_ring, r_first="r_first" if plan.given("r_first") else "r_first_max")
        plan.specify("The last ring is at least {r_ring} from the column's face.", r_links=("r_ring", None))
    elif plan.given("r_links"):
        plan.specify("The last ring is {r_links} from the column's face.")
    else:
        plan.specify("The last ring is {r_ring} from the column's face.", r_links=("r_ring", "r_ring"))
    if counted:
        plan.specify("Every ring has at least {n_legs} legs, at most {s_t} apart.", n_legs=("n_legs", None))
    else:
        plan.specify("The legs of a ring are at most {s_t} apart.")
    if not plan.given("h"):
        plan.specify("The slab is at least 200 mm deep.")


def _check_legs(plan: Plan, reference: str, column: str) -> None:
    ring = "r_links" if plan.given("r_links") else "r_ring"
    if not plan.given("r_links"):
        plan.step(r_ring, r_first=first_ring(plan))
        plan.step(r_legs, u_0=column)
    plan.step(s_legs, u_0=column, r_ring=ring)
    failure = "{n_legs} legs in a ring stand {s_legs} apart, and `s_t` is {s_t}."
    plan.require("Legs for the spacing", "s_legs <= s_t", reference, failure, voids=VOIDS)
    with plan.when(f"{ring} > 2 * d"):
        failure = "{n_legs} legs stand more than {s_t_max_out} apart in the last ring."
        outer = f"({column} + 2 * pi * {ring}) / n_legs <= s_t_max_out"
        plan.require("Legs in the last ring", outer, reference, failure, voids=VOIDS)
