"""Write the pages that come from the definitions: python tools/make_docs.py"""

import re
from collections.abc import Iterable, Sequence
from pathlib import Path

from wirecalc import published
from wirecalc.core.cases.calculation import Calculation
from wirecalc.methods import calculations
from wirecalc.views.page import reference
from wirecalc.views.page.blocks import Heading, Table
from wirecalc.views.page.text import plain

DOCS = Path(__file__).parents[1] / "docs"
MARK = "<!-- tools/make_docs.py writes everything below this line. -->"
SOURCES = {"bulletin": "BEF Bulletin No 2", "pfeifer": "DTU report R-113", "bih": "BIH note", "thesis": "NTNU thesis"}


def table(header: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    lines = [header, ["---"] * len(header), *rows]
    return "\n".join("| " + " | ".join(str(cell).replace("|", "\\|") for cell in line) + " |" for line in lines)


def section(calculation: Calculation) -> list[str]:
    parts = []
    for block in reference.describe(calculation):
        if isinstance(block, Table):
            rows = [[f"`{plain(row[0])}`", *map(plain, row[1:])] for row in block.rows]
            parts.append(table([plain(cell) for cell in block.header], rows))
        else:
            parts.append(
                f"## {calculation.name}\n\n{calculation.title}." if isinstance(block, Heading) else plain(block)
            )
    cited = {getattr(item, "reference", "") for plan in reference.plans(calculation) for item in plan.items}
    numbered = {part for text in cited for part in text.split(", ") if re.search(r"\d|Appendix", part)}
    ordered = sorted(numbered, key=lambda text: re.sub(r"\d+", lambda number: number[0].zfill(4), text))
    parts.append(f"Covers: {', '.join(ordered)}.")
    if calculation.source.not_covered:
        parts.append(f"Not covered: {' '.join(calculation.source.not_covered)}")
    return parts


def validation() -> list[str]:
    tables = {title: published.table(source) for source, title in SOURCES.items()}
    counts, parts = [], []
    for title, rows in tables.items():
        near = rows[rows.status == "rounding"]
        worst = (near.computed / near.printed.astype(float) - 1).abs().max()
        found = [sum(rows.status == status) for status in ("agrees", "rounding", "differs")]
        counts.append([title, len(rows), found[0], f"{found[1]}, by at most {100 * worst:.2f} %", found[2]])
        differing = rows[rows.status == "differs"].assign(computed=lambda t: t.computed.map("{:.4g}".format))
        keys = ["case", "quantity", "printed", "computed", "unit", "explanation"]
        merged = differing.groupby(keys, sort=False)["where"].agg("; ".join).reset_index()[["where", *keys]]
        if len(merged):
            parts += [f"## Discrepancies in the {title}", table([name.capitalize() for name in merged], merged.values)]
    header = ["Source", "Printed numbers", "Same digits", "Off by the source's rounding", "Discrepancies"]
    return ["## Published numbers", table(header, counts), *parts]


def pages() -> dict[Path, str]:
    written = {
        DOCS / "calculations.md": [part for calculation in calculations().values() for part in section(calculation)],
        DOCS / "validation.md": validation(),
    }
    return {
        path: "\n\n".join([path.read_text(encoding="utf-8").partition(MARK)[0] + MARK, *parts]) + "\n"
        for path, parts in written.items()
    }


if __name__ == "__main__":
    for path, text in pages().items():
        path.write_text(text, encoding="utf-8", newline="\n")
