"""Johansen's thesis, chapter 2. Where it departs from the code, the departure is an input or is worked here."""

import math
from collections.abc import Mapping
from functools import cache
from typing import Any, NamedTuple

from ..core.cases.sheet import Sheet
from ..core.values.units import registry
from ..methods.eurocode import anchorage, bar_stress, headed_bar, punching, shear, strengths

CAUSES = {
    "round": "The thesis calculates on from rounded numbers.",
    "last digit": "A slip in the last digit.",
    "alpha_5": "The 0.73 belongs to strip y1 and the 0.70 to x1. The floor of 0.7 governs either way.",
    "rho_y": "The thesis divides by a depth of 238 mm instead of 231 mm. Safe side.",
    "follows": "Follows from the slip in rho_y.",
    "s_r": "0.75 · 238 mm is 178.5 mm. The thesis rounds the limit up, to the unsafe side.",
}
mm = registry.mm
MPa = registry.MPa


class Strip(NamedTuple):
    """A row of table 2.1 or 2.2, in N and mm. Moment and steel are per metre."""

    m_Ed: float
    z: float
    A_s: float
    phi: float
    spacing: float
    width: float

    @property
    def sigma_sd(self) -> float:
        return bar_stress.sigma_sd.compute(M_Ed=self.m_Ed, z=self.z, A_sl=self.A_s)


STRIPS = {
    "x1": Strip(0.5 * 59.49e6, 233, 413, 10, 190, 980),
    "x2": Strip(1.2 * 59.49e6, 233, 729, 12, 155, 490),
    "x3": Strip(1.8 * 59.49e6, 231, 1086, 16, 180, 980),
    "x4": Strip(0.8 * 35.51e6, 233, 413, 10, 190, 980),
    "x5": Strip(1.2 * 35.51e6, 233, 436, 10, 180, 1960),
    "y1": Strip(0.5 * 47.26e6, 233, 413, 10, 190, 1800),
    "y2": Strip(1.2 * 47.26e6, 233, 579, 12, 195, 900),
    "y3": Strip(1.8 * 47.26e6, 233, 869, 12, 130, 1800),
    "y4": Strip(0.8 * 37.44e6, 233, 413, 10, 190, 1800),
    "y5": Strip(1.2 * 37.44e6, 233, 462, 10, 170, 3600),
}
TOP = ("x1", "x2", "x3", "y1", "y2", "y3")  # These lie over the column, from the outer strip inwards.
DEPTH = {"x": 245, "y": 245 - 16 / 2 - 12 / 2}
V_ED = (1.15 * 7 + 1.5 * 3) * 7.2 * 5.55 * 1000


def bar(name: str, edition: str, **more: Any) -> Sheet:
    """A top bar of the thesis's slab, by the code."""
    strip = STRIPS[name]
    loads = {"M_Ed": strip.m_Ed * registry.N * mm, "z": strip.z * mm, "A_sl": strip.A_s * mm**2}
    return anchorage.example(f"thesis-{edition}").replace(phi=strip.phi * mm, sigma_sd=None, **loads, **more)


def concrete_stress(name: str) -> float:
    """(2.8), by its formulas. A sheet would refuse the thesis's strips along y, whose lever arm exceeds their depth."""
    values = {
        "M_Ed": STRIPS[name].m_Ed,
        "A_sl": STRIPS[name].A_s,
        "b": 1000,
        "d": DEPTH[name[0]],
        "E_s": 2e5,
        "E_cm": 34e3,
    }
    for step in (bar_stress.eta_rho, bar_stress.alpha_c, bar_stress.I_c, bar_stress.sigma_c):
        values[step.name] = step.compute(**values)
    return values["sigma_c"]


@cache
def _bar_as_printed(name: str) -> Sheet:
    sheet = bar(name, "2004", p=concrete_stress(name) * MPa)
    if name != "x3":
        return sheet
    crossing = sheet.values["l_b_rqd"] / STRIPS["y3"].spacing * math.pi / 4 * 12**2
    return sheet.replace(K=0.05, A_st=crossing * mm**2, A_st_min="0 mm2")


def _confinement(name: str, by_links: bool) -> float:
    """(2.11) with the thesis's counts: 8 mm links at 180 mm along the anchorage, or the 16 mm bars across it."""
    legs = 2 * bar(name, "draft").values["l_bd"] / 180 if by_links else 980 / 180
    steel = {"n_t": legs, "phi_t": (8 if by_links else 16) * mm, "s_t": 180 * mm, "k_conf": 1}
    return bar(name, "draft", n_b=STRIPS[name].width / STRIPS[name].spacing, **steel).values["rho_conf"]


