"""Builds the site: python tools/make_site.py [FOLDER]. A warning or a dead link makes it fail."""

import argparse
import shutil
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

from sphinx.cmd.build import build_main
from website import links, sources

TOOLS = Path(__file__).resolve().parent
OPENING = f"""<!doctype html>
<meta charset="utf-8">
<title>wirecalc</title>
<meta http-equiv="refresh" content="0; url={sources.FIRST}.html">
<a href="{sources.FIRST}.html">The tutorial</a>
"""


def build(folder: Path) -> int:
    # Pages of an earlier build would hide a dead link. A folder that holds anything else is not ours to empty.
    if (folder / ".buildinfo").exists():
        shutil.rmtree(folder)
    with TemporaryDirectory() as scratch:
        source = Path(scratch).resolve() / "source"
        sources.gather(TOOLS.parent, source)
        options = [
            "--quiet",
            "--fail-on-warning",
            "--conf-dir",
            TOOLS / "website",
            "--doctree-dir",
            Path(scratch) / "x",
        ]
        status = build_main([*map(str, options), str(source), str(folder)])
    if not (folder / f"{sources.FIRST}.html").exists():
        return status or 1
    (folder / "index.html").write_text(OPENING, encoding="utf-8")
    problems = links.problems(folder)
    for problem in problems:
        print(problem, file=sys.stderr)
    if status or problems:
        return 1
    print(f"Open {folder / 'index.html'}")
    return 0


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", nargs="?", type=Path, default=TOOLS.parent / "build" / "site")
    sys.exit(build(parser.parse_args().folder))
