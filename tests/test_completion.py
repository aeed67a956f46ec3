"""Tab and Shift+Tab, asked of a real kernel as JupyterLab asks them."""

import inspect
import os
import pickle
import re
import subprocess
import sys

import pytest
from jupyter_client.manager import start_new_kernel

from wirecalc import bulletin

START = """
import wirecalc
from wirecalc import Project, bulletin, eurocode
sheet = bulletin.wall.example()
slab = eurocode.punching.example()
project = Project("house.toml")
project["Gable"] = sheet
assert get_ipython().Completer.use_jedi
"""


@pytest.fixture(scope="module")
def kernel(tmp_path_factory):
    folder = tmp_path_factory.mktemp("kernel")
    manager, client = start_new_kernel(cwd=str(folder), env=os.environ | {"IPYTHONDIR": str(folder / "ipython")})
    try:
        reply = client.execute(START, reply=True, timeout=120)["content"]
        assert reply["status"] == "ok", reply
        yield client
    finally:
        client.stop_channels()
        manager.shutdown_kernel(now=True)


def after_tab(kernel, code, rest=""):
    """The cell as each of the completions would leave it."""
    reply = kernel.complete(code + rest, len(code), reply=True, timeout=120)["content"]
    assert reply["status"] == "ok", reply
    return [code[: reply["cursor_start"]] + match for match in reply["matches"]]


def after_shift_tab(kernel, code):
    reply = kernel.inspect(code, reply=True, timeout=120)["content"]
    return re.sub(r"\x1b\[[\d;]*m", "", reply["data"]["text/plain"])


@pytest.mark.parametrize(
    ("typed", "added", "closing"),
    [
        ("sheet.replace(f_c", "k=", ")"),
        ('sheet.replace(h="3 m", phi_', "L=", ")"),
        ("slab.replace(edi", "tion=", ")"),
        ("bulletin.wall(f_c", "k=", ")"),
        ('sheet["P_', "Rd", '"]'),
        ('print(sheet["n_b', "ox", '"])'),
        ('project["Ga', "ble", '"]'),
        ('bulletin.wall.example("app', "endix-b-single", '")'),
        ("x = 1\nwall = wirecalc.bulletin.wall.example('appendix-b-d", "ouble", "')"),
        ("bulletin.wall.example().replace(f_c", "k=", ")"),
        ('bulletin.wall.example("appendix-b-double").replace(\n    h="3,2 m",\n    v_E', "d=", "\n)"),
    ],
)
def test_tab_completes(kernel, typed, added, closing):
    assert typed + added in after_tab(kernel, typed)
    assert typed + added in after_tab(kernel, typed, closing)


def test_tab_offers_only_what_belongs_there(kernel):
    assert "sheet.replace(edition=" not in after_tab(kernel, "sheet.replace(edi")
    assert len(after_tab(kernel, 'bulletin.wall.example("')) == len(bulletin.wall.examples)
    assert after_tab(kernel, 'nothing.example("app') == []
    value = "bulletin.wall.example().replace(h=she"
    assert value + "et" in after_tab(kernel, value)


def test_shift_tab_shows_the_inputs_of_that_calculation(kernel):
    wall, slab = after_shift_tab(kernel, "sheet.replace("), after_shift_tab(kernel, "slab.replace")
    assert all(text in wall for text in ("f_ck=unchanged", "h: Height of the joint (a length", "Examples:"))
    assert ("edition" in slab, "edition" in wall, "Height of the joint" in slab) == (True, False, False)


def test_a_sheet_carries_nothing_for_it():
    sheet = bulletin.wall.example()
    before = (pickle.dumps(sheet), set(vars(sheet)))
    assert list(inspect.signature(sheet.replace).parameters) == list(bulletin.wall.inputs)
    assert (pickle.dumps(sheet), set(vars(sheet))) == before
    assert sheet.replace.__func__ is bulletin.wall.example().replace.__func__
    assert pickle.loads(pickle.dumps(sheet.replace))(n_box=12)["n_box"] == 12


def test_a_script_does_not_load_ipython_for_it():
    subprocess.run([sys.executable, "-c", "import sys, wirecalc; assert 'IPython' not in sys.modules"], check=True)
