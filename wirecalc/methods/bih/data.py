"""What the note declares in chapter 3, and the tests of its chapter 7."""

import csv
import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cache
from importlib.resources import files
from typing import TYPE_CHECKING

from ...core.cases.definition import Source

if TYPE_CHECKING:
    import pandas as pd

NOTE = (
    "P. Goltermann: Notat om udtræksstyrker og beregning af samlinger imellem vægelementer. "
    "Dansk Beton, BIH, note GC2007_BIH_R_002B, 2008. Tests by EXPAN."
)
CONNECTORS_SOURCE = Source(
    NOTE,
    not_covered=(
        "Loads in more than one direction at a time.",
        "Normal-weight concrete.",
        "The SE butt joint of series 4 and the keyed joint of series 6, which were tested but have no declaration.",
    ),
)
DIRECTIONS = ("Q_x", "Q_y", "T_z")
# These are our usual ranges, in MPa and kN.
LIGHTWEIGHT = (2, 80)
FORCE = (0.05, 500)


@dataclass(frozen=True)
class Connector:
    """`declared` has each direction's capacity and how it scales, in kN at 20 MPa, or in kN/m for the smooth joint.

    `least` has the distances that the declaration demands, and `tested` those that it rests on without saying so.
    These, the steel's `diameter` and the connector's `length` are in mm.
    """

    label: str
    section: str
    make: str
    declared: Mapping[str, tuple[float, str]]
    least: Mapping[str, int] = field(default_factory=dict)
    diameter: float = 0
    tested: Mapping[str, int] = field(default_factory=dict)
    length: float = math.inf


_SCREW = {"c_edge": 45, "spacing": 300}  # Their embedment is not declared, so that of the tests stands for it.
CONNECTORS = {
    "hilti_hus_7.5": Connector(
        "Screw, Hilti HUS-H 7.5",
        "3.2.1",
        "The screw is a Hilti HUS-H 7.5, in a wall at least 100 mm thick.",
        {"Q_x": (2.1, "linear"), "Q_y": (4.5, "root"), "T_z": (7.5, "linear")},
        _SCREW | {"embedment": 68},
        7.5,
    ),
    "hilti_hus_12.5": Connector(
        "Screw, Hilti HUS-H 12.5",
        "3.2.1",
        "The screw is a Hilti HUS-H 12.5, in a wall at least 100 mm thick.",
        {"Q_x": (2.3, "linear"), "Q_y": (3.6, "root"), "T_z": (5.4, "linear")},
        _SCREW | {"embedment": 70},
        12.5,
    ),
    "bolt_m12": Connector(
        "Bolt, M12",
        "3.2.2",
        "The bolt sits in an M12 insert with a C-hook.",
        {"Q_x": (7.5, "linear"), "Q_y": (3.2, "root"), "T_z": (8.0, "linear")},
        {"cover": 35, "spacing": 500},
        12,
        {"embedment": 215},
    ),
    "se_corner": Connector(
        "SE corner",
        "3.2.3",
        "The SE loop is a 10 mm bar of KS550.",
        {"Q_y": (6.0, "root"), "T_z": (10.3, "linear")},
        {"spacing": 350},
        10,
        {"c_edge": 67, "cover": 28},
    ),
    # Declared as Q_y, but chapter 7 gives every test of it as Q_x.
    "smooth_joint": Connector(
        "Smooth cast joint",
        "3.2.4",
        "The joint is uncracked, with 6 mm U-bars of S235, shaped as in the note's annex FP, and an 8 mm lock bar.",
        {"Q_x": (60, "none")},
        {"c_edge": 50, "spacing": 350},
        6,
    ),
    "smooth_corner": Connector(
        "Smooth cast corner",
        "3.2.5",
        "The loop is a 6 mm bar of S235, shaped as in the note's annex FP.",
        {"Q_y": (9.2, "root")},
        {"c_edge": 50},
        6,
    ),
    "tie_100": Connector(
        "Tie in a 100 mm wall",
        "3.2.6",
        "The tie is an 8 mm bar of S235, 400 mm long, with a hook, in a wall at least 100 mm thick.",
        {"Q_x": (13.3, "linear"), "Q_y": (4.6, "linear"), "T_z": (5.0, "root")},
        {"cover": 40},
        8,
        {"embedment": 400},
        400,
    ),
    "tie_120": Connector(
        "Tie in a 120 mm wall",
        "3.2.6",
        "The tie is an 8 mm bar of S235, 400 mm long, with a hook, in a wall at least 120 mm thick.",
        {"Q_x": (14.9, "linear"), "Q_y": (4.6, "linear"), "T_z": (7.0, "root")},
        {"cover": 40},
        8,
        {"embedment": 400},
        400,
    ),
    "dowel": Connector(
        "Dowel",
        "3.2.7",
        "The dowel is a 12 mm bar of KS550, 150 mm long.",
        {"Q_x": (10.2, "root"), "Q_y": (3.6, "root")},
        {"c_edge": 50, "embedment": 100},
        12,
        length=150,
    ),
}


def tests() -> "pd.DataFrame":
    """Give the 189 tests of chapter 7 of the note, which EXPAN made for BIH.

    Returns:
        A DataFrame with a row for each test. For the smooth joint, `f_c_MPa` is the mortar's strength.

    Examples:
        >>> from wirecalc import bih
        >>> len(bih.tests())
        189
    """
    import pandas as pd

    with (files(__package__) / "tests.csv").open(encoding="utf-8") as file:
        return pd.read_csv(file, comment="#", dtype={"series": str, "specimen": str, "element": str})


@cache
def _rows() -> list[dict[str, str]]:
    return list(csv.DictReader((files(__package__) / "tests.csv").read_text(encoding="utf-8").splitlines()[1:]))


def measured(connector: str, direction: str, column: str) -> list[float]:
    rows = (row for row in _rows() if (row["connector"], row["direction"]) == (connector, direction))
    return [float(row[column]) for row in rows if row[column]]


def declaration_inputs(connector: str, direction: str) -> dict[str, str | list[str]]:
    """One series of tests, as the inputs of bih.declaration."""

    def series(column: str, unit: str) -> list[str]:
        return [f"{value:.4f} {unit}" for value in measured(connector, direction, column)]

    scaling = CONNECTORS[connector].declared[direction][1]
    inputs: dict[str, str | list[str]] = {"loads": series("load_kN", "kN"), "scaling": scaling}
    if scaling != "none":
        inputs["f_c"] = series("f_c_MPa", "MPa") or "30 MPa"  # The note estimates 30 MPa for the dowel's Q_x.
    if cover := CONNECTORS[connector].least.get("cover"):
        inputs |= {"c_tested": series("cover_mm", "mm"), "c_required": f"{cover} mm"}
    return inputs
