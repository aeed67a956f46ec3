"""The code of the notebooks and docs of 0.1.0, commit 565f124, against today's package."""

import json
import re
import shutil
from pathlib import Path

import matplotlib
import pytest

from wirecalc.cli import main

RELEASED = Path(__file__).parent / "released"
CODE = json.loads((RELEASED / "code_0_1_0.json").read_text(encoding="utf-8"))


@pytest.mark.filterwarnings("ignore:FigureCanvasAgg")
@pytest.mark.parametrize("page", CODE)
def test_it_still_runs_and_prints_the_same(page, tmp_path, monkeypatch, capsys):
    matplotlib.use("agg")
    monkeypatch.chdir(tmp_path)
    shutil.copy(RELEASED / "example_schedule.csv", tmp_path)
    assert main(["schedule", "bulletin.wall", "walls.xlsx", "--template"]) == 0  # as the docs did
    capsys.readouterr()
    scope = {"__name__": "released"}
    for number, code in enumerate(CODE[page]):
        (file := tmp_path / f"block_{number}.py").write_text(code, encoding="utf-8")
        exec(compile(code, file, "exec"), scope)
        assert capsys.readouterr().out.splitlines() == re.findall("# prints: (.*)", code)