@cache
def _bar_values(name: str) -> dict[str, float]:
    strip = STRIPS[name]
    if name not in TOP:
        return {"sigma_sd": strip.sigma_sd}
    old = dict(_bar_as_printed(name).values)
    draft = bar(name, "draft").values
    links = _confinement(name, True) if name[1] != "1" else 0
    bars = _confinement(name, False) if name == "y3" else 0
    confined = bar(name, "draft", k_conf=1, rho_conf=0.25 * links + bars)
    uncapped, cap = (length.m for length in confined.candidates("c_d_ef"))
    eta_3 = old["f_bd"] / draft["f_bd"]
    return old | {
        "sigma_c": concrete_stress(name),
        "p for alpha_5 = 0.7": (1 - 0.7) / (1 - bar(name, "2004", p="1 MPa").values["alpha_5"]),
        "eta_3": eta_3,
        "l_bd,new": eta_3 * old["l_bd"],
        "l_bd,new with its floor": max(eta_3 * old["l_bd"], old["l_b_min"]),
        "sigma_sd/435": strip.sigma_sd / 435,
        "l_bd/phi by the table": draft["l_bd_table"] / strip.phi,
        "l_bd by the table": draft["l_bd_table"],
        "l_bd by (2.9)": draft["l_bd"],
        "rho_conf": links,
        "k rho_conf, links": 0.25 * links,
        "k rho_conf, bars": bars,
        "k rho_conf": 0.25 * links + bars,
        "c_d,conf before the cap": uncapped,
        "cap on c_d,conf": cap,
        "c_d,conf": confined.values["c_d_ef"],
        "l_bd confined": confined.values["l_bd"],
    }


def beam(axis: str, edition: str) -> Sheet:
    """The whole width of the slab as a beam along "x" or "y"."""
    outer, middle, inner = (STRIPS[f"{axis}{i}"] for i in (1, 2, 3))
    A_sl = sum(strip.A_s * strip.width / 1000 for strip in (outer, middle, inner, middle, outer))
    sheet = shear.example(f"thesis-{edition}").replace(A_sl=A_sl * mm**2, d=DEPTH[axis] * mm)
    return sheet if axis == "x" else sheet.replace(b_w="7.2 m", V_Ed="329.77 kN", M_Ed="340.24 kNm")


def _shear_values(axis: str) -> dict[str, float]:
    old = beam(axis, "2004").values
    draft = beam(axis, "draft")
    return {**draft.values, **old} | {
        "V_Rd_c without v_min": old["v_rho"] * old["b_w"] * old["d"],
        "tau_Rd_c before the floor": draft.candidates("v_Rd_c")[0].m,
    }


def _punching_values(edition: str) -> dict[str, float]:
    slab = {"rho_x": STRIPS["x3"].A_s / 1000 / DEPTH["x"], "rho_y": STRIPS["y3"].A_s / 1000 / DEPTH["y"]}
    sheet = punching.example(f"thesis-{edition}").replace(V_Ed=V_ED * registry.N, **slab)
    if edition == "draft":
        more = {
            "cap on tau_Rd_c": sheet.candidates("v_Rd_c")[1].m,
            "eta_s before the cap": sheet.candidates("eta_s")[0],
        }
    else:
        # The thesis adds the two moments, and spaces its links at 180 mm and 355 mm.
        summed = sheet["M_Ed_x"] + sheet["M_Ed_y"]
        sheet = sheet.replace(M_Ed_x=summed, M_Ed_y=None, s_r="180 mm", s_t="355 mm")
        crushing, cap = (stress.m for stress in sheet.replace(concrete_term="counted").candidates("v_Rd_max"))
        along_u_1 = sheet.values["A_leg"] * sheet.values["u_1"] / sheet.values["A_sw_req"]
        more = {"crushing limit": crushing, "Norwegian cap": cap, "s_t along u_1": along_u_1}
    return {**sheet.values, **more, "r_out/d": sheet.values["r_out"] / sheet.values["d"]}


def _head_values() -> dict[str, float]:
    sheet = headed_bar.example("thesis-draft").replace(sigma_sd=STRIPS["x3"].sigma_sd * MPa)
    blow_out, crushing = (stress.m for stress in sheet.candidates("sigma_head"))
    rest = sheet.values["sigma_sd"] - sheet.values["sigma_head"]
    return {**sheet.values, "blow-out stress": blow_out, "crushing stress": crushing, "remaining stress": rest}


@cache
def _values(case: str) -> Mapping[str, float]:
    kind, _, which = case.partition(" ")
    if kind == "strengths":
        sheet = strengths.example(f"thesis-{which}")
        return {**sheet.values, "eta_cc before the cap": sheet.candidates("eta_cc")[0] if which == "draft" else 1}
    if kind == "head":
        return _head_values()
    if kind == "bar":
        return _bar_values(which)
    return _shear_values(which) if kind == "shear" else _punching_values(which)


def compute(row: Mapping[str, str]) -> float:
    return _values(row["case"])[row["quantity"]]
