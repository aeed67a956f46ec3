"""Every colour that tells of a verdict. Only what holds is green."""

from typing import Literal, NamedTuple

from ...core.cases.status import Status

Tone = Literal["", "ok", "fail", "warn", "muted"]

# These are told apart by lightness as well as hue, and can be read on white and on Jupyter's dark theme.
COLOURS = {"ok": "#1b8a6b", "fail": "#d9480f", "warn": "#b57900", "muted": "#7f858e"}
UNLOADED_RANGE = "#6d8fb3"  # Without a load, a slider marks its acceptable range in blue.


class Look(NamedTuple):
    tone: Tone  # Its word is written in this.
    row: str  # This fills its row in a workbook.
    area: str  # This shades its part of the form's plot, if anything does.


LOOKS = {
    Status.ERROR: Look("fail", "#f5b9a5", "#e4e5e7"),
    Status.FAILS: Look("fail", "#fbd9cc", "#f9d3c3"),
    Status.DOUBTFUL: Look("warn", "#fff0c2", "#fdeebd"),
    Status.UNLOADED: Look("muted", "#ecedef", ""),
    Status.HOLDS: Look("ok", "#dff3ea", "#dff3ea"),
}


def css_variables() -> str:
    """The colours as declarations for a style sheet, as in --fail:#d9480f."""
    colours = COLOURS | {"unloaded": UNLOADED_RANGE}
    return "".join(f"--{name}:{colour};" for name, colour in colours.items())
