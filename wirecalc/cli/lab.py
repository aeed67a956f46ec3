"""wirecalc lab: puts the notebooks in a working folder and starts JupyterLab there."""

import hashlib
import json
import os
import subprocess
import sys
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path

from ..core.cases.status import Status
from ..core.values.errors import InputError
from ..views.documents import files

START = "00_start_here.ipynb"
RECORD = ".wirecalc-originals"  # This file holds the fingerprints of what has been copied to its folder.
# These are the fingerprints of what 0.1.0 and 0.2.0 copied, for a folder that has no record.
RELEASED = {
    "d2c8a569b3ec",
    "08e70b7238be",
    "c1e844cb49f6",
    "d6847c5bd35c",
    "650bad0341de",
    "b19ee8c84619",
    "2e69ed7f0771",
    "b0c3e29512a6",
    "7d0701d292a9",
    "5f53399a3fd4",
    "36769a7cc7df",
    "a960cb0e222d",
    "51b39579a3c8",
    "6b7714620168",
    "9216fabf3a91",
    "fb2545ecc43b",
    "dbeec06d7e2e",
    "5db0c9bd200c",
    "ee2bbe3216e9",
}


def lab(words: Sequence[str]) -> int:
    """The first word may name the folder. The rest are flags for Jupyter."""
    flags = list(words)
    names_folder = bool(flags) and not flags[0].startswith("-")
    folder = Path(flags.pop(0) if names_folder else "wirecalc-notebooks").resolve()
    for name in copy_notebooks(folder):
        print(f"Keeping your {name}, which you have changed. Rename it to get the current one.", flush=True)
    launch = command(folder, flags)
    if os.name == "nt":  # On Windows, exec would hand the console back while Jupyter still runs.
        return wait_for(subprocess.Popen(launch))
    os.execv(launch[0], launch)


def wait_for(jupyter: "subprocess.Popen[bytes]") -> int:
    """Ctrl+C reaches Jupyter too, which needs time to stop its kernels. subprocess.call would kill it."""
    while True:
        with suppress(KeyboardInterrupt):
            return Status.ERROR.exit_status if jupyter.wait() else 0


def copy_notebooks(folder: Path) -> list[str]:
    """Copy those that are not there, and renew those that the user has not changed. Returns the changed ones."""
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InputError({str(folder): f"cannot be used as a folder: {error.strerror}."}) from None
    record = folder / RECORD
    copied = RELEASED | _recorded(record)
    kept = []
    for original in _originals():
        copy = folder / original.name
        current = fingerprint(original)
        copied.add(current)
        found = fingerprint(copy) if copy.is_file() else ""
        if found == current or (copy.suffix == ".toml" and os.path.lexists(copy)):  # A project is the user's own.
            continue
        can_be_renewed = found in copied and os.access(copy, os.W_OK)
        if can_be_renewed or not os.path.lexists(copy):
            files.write(copy, original.read_bytes())
        else:
            kept.append(original.name)
    with suppress(InputError):  # Without the record, files are only kept more often.
        files.write(record, "\n".join(sorted(copied)).encode())
    return kept


def _originals() -> list[Path]:
    """A wheel has the notebooks inside the package, and a checkout has them beside it."""
    package = Path(__file__).resolve().parents[1]
    folder = package / "notebooks"
    if not folder.is_dir():
        folder = package.parent / "notebooks"
    return sorted(path for path in folder.iterdir() if path.suffix in (".ipynb", ".csv", ".toml", ".xlsx"))


def _recorded(record: Path) -> set[str]:
    if not record.is_file():
        return set()
    return set(files.decode(record.read_bytes()).split())


def fingerprint(path: Path) -> str:
    """In a notebook only what was typed counts, because to run it is not to change it."""
    content = path.read_bytes().replace(b"\r\n", b"\n")
    with suppress(ValueError, KeyError, TypeError):  # A file that is not a notebook counts as a whole.
        sources = ["".join(cell["source"]) for cell in json.loads(content)["cells"]]
        content = "\0".join(source for source in sources if source).encode()
    return hashlib.sha256(path.name.encode() + content).hexdigest()[:12]


def command(folder: Path, flags: Sequence[str]) -> list[str]:
    """Jupyter's own defaults stand: it listens on loopback only, and asks for a token."""
    ours = [f"--ServerApp.root_dir={folder}", f"--LabApp.default_url=/lab/tree/{START}"]
    if hasattr(os, "geteuid") and os.geteuid() == 0:
        ours.append("--allow-root")
    overridden = {_name_of(flag) for flag in flags}
    ours = [flag for flag in ours if _name_of(flag) not in overridden]
    # With -P, nothing in the working folder is imported in the place of a library.
    return [sys.executable, "-P", "-m", "jupyterlab", *ours, *flags]


def _name_of(flag: str) -> str:
    return flag.partition("=")[0]
