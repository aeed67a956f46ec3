"""The code and the files of 0.1.0, commit 565f124, and of 0.2.0, commit 608a6c8, against today's package."""

import json
import pickle
import re
import shutil
import subprocess
import sys
from pathlib import Path

import matplotlib
import pytest

from wirecalc import Project, bulletin, load
from wirecalc.cli import lab, main
from wirecalc.units import MPa, kN, kNm, m

RELEASED = Path(__file__).parent / "released"
CODE = {
    f"{release} {page}": blocks
    for release in ("0_1_0", "0_2_0")
    for page, blocks in json.loads((RELEASED / f"code_{release}.json").read_text(encoding="utf-8")).items()
}


@pytest.mark.filterwarnings("ignore:FigureCanvasAgg")
@pytest.mark.parametrize("page", CODE)
def test_it_still_runs_and_prints_the_same(page, tmp_path, monkeypatch, capsys):
    matplotlib.use("agg")
    monkeypatch.chdir(tmp_path)
    shutil.copy(RELEASED / "example_schedule.csv", tmp_path)
    shutil.copy(RELEASED / "project_format_1.toml", tmp_path / "havnehuset.toml")
    assert main(["schedule", "bulletin.wall", "walls.xlsx", "--template"]) == 0  # as the docs did
    capsys.readouterr()
    scope = {"__name__": "released"}
    for number, code in enumerate(CODE[page]):
        code = code.replace("import handcalcs.render", "")  # It needs IPython, where notebook 08 is tested.
        (file := tmp_path / f"block_{number}.py").write_text(code, encoding="utf-8")
        exec(compile(code, file, "exec"), scope)
        assert capsys.readouterr().out.splitlines() == re.findall("# prints: (.*)", code)


def test_what_0_2_0_pickled_still_loads():
    stored = pickle.loads((RELEASED / "0_2_0.pickle").read_bytes())
    wall = stored["sheet"]
    assert (wall["n_box"], round(wall["P_Rd"], 1), wall.status) == (11, 17.4 * kN, "holds")  # Appendix B
    assert wall.replace(f_ck=60 * MPa).mode == "Wire rupture"
    assert (stored["quantity"] + 1 * kNm, stored["unit"]) == (46 * kN * m, kN / m)
    assert stored["calculation"] is bulletin.wall
    assert stored["formula"](1, 13 * kN, 1.3).m == pytest.approx(7)  # (8)
    assert [sheet.to_dict() for sheet in stored["sheets"]] == [
        sheet.calculation.example().to_dict() for sheet in stored["sheets"]
    ]
    assert (stored["doubted"].status, stored["doubted"].doubts) == ("doubtful", ["It may be an input."])
    assert not stored["checks"][0].ok
    assert stored["remedies"][0].inputs == {"f_ck": "55 MPa"}
    assert stored["specification"][0].text("da").startswith("11 enkelt")
    assert list(stored["error"].problems) == ["t"]
    assert list(stored["comparison"].table.index) == ["2004", "draft", "2023"]


def test_a_pickle_loads_where_nothing_was_imported_before():
    code = "import pickle, sys; print(pickle.load(sys.stdin.buffer)['sheet']['n_box'])"
    stored = (RELEASED / "0_2_0.pickle").read_bytes()
    assert subprocess.run([sys.executable, "-c", code], input=stored, capture_output=True).stdout.strip() == b"11"


@pytest.mark.filterwarnings("ignore:The results differ")
def test_the_json_of_0_2_0_gives_the_same_numbers():
    for stored in json.loads((RELEASED / "json_0_2_0.json").read_text(encoding="utf-8")):
        now = load(stored).to_dict()
        found = now["inputs"] | now["results"]
        for name, entry in stored["results"].items():
            if name in found:
                assert found[name]["value"] == pytest.approx(entry["value"], rel=1e-9), (stored["calculation"], name)
        assert len(stored["results"].keys() - found.keys()) == 0, stored["calculation"]


@pytest.mark.skipif(sys.platform == "win32", reason="it was pickled on Linux, and holds a path of that kind")
def test_a_project_that_0_2_0_pickled_can_be_changed_and_saved(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    shutil.copy(RELEASED / "project_format_1.toml", "havnehuset.toml")
    project = pickle.loads((RELEASED / "project_0_2_0.pickle").read_bytes())
    names = list(project)
    project["new"] = bulletin.wall.example()
    assert list(Project(project.save())) == [*names, "new"]
    assert len(names) == 10


def test_lab_renews_the_notebooks_of_0_2_0_and_leaves_every_project(tmp_path):
    notebook = tmp_path / "02_design_a_joint.ipynb"
    shutil.copy(RELEASED / "02_of_0_2_0.json", notebook)
    projects = {tmp_path / name: b"# Mine\n" for name in ("my_project.toml", "havnehuset.toml")}
    for path, content in projects.items():
        path.write_bytes(content)
    assert lab.copy_notebooks(tmp_path) == []
    assert "fugeskema_a.xlsx" in notebook.read_text(encoding="utf-8")
    assert {path: path.read_bytes() for path in projects} == projects
