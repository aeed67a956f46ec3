"""Copies the pages for Sphinx and adds the menu, so that the files in the repository stay plain Markdown."""

import json
import re
import shutil
from pathlib import Path

from . import reference

FIRST = "docs/tutorial"
PAGES = ("README.md", "CONTRIBUTING.md", "docs/*.md", "notebooks/*.ipynb")

# A page of the docs that is named in neither list comes last in the manual.
MANUAL = ("using", "sheets", "studies", "form", "projects", "project-file", "schedules", "reading-tables", "reports")
BACKGROUND = ("docs/validation", "docs/upgrading", "docs/performance", "docs/architecture", "CONTRIBUTING")


def gather(root: Path, source: Path) -> None:
    pages = [path for pattern in PAGES for path in sorted(root.glob(pattern))]
    for page in pages:
        for path in (page, *_linked(page)):
            copy = source / path.relative_to(root)
            copy.parent.mkdir(parents=True, exist_ok=True)
            shutil.copyfile(path, copy)
    for notebook in source.glob("notebooks/*.ipynb"):
        _collapse(notebook)
    (source / "reference").mkdir()
    written = reference.pages()
    for name, text in written.items():
        (source / "reference" / f"{name}.md").write_text(text, encoding="utf-8")
    names = [page.relative_to(root).with_suffix("").as_posix() for page in pages]
    with (source / f"{FIRST}.md").open("a", encoding="utf-8") as first:
        first.write(_menu(names, [f"reference/{name}" for name in written]))


def _linked(page: Path) -> list[Path]:
    """The pictures and the files to download. Sphinx reports a link to one that is missing."""
    links = re.findall(r"\]\(([\w./-]+)[)#]", page.read_text(encoding="utf-8"))
    return [path for link in links if (path := (page.parent / link).resolve()).is_file()]


def _collapse(path: Path) -> None:
    """A cell that is collapsed in Jupyter would give away the answer to an exercise."""
    notebook = json.loads(path.read_text(encoding="utf-8"))
    for cell in notebook["cells"]:
        if cell["metadata"].get("jupyter", {}).get("source_hidden"):
            cell["metadata"].setdefault("tags", []).append("hide-input")
    path.write_text(json.dumps(notebook), encoding="utf-8")


def _menu(pages: list[str], references: list[str]) -> str:
    manual = [f"docs/{name}" for name in MANUAL]
    manual += [page for page in pages if page.startswith("docs/") and page not in (FIRST, *manual, *BACKGROUND)]
    groups = {
        "Start": ["Tutorial <self>", "What wirecalc is </README>"],
        "Manual": [f"/{page}" for page in manual],
        "Notebooks": [f"/{page}" for page in pages if page.startswith("notebooks/")],
        "Reference": [f"/{page}" for page in references],
        "Background": [f"/{page}" for page in BACKGROUND],
    }
    trees = (["```{toctree}", ":hidden:", f":caption: {name}", "", *lines, "```"] for name, lines in groups.items())
    return "".join("\n" + "\n".join(tree) + "\n" for tree in trees)
