import csv
import io
import json
import os
import re
import subprocess
import sys
from pathlib import Path
from unittest.mock import Mock

import pytest
from cases import CALCULATIONS

from wirecalc import bulletin
from wirecalc.cli import lab, main
from wirecalc.cli.commands import COMMANDS

WALL = ["run", "bulletin.wall", "--example", "appendix-b-single"]
SCHEDULE = str(Path(__file__).parents[1] / "notebooks" / "example_schedule.csv")


@pytest.mark.parametrize("name", CALCULATIONS)
def test_list_and_run_work_for_every_calculation(name, capsys):
    calculation = CALCULATIONS[name]
    assert main(["list"]) == main(["list", name]) == 0
    listed = capsys.readouterr().out
    assert all(word in listed for word in [name, *calculation.inputs, *calculation.examples])
    sheet = calculation.example()
    inputs = [f"{key}={calculation.inputs[key].write(value)}" for key, value in sheet.given.items()]
    assert main(["run", name, "--json", *inputs]) == 0
    assert json.loads(capsys.readouterr().out) == sheet.to_dict()


@pytest.mark.parametrize(
    ("words", "status", "said"),
    [
        (WALL, 0, "17.4 kN"),
        ([*WALL, "--lang", "da"], 0, "17,4 kN"),
        ([*WALL, "f_ck=60MPa"], 1, "Wire rupture"),
        ([*WALL, "t=180"], 2, "no unit"),
        ([*WALL, "t=180", "mm"], 2, "quotes"),
        ([*WALL, "t=1m", "t=2m"], 2, "twice"),
        ([*WALL[:3], "b"], 2, "appendix-b-double"),
        ([*WALL, "fck=C60/75", "φ_L=Y12"], 1, "Wire rupture"),
        ([*WALL, "t=180", "--lang", "da"], 2, "har ingen enhed; forventede en længde"),
        ([*WALL, "D=200mm", "--lang", "da"], 2, "sløjfen, 200 mm, er bredere"),
        (["run", "bulletin.wal"], 2, "Did you mean bulletin.wall"),
        (["schedule", "bulletin.wall", SCHEDULE], 0, "W01,Ground,3.6,50,"),
        (["schedule", "bulletin.wall", SCHEDULE, "n_box=2"], 1, "exceeds"),
        (["schedule", "bulletin.wall", SCHEDULE, "f_ck_max=40MPa"], 2, "row 2, f_ck_max"),
        (["schedule", "bulletin.wall", "nowhere.csv"], 2, "cannot be read"),
    ],
)
def test_exit_status(words, status, said, capsys):
    assert main(words) == status
    assert said in "".join(capsys.readouterr())


