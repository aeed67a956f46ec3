import json
import subprocess
import sys
from pathlib import Path

import pytest

from wirecalc import InputError, bulletin, eurocode
from wirecalc.catalogue import find
from wirecalc.units import MPa, kN

SHEET = bulletin.wall.example("appendix-b-single")


def test_results_are_quantities_or_plain_numbers():
    assert SHEET["P_Rd"].units == kN
    assert (type(SHEET["n_box"]), type(SHEET["nu"])) == (int, float)
    assert SHEET["f_ck"] == 45 * MPa
    with pytest.raises(KeyError, match="Did you mean P_Rd"):
        SHEET["P_rd"]


def test_a_result_can_be_asked_for_as_it_is_printed():
    sheet = eurocode.punching.example("thesis-2023")
    assert sheet["tau_Rd_c"] == sheet["v_Rd_c"]


def test_a_sheet_never_changes():
    before = SHEET.to_dict()
    assert SHEET.replace(f_ck=35 * MPa, v_Ek="9 kN/m").replace(f_ck=45 * MPa, v_Ek=None).to_dict() == before
    SHEET["P_Rd"].ito("N")
    SHEET.warnings.append("x")
    with pytest.raises(TypeError):
        SHEET.values["P_Rd"] = 1
    assert SHEET.to_dict() == before


def test_the_order_of_a_sheet():
    page = SHEET.replace(b_box="90 mm")._repr_html_()
    places = [
        page.index(text)
        for text in ("Doubtful", ">Not checked<", ">Specification<", "Utilisation", ">Inputs<", ">Wire rupture<")
    ]
    assert places == sorted(places)
    assert "tested for 35–80 mm" in page[places[-2] : places[-1]]
    assert ">default<" in page


def test_only_the_branch_taken_is_printed():
    step = SHEET.show("P_u0")._repr_html_()
    assert r"= 0.3009 \geq \dfrac{ 1 }{ 5 }" in step
    assert "sqrt" not in step
    with pytest.raises(InputError, match="Did you mean P_u0"):
        SHEET.show("Pu0")


def test_an_overload_never_reads_as_100_per_cent():
    assert "101 %" in repr(SHEET.replace(n_box=11, v_Ed="53.23 kN/m"))


def test_an_input_that_is_not_used_is_pointed_out():
    assert "gamma_V is given, but" in eurocode.shear.example("thesis-2004").replace(gamma_V=2).warnings[0]


def test_json_of_format_1_still_means_what_it_did():
    stored = json.loads((Path(__file__).parents[1] / "released" / "format_1.json").read_text(encoding="utf-8"))
    inputs = {name: f"{entry['value']} {entry['unit']}" for name, entry in stored["inputs"].items() if entry["given"]}
    now = find(stored["calculation"])(**inputs).to_dict()
    assert stored.keys() <= now.keys()
    assert stored["checks"][0].keys() <= now["checks"][0].keys()
    for name, entry in stored["results"].items():
        assert now["results"][name] == {"value": pytest.approx(entry["value"]), "unit": entry["unit"]}


def test_calculating_loads_no_heavy_library():
    heavy = "{'handcalcs', 'matplotlib', 'pandas', 'ipywidgets', 'pypdf', 'tomlkit', 'typst', 'docx', 'openpyxl'}"
    code = f"import sys, wirecalc; repr(wirecalc.bulletin.wall.example()); print({heavy} & set(sys.modules))"
    assert subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True).stdout == "set()\n"
