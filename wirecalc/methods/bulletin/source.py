"""The publication, and the inputs of its Appendix B."""

from ...core.cases.definition import Source

BULLETIN = Source(
    "H. B. Jørgensen, L. C. Hoang and L. G. Hagsten: BEF Bulletin No 2, Wirebokse i elementsamlinger. "
    "Betonelement-Foreningen, June 2016. With the user guide to the association's spreadsheet.",
    not_covered=(
        "Tension across the joint, and shear at right angles to the wall.",
        "Crack widths and deformations.",
        "Tolerances: the dimensions are used as they are given.",
    ),
    standards=(
        "The Bulletin supplements Eurocode 2, DS/EN 1992-1-1, whose demands on ductility a wire does not meet.",
    ),
)

BOXES = ("Single box", "Double box")

_BOTH = {"t": "180 mm", "b": "80 mm", "phi_L": "12 mm", "f_yLk": "550 MPa", "f_ck": "45 MPa"}
_BOTH |= {"b_box": "35 mm", "phi_w": "6 mm", "f_uwk": "1000 MPa", "D": "38 mm"}
APPENDIX_B = {
    "appendix-b-single": _BOTH | {"n_wire": "1", "L_box": "160 mm"},
    "appendix-b-double": _BOTH | {"n_wire": "2", "L_box": "180 mm"},
}
