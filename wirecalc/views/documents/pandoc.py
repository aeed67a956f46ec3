"""Converts the equations of a report, all in one call to pandoc."""

import json
import subprocess
from importlib.util import find_spec
from pathlib import Path

from ..page.blocks import Equations, Report


def equations(report: Report) -> list[str]:
    blocks = (block for chapter in report.chapters for block in chapter.rest if isinstance(block, Equations))
    return list(dict.fromkeys(line for block in blocks for row in block.rows for line in row))


def convert(lines: list[str], to: str) -> bytes:
    """A document with one displayed equation for each line of LaTeX."""
    paragraphs = [{"t": "Para", "c": [{"t": "Math", "c": [{"t": "DisplayMath"}, line]}]} for line in lines]
    tree = json.dumps({"pandoc-api-version": [1, 23], "meta": {}, "blocks": paragraphs})
    # Without --fail-if-warnings, an equation that pandoc cannot read would be printed as raw LaTeX.
    command = [_program(), "--from=json", f"--to={to}", "--wrap=none", "--fail-if-warnings", "--output=-"]
    done = subprocess.run(command, input=tree.encode(), capture_output=True, check=False)
    if done.returncode:
        raise RuntimeError(f"pandoc could not convert an equation: {done.stderr.decode(errors='replace')}")
    return done.stdout


def _program() -> str:
    # pypandoc's own search would prefer whatever other version is on the PATH.
    spec = find_spec("pypandoc")
    found = sorted(Path(spec.origin).parent.glob("files/pandoc*")) if spec and spec.origin else []
    if not found:
        raise ModuleNotFoundError("pandoc is missing", name="pypandoc")
    return str(found[0])