def test_no_default_encoding_is_relied_on(tmp_path):
    flags = ["-X", "warn_default_encoding", "-W", "error::EncodingWarning:wirecalc"]
    words = ["schedule", "bulletin.wall", SCHEDULE, "--lang", "da", "--report", str(tmp_path / "æøå.html")]
    run = subprocess.run(
        [sys.executable, *flags, "-m", "wirecalc", *words],
        env=os.environ | {"PYTHONIOENCODING": "ascii", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"},
        capture_output=True,
        check=True,
    )
    assert "skrå" in run.stdout.decode("utf-8")


def test_lab_never_overwrites_a_changed_notebook(tmp_path):
    assert lab.copy_notebooks(tmp_path) == []
    (tmp_path / lab.START).write_bytes(b"mine")
    (tmp_path / "example_schedule.csv").unlink()
    assert lab.copy_notebooks(tmp_path) == [lab.START]
    assert (tmp_path / lab.START).read_bytes() == b"mine"
    assert (tmp_path / "example_schedule.csv").exists()


def test_lab_renews_a_notebook_that_was_only_run(tmp_path):
    old = json.loads((Path(__file__).parent / "released" / "02_design_a_joint.json").read_text(encoding="utf-8"))
    copy = tmp_path / "02_design_a_joint.ipynb"
    copy.write_text(json.dumps(old), encoding="utf-8")
    assert lab.copy_notebooks(tmp_path) == []
    assert "my_project.toml" in copy.read_text(encoding="utf-8")
    old["cells"][1]["source"] += ["# mine"]
    copy.write_text(json.dumps(old), encoding="utf-8")
    assert lab.copy_notebooks(tmp_path) == [copy.name]


@pytest.mark.parametrize("user", [0, 1000])
def test_lab_keeps_jupyters_token_and_address_and_passes_flags_on(user, tmp_path, monkeypatch):
    monkeypatch.setattr(os, "geteuid", lambda: user, raising=False)
    command = lab.command(tmp_path, ["--port", "9999"])
    assert command[-2:] == ["--port", "9999"]
    assert ("--allow-root" in command) == (user == 0)
    assert not [flag for flag in command[3:] if flag.startswith(("--ip", "--ServerApp.ip")) or "token=" in flag]


def test_no_hint_swaps_two_columns_and_the_title_block_is_kept(tmp_path, capsys):
    table = tmp_path / "walls.csv"
    table.write_text("h;Fogbredd [mm];Boxbredd [mm]\n3 m;80;35\n", encoding="utf-8")
    example = bulletin.wall.examples["appendix-b-single"]
    others = [f"{name}={value}" for name, value in example.items() if name not in ("h", "b", "b_box")]
    file = tmp_path / "p.toml"
    add = ["project", str(file), "--add", "bulletin.wall", str(table), *others]
    assert main(add) == 2
    hints = re.findall('Give --column "(.*?)"', capsys.readouterr().err)
    assert hints == ["Fogbredd [mm]=b", "Boxbredd [mm]=b_box"]
    settled = [word for hint in hints for word in ("--column", hint)]
    assert main([*add, *settled, "--column", "Fogbredd [mm]=b_box"]) == 2
    assert main([*add, *settled, "--project", "Havnehuset"]) == 0
    assert 'project = "Havnehuset"' in file.read_text(encoding="utf-8")


def test_a_line_break_in_a_name_stays_in_its_printed_cell(tmp_path, capsys):
    table = tmp_path / "t.csv"
    table.write_bytes(b'name,f_ck [MPa]\n"W\r=1",35\n')
    assert main(["schedule", "eurocode.strengths", str(table), "edition=2004", "f_yk=500MPa"]) == 0
    assert [row[0] for row in csv.reader(io.StringIO(capsys.readouterr().out, newline=""))] == ["name", "W\n=1"]


RUN = ["run", "bulletin.wall", "--example", "appendix-b-single"]


@pytest.mark.skipif(not Path("/dev/full").exists(), reason="this system has no device that is always full")
@pytest.mark.parametrize(
    "words", [RUN, [*RUN, "--json"], ["list"], ["schedule", "bulletin.wall", "--template"], ["-h"]]
)
def test_a_full_disk_is_no_verdict(words):
    with Path("/dev/full").open("wb") as full:
        done = subprocess.run([sys.executable, "-m", "wirecalc", *words], stdout=full, stderr=subprocess.PIPE)
        assert (done.returncode, done.stderr.strip()) == (2, b"The output cannot be written: No space left on device.")
        if words == RUN:
            assert subprocess.run([sys.executable, "-m", "wirecalc", *words], stdout=full, stderr=full).returncode == 2


def test_a_fault_of_our_own_is_no_verdict(monkeypatch, capsys):
    monkeypatch.setitem(COMMANDS, "run", lambda _: 1 / 0)
    assert main([*RUN, "--lang", "da"]) == 2
    assert capsys.readouterr().err == "wirecalc standsede uden en vurdering: ZeroDivisionError: division by zero\n"


def test_no_child_imports_from_the_working_folder(tmp_path, monkeypatch):
    pytest.importorskip("typst")
    monkeypatch.chdir(tmp_path)
    for name in ("typst", "jupyterlab"):
        Path(f"{name}.py").write_text("raise SystemExit(7)", encoding="utf-8")
    assert main([*RUN, "-o", "wall.pdf"]) == 0
    assert subprocess.run(lab.command(tmp_path, ["--version"]), capture_output=True).returncode == 0


def test_ctrl_c_leaves_jupyter_to_stop_by_itself():
    jupyter = Mock()
    jupyter.wait.side_effect = [KeyboardInterrupt, KeyboardInterrupt, 0]
    assert (lab.wait_for(jupyter), jupyter.kill.called, jupyter.terminate.called) == (0, False, False)


def test_a_closed_pipe_ends_quietly():
    command = [sys.executable, "-m", "wirecalc", *RUN]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as child:
        child.stdout.close()
        assert (child.stderr.read(), child.wait()) == (b"", 141)


def test_the_systems_own_causes_are_danish_too(tmp_path, capsys):
    assert main(["schedule", "bulletin.wall", str(tmp_path / "none.csv"), "--lang", "da"]) == 2
    assert "kan ikke læses: Filen eller mappen findes ikke." in capsys.readouterr().err
