"""nbval compares the outputs. It would let a cell that was never run pass, so that is checked here."""

import json
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import nbformat
import pytest
from nbconvert import MarkdownExporter

ROOT = Path(__file__).parents[1]


@pytest.mark.parametrize("path", sorted((ROOT / "notebooks").glob("*.ipynb")), ids=lambda path: path.name)
def test_every_cell_was_run_in_order_and_without_error(path):
    cells = [cell for cell in json.loads(path.read_text(encoding="utf-8"))["cells"] if cell["cell_type"] == "code"]
    assert [cell["execution_count"] for cell in cells] == list(range(1, len(cells) + 1))
    assert not [out for cell in cells for out in cell["outputs"] if out["output_type"] in ("error", "stream")]
    assert not any("nbval" in json.dumps([cell["source"], cell["metadata"]]).lower() for cell in cells)


@pytest.mark.parametrize("path", sorted((ROOT / "notebooks").glob("*.ipynb")), ids=lambda path: path.name)
def test_every_output_has_real_text_and_a_form_that_the_exports_typeset(path):
    notebook = nbformat.read(path, 4)
    for output in (output for cell in notebook.cells for output in cell.get("outputs", [])):
        text, html = output.data["text/plain"], output.data.get("text/html", "")
        assert not re.search(r"\\[a-z]", text)
        assert not text.startswith("<") or "text/latex" in output.data  # handcalcs' own cell has no text
        assert "text/latex" in output.data or 'class="wirecalc"' not in html
    markdown = MarkdownExporter().from_notebook_node(notebook)[0]
    assert markdown.count("displaystyle") == markdown.count("\n\n$\\displaystyle")


def test_the_notebooks_stay_small_enough_for_binder():
    assert sum(path.stat().st_size for path in (ROOT / "notebooks").glob("*.ipynb")) < 3_000_000


def test_one_changed_coefficient_fails_a_unit_test_and_a_notebook(tmp_path):
    for folder in ("wirecalc", "tests", "notebooks"):
        shutil.copytree(ROOT / folder, tmp_path / folder, ignore=shutil.ignore_patterns("__pycache__"))
    shutil.copy(ROOT / "pyproject.toml", tmp_path)
    file = tmp_path / "wirecalc" / "methods" / "bulletin" / "shear.py"
    file.write_text(file.read_text(encoding="utf-8").replace("1 / 25 * r_d", "1 / 24 * r_d"), encoding="utf-8")
    targets = ["tests/published/test_published.py", "notebooks/01_bulletin_appendix_b.ipynb"]
    run = subprocess.run(
        [sys.executable, "-m", "pytest", "--tb=no", "-n0", *targets],
        cwd=tmp_path,
        env=os.environ | {"PYTHONPATH": str(tmp_path)},
        capture_output=True,
        text=True,
    )
    for target in targets:
        assert f"FAILED {target}" in run.stdout
    assert " passed" in run.stdout
