"""wirecalc lab: puts the notebooks in a working folder and starts JupyterLab there."""

import os
import subprocess
import sys
from collections.abc import Sequence
from pathlib import Path

from ..core.errors import InputError
from ..views.documents import files

START = "00_start_here.ipynb"


def lab(words: Sequence[str]) -> int:
    named = bool(words) and not words[0].startswith("-")
    folder = Path(words[0] if named else "wirecalc-notebooks").resolve()
    for name in copy_notebooks(folder):
        print(f"Keeping your {name}. Rename it to get the original again.", flush=True)
    launch = command(folder, words[named:])
    if os.name == "nt":  # there, exec would hand the console back while Jupyter still runs
        return subprocess.call(launch)
    os.execv(launch[0], launch)


def copy_notebooks(folder: Path) -> list[str]:
    """Copy those that are not there. Returns the ones that are there and differ."""
    package = Path(__file__).resolve().parents[1]
    originals = package / "notebooks" if (package / "notebooks").is_dir() else package.parent / "notebooks"
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InputError({str(folder): f"cannot be used as a folder: {error.strerror}."}) from None
    kept = []
    for original in sorted(path for path in originals.iterdir() if path.suffix in (".ipynb", ".csv", ".toml")):
        copy = folder / original.name
        if not os.path.lexists(copy):
            files.write(copy, original.read_bytes())
        elif not copy.is_file() or copy.read_bytes() != original.read_bytes():
            kept.append(original.name)
    return kept


def command(folder: Path, flags: Sequence[str]) -> list[str]:
    """Jupyter's own defaults stand: it listens on loopback only, and asks for a token."""
    ours = [f"--ServerApp.root_dir={folder}", f"--LabApp.default_url=/lab/tree/{START}"]
    if hasattr(os, "geteuid") and os.geteuid() == 0:
        ours.append("--allow-root")
    theirs = {flag.partition("=")[0] for flag in flags}
    return [sys.executable, "-m", "jupyterlab", *(f for f in ours if f.partition("=")[0] not in theirs), *flags]
