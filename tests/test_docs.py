"""Every code block in the docs runs, and the generated pages are current."""

import importlib.util
import re
import shlex
import shutil
from pathlib import Path

import pytest
from cases import CALCULATIONS

from wirecalc.cli import main

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", ROOT / "CONTRIBUTING.md", *sorted((ROOT / "docs").glob("*.md"))]
ENV = "env/bin/"
# These install the project or run these tests, so .ci/run runs them instead.
RUN_BY_CI = [
    "python3 -m venv env && env/bin/pip install uv && env/bin/uv run --extra test pytest",
    "python3 -m venv env && env/bin/pip install . && env/bin/wirecalc lab",
]


def load(path):
    spec = importlib.util.spec_from_file_location(path.stem, path)
    module = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(module)
    return module


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_the_code_runs_and_the_links_lead_somewhere(page, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    for workbook in (ROOT / "notebooks").glob("*.xlsx"):
        shutil.copy(workbook, tmp_path)
    text, scope = page.read_text(encoding="utf-8"), {}
    for number, (language, code) in enumerate(re.findall(r"```(\w*)\n(.*?)```", text, re.DOTALL)):
        if language == "python":
            (file := tmp_path / f"block_{number}.py").write_text(code, encoding="utf-8")
            capsys.readouterr()
            exec(compile(code, file, "exec"), scope)
            assert capsys.readouterr().out.splitlines() == re.findall("# prints: (.*)", code)
            continue
        for line in code.splitlines() if language == "sh" else ():
            if line not in RUN_BY_CI:
                program, *words = shlex.split(line.removeprefix(ENV))
                assert (program, main(words)) == ("wirecalc", 1 if "block.toml" in line else 0), (
                    line
                )  # Two joints fail.
    for link in re.findall(r"\]\(([^)]*)\)", text):
        assert (page.parent / link.partition("#")[0]).exists(), link


def test_ci_runs_the_readmes_test_command():
    line = RUN_BY_CI[0]
    assert all(line in (ROOT / name).read_text(encoding="utf-8").splitlines() for name in ("README.md", ".ci/run"))


@pytest.mark.parametrize("name", CALCULATIONS)
def test_the_reference_page_has_each_calculation(name):
    section = "\n\n".join(load(ROOT / "tools" / "make_docs.py").section(CALCULATIONS[name]))
    if section not in (ROOT / "docs" / "calculations.md").read_text(encoding="utf-8"):
        pytest.fail(f"Run python tools/make_docs.py, which writes {name} to docs/calculations.md.", pytrace=False)


def test_the_generated_pages_are_current():
    for path, text in load(ROOT / "tools" / "make_docs.py").pages().items():
        assert path.read_text(encoding="utf-8") == text, "run tools/make_docs.py"
