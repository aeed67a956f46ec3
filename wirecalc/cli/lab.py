"""wirecalc lab: puts the notebooks in a working folder and starts JupyterLab there."""

import hashlib
import json
import os
import subprocess
import sys
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path

from ..core.values.errors import InputError
from ..views.documents import files

START = "00_start_here.ipynb"
RECORD = ".wirecalc-originals"  # the fingerprints of what has been copied to a folder
FIRST_RELEASE = {
    "d2c8a569b3ec",
    "08e70b7238be",
    "c1e844cb49f6",
    "d6847c5bd35c",
    "650bad0341de",
    "b19ee8c84619",
    "2e69ed7f0771",
    "b0c3e29512a6",
    "7d0701d292a9",
}  # 0.1.0 kept no record


def lab(words: Sequence[str]) -> int:
    named = bool(words) and not words[0].startswith("-")
    folder = Path(words[0] if named else "wirecalc-notebooks").resolve()
    for name in copy_notebooks(folder):
        print(f"Keeping your {name}, which you have changed. Rename it to get the current one.", flush=True)
    launch = command(folder, words[named:])
    if os.name == "nt":  # there, exec would hand the console back while Jupyter still runs
        return subprocess.call(launch)
    os.execv(launch[0], launch)


def copy_notebooks(folder: Path) -> list[str]:
    """Copy those that are not there, and renew those that the user has not changed. Returns the changed ones."""
    package = Path(__file__).resolve().parents[1]
    originals = package / "notebooks" if (package / "notebooks").is_dir() else package.parent / "notebooks"
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InputError({str(folder): f"cannot be used as a folder: {error.strerror}."}) from None
    record, kept = folder / RECORD, []
    copied = FIRST_RELEASE | set(files.decode(record.read_bytes()).split() if record.is_file() else ())
    for original in sorted(path for path in originals.iterdir() if path.suffix in (".ipynb", ".csv", ".toml")):
        copy, current = folder / original.name, fingerprint(original)
        copied.add(current)
        found = fingerprint(copy) if copy.is_file() else ""
        if not os.path.lexists(copy) or (found != current and found in copied and os.access(copy, os.W_OK)):
            files.write(copy, original.read_bytes())
        elif found != current:
            kept.append(original.name)
    with suppress(InputError):  # without the record, files are only kept more often
        files.write(record, "\n".join(sorted(copied)).encode())
    return kept


def fingerprint(path: Path) -> str:
    """Of what was typed in it. To run a notebook is not to change it."""
    content = path.read_bytes().replace(b"\r\n", b"\n")
    with suppress(ValueError, KeyError, TypeError):
        content = "\0".join(filter(None, ("".join(cell["source"]) for cell in json.loads(content)["cells"]))).encode()
    return hashlib.sha256(path.name.encode() + content).hexdigest()[:12]


def command(folder: Path, flags: Sequence[str]) -> list[str]:
    """Jupyter's own defaults stand: it listens on loopback only, and asks for a token."""
    ours = [f"--ServerApp.root_dir={folder}", f"--LabApp.default_url=/lab/tree/{START}"]
    if hasattr(os, "geteuid") and os.geteuid() == 0:
        ours.append("--allow-root")
    theirs = {flag.partition("=")[0] for flag in flags}
    return [sys.executable, "-m", "jupyterlab", *(f for f in ours if f.partition("=")[0] not in theirs), *flags]
