"""What a connector's declaration demands of its concrete and its place."""

import math

from ...core.plans.plan import Plan
from ...core.values.kinds import Length
from .data import CONNECTORS, Connector

# Each condition's title, and why it fails.
CONDITIONS = {
    "c_edge": ("Distance to the edge", "`c_edge` = {c_edge} is below the declared least, {c_edge_min}."),
    "cover": ("Cover", "`cover` = {cover} is below the declared least, {cover_min}."),
    "spacing": ("Spacing", "`spacing` = {spacing} is below the declared least, {spacing_min}."),
    "embedment": ("Embedment", "`embedment` = {embedment} is below the least, {embedment_min}."),
}
SPECIFIED = {
    "c_edge": "The connector's centre is at least {c_edge_min} from the nearest edge.",
    "cover": "The cover is at least {cover_min}.",
    "spacing": "The connectors are at least {spacing_min} apart.",
    "embedment": "The embedment is at least {embedment_min}.",
}
UNCHECKED = {
    "c_edge": "The distance to the edge. Give `c_edge`.",
    "cover": "The cover. Give `cover`.",
    "spacing": "The connectors' spacing. Give `spacing`.",
    "embedment": "The embedment. Give `embedment`.",
}
BELOW_TESTS = {
    "c_edge": "`c_edge` = {c_edge} is below the {c_edge_min} that the declaration rests on.",
    "cover": "`cover` = {cover} is below the {cover_min} that the declaration rests on.",
    "embedment": "`embedment` = {embedment} is below the {embedment_min} that the declaration rests on.",
}


def check(plan: Plan, name: str) -> None:
    kind = CONNECTORS[name]
    plan.heading("Conditions")
    plan.specify(kind.make, "connector")
    _concrete(plan)
    for condition in kind.least:
        _declared_least(plan, kind, condition)
    for condition, least in kind.tested.items():
        plan.constant(f"{condition}_min", Length, f"{least} mm", "Chapter 7", CONDITIONS[condition][0])
        if plan.given(condition):
            plan.warn(f"{condition} < {condition}_min", BELOW_TESTS[condition], about=condition, untested=True)
    _edge_and_cover(plan, kind)
    if plan.given("embedment") and kind.length < math.inf:
        plan.fits(f"embedment <= {kind.length} * mm", "An embedment of {embedment} is longer than the connector.")
    if "spacing" not in kind.least and plan.given("spacing"):
        warn_of_close_spacing(plan)
    if name == "se_corner":
        plan.ignore("f_ck_mortar", why="The note makes no demand on this connector's mortar.")
    if name == "smooth_joint":
        _smooth_joint(plan, kind)
    _specify_distances(plan, name, kind)


def warn_of_close_spacing(plan: Plan) -> None:
    close = "`spacing` = {spacing} is below 300 mm, the least that the note declares any pull-out strength for."
    plan.warn("spacing < 300 * mm", close, about="spacing", untested=True)


def _concrete(plan: Plan) -> None:
    plan.tested("f_ck", "8 MPa", "20 MPa", "3.2")
    plan.tested("density", "1800 kg/m3", "2000 kg/m3", "3.2")
    plan.not_checked("density", "The concrete's density. Give `density`.")
    plan.specify(
        "Lightweight concrete of at least {f_ck} and at most 20 MPa, with a mean dry density of 1800 to 2000 kg/m³.",
        f_ck=("f_ck", "20 MPa"),
        density=("1800 kg/m3", "2000 kg/m3"),
    )


def _declared_least(plan: Plan, kind: Connector, condition: str) -> None:
    title, failure = CONDITIONS[condition]
    plan.constant(f"{condition}_min", Length, f"{kind.least[condition]} mm", kind.section, title)
    if plan.given(condition):
        plan.require(title, f"{condition} >= {condition}_min", kind.section, failure, voids=list(kind.declared))
    plan.not_checked(condition, UNCHECKED[condition])


def _edge_and_cover(plan: Plan, kind: Connector) -> None:
    """The cover is the distance from the centre to the edge, less half the steel. So each bounds the other."""
    declared = list(kind.declared)
    half = f"{kind.diameter / 2} * mm"
    if "cover" in kind.least and plan.given("c_edge"):
        near = "At {c_edge} from the edge, the connector cannot have a cover of {cover_min}."
        plan.require(CONDITIONS["c_edge"][0], f"c_edge - {half} >= cover_min", kind.section, near, voids=declared)
    if "c_edge" in kind.least and plan.given("cover"):
        near = "With a cover of {cover}, the connector's centre is less than {c_edge_min} from the edge."
        plan.require(CONDITIONS["cover"][0], f"cover + {half} >= c_edge_min", kind.section, near, voids=declared)
    if plan.given("c_edge") and plan.given("cover"):
        plan.fits("cover <= c_edge", "At {c_edge} from the edge, the connector cannot have a cover of {cover}.")


def _smooth_joint(plan: Plan, kind: Connector) -> None:
    declared = list(kind.declared)
    weak = "The declaration needs elements of at least 10 MPa."
    plan.require("Strength of the elements", "f_ck >= 10 * MPa", "3.2.4", weak, voids=declared)
    if plan.given("f_ck_mortar"):
        weak = "The declaration needs a mortar of at least 6.4 MPa."
        plan.require("Strength of the mortar", "f_ck_mortar >= 6.4 * MPa", "3.2.4", weak, voids=declared)
    plan.not_checked("f_ck_mortar", "The mortar's strength. Give `f_ck_mortar`.")
    plan.specify("The mortar's characteristic strength is at least 6.4 MPa.", f_ck_mortar=("6.4 MPa", None))
    if plan.given("spacing"):
        sparse = "The declaration needs U-bars at most 1.1 m apart."
        plan.require("Largest spacing", "spacing <= 1100 * mm", "3.2.4", sparse, voids=declared)
    plan.not_checked("", "That the joint stays uncracked. For a cracked joint, use bih.joint.")


def _specify_distances(plan: Plan, name: str, kind: Connector) -> None:
    for condition in (*kind.least, *kind.tested):
        if condition == "spacing" and name == "smooth_joint":
            plan.specify("The U-bars are {spacing_min} to 1.1 m apart.", spacing=("spacing_min", "1.1 m"))
        elif condition == "embedment" and kind.length < math.inf:  # The connector's own line gives its length.
            plan.specify(SPECIFIED[condition], embedment=("embedment_min", f"{kind.length} mm"))
        else:
            plan.specify(SPECIFIED[condition], **{condition: (f"{condition}_min", None)})
    if "spacing" not in kind.least:
        plan.specify("The connectors are at least 300 mm apart.", spacing=("300 mm", None))
