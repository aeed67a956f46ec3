"""LaTeX source that compiles on its own, the drawing included."""

import re
from collections.abc import Iterable

from ...core.values.language import tr
from ..page.blocks import (
    Banner,
    Block,
    Bullets,
    Cell,
    Chapter,
    Equations,
    Heading,
    Link,
    Path,
    Picture,
    Report,
    Table,
    Text,
    words,
)
from ..page.symbols import COMMANDS, as_latex
from .front import Metrics

METRICS = Metrics(page=250, letter=0.17, line=0.425, row=0.0, block=0.3)

_SIGNS = COMMANDS | {"φ": r"\varphi", "≤": r"\leq", "≥": r"\geq", "≈": r"\approx", "⁴": "^4"}
_ESCAPES = {
    **{character: "\\" + character for character in "#$%&_{}"},
    **{sign: rf"\ensuremath{{{command}}}" for sign, command in _SIGNS.items()},
    "\n": r"\newline{}",
    "[": "{[}",
    "]": "{]}",
    "*": "{*}",
    "\\": r"\textbackslash{}",
    "~": r"\textasciitilde{}",
    "^": r"\textasciicircum{}",
    "<": r"\textless{}",
    ">": r"\textgreater{}",
    "|": r"\textbar{}",
    '"': r"\textquotedbl{}",
    "'": r"\textquotesingle{}",
    "`": r"\textasciigrave{}",
    "\ufffd": "?",
}

_PREAMBLE = r"""\documentclass[10pt,a4paper]{article}
\usepackage{iftex}
\ifPDFTeX\usepackage[T1]{fontenc}\usepackage{lmodern}\else\usepackage{fontspec}\fi
\usepackage[margin=18mm,top=21mm,bottom=20mm,headheight=10mm,headsep=2mm]{geometry}
\usepackage{amsmath,amssymb,longtable,tikz,fancyhdr}
\usepackage[hidelinks]{hyperref}
\setlength{\parindent}{0pt}
\setlength{\LTpre}{4pt}\setlength{\LTpost}{2pt}\setlength{\tabcolsep}{3pt}
\makeatletter
\renewcommand\subsection{\@startsection{subsection}{2}{0pt}{-1.5ex}{.5ex}{\bfseries}}
\makeatother
\setcounter{secnumdepth}{0}
\pagestyle{fancy}
\fancyhf{}
\renewcommand{\headrulewidth}{0pt}
"""


def fragment(blocks: Iterable[Block]) -> str:
    return "\n\n".join(_block(block) for block in blocks) + "\n"


def document(report: Report) -> bytes:
    page = tr("page", report.lang)
    of = tr("of", report.lang)
    parts = [
        _PREAMBLE,
        rf"\newcommand\pageword{{{page}}}",
        rf"\lfoot{{\footnotesize {inline(Text(report.footer))}}}",
        rf"\rfoot{{\footnotesize {page} \thepage\ {of} \pageref*{{last}}}}",
    ]
    if report.logo:  # LaTeX cannot hold a picture in its source, so it looks for a file beside it.
        parts.append(r"\rhead{\IfFileExists{logo.png}{\includegraphics[height=9mm]{logo.png}}{}}")
    parts.append(r"\begin{document}")
    parts += map(_chapter, report.all_chapters())
    parts.append("\\label{last}\\end{document}\n")
    return "\n".join(parts).encode()


def inline(cell: Cell) -> str:
    text = words(cell)
    latex = "".join(f"${as_latex(piece)}$" if is_symbol else _escape(piece) for piece, is_symbol in text.runs())
    if isinstance(cell, Link):
        return rf"{latex}, \pageword~\pageref{{at{cell.anchor}}}." if latex else rf"\pageref{{at{cell.anchor}}}"
    return rf"\textbf{{{latex}}}" if text.bold else latex


def _chapter(chapter: Chapter) -> str:
    parts = [
        rf"\clearpage\lhead{{\footnotesize {inline(chapter.header)}}}",
        rf"{{\fontsize{{{chapter.size}}}{{{1.2 * chapter.size:g}}}\selectfont",
        fragment([chapter.title, *chapter.front]),
        "}",
        r"\clearpage" if chapter.rest else "",
        fragment(chapter.rest),
    ]
    return "\n".join(parts)


def _escape(text: str) -> str:
    escaped = "".join(_ESCAPES.get(character, character) for character in text.strip("\n"))
    return re.sub(r"([-,])(?=\1)", r"\1{}", escaped)  # TeX would join -- into a dash, and ,, into a quotation mark.


def _block(block: Block) -> str:
    match block:
        case Heading(text, level, anchor):
            label = "" if anchor is None else rf"\label{{at{anchor}}}"
            command = "section" if level == 1 else "subsection*"
            return rf"\{command}{{{inline(text)}}}{label}"
        case Banner(headline, lines):
            body = r"\par ".join(inline(line) for line in (headline, *lines))
            return rf"\noindent\fbox{{\parbox{{\dimexpr\linewidth-2\fboxsep-2\fboxrule}}{{{body}}}}}"
        case Bullets(items):
            body = "".join(f"\\item {inline(item)}\n" for item in items)
            return f"\\begin{{itemize}}\\itemsep0pt\\parskip0pt\n{body}\\end{{itemize}}"
        case Table():
            return _table(block)
        case Equations():
            return _equations(block)
        case Picture() if block.image:
            caption = " ".join(inline(label.text) for label in block.labels)
            return rf"\begin{{center}}\fbox{{A LaTeX file cannot hold this picture.}}\\ {caption}\end{{center}}"
        case Picture():
            return _tikz(block)
    return inline(block)


def _table(table: Table) -> str:
    columns = "".join(rf"p{{\dimexpr{width:.3f}\linewidth-2\tabcolsep}}" for width in table.widths)
    rows = [" & ".join(inline(cell) for cell in row) + r" \tabularnewline" for row in table.all_rows()]
    if table.header:
        rows[0] += r" \hline\endhead"
    return "\n".join([rf"\begin{{longtable}}{{{columns}}}\hline", *rows, r"\hline\end{longtable}"])


def _equations(block: Equations) -> str:
    remark = inline(block.remark) if block.remark else ""
    reference = inline(Text(block.reference))
    latex = rf"\medskip\noindent {inline(block.description)}\hfill {remark}\quad \mbox{{{reference}}}"
    for row in block.rows:
        for i, line in enumerate(row):
            indent = "" if i == 0 else r"\qquad "
            latex += r"\\*[3pt]" + "\n" + rf"\hspace*{{1.5em}}$\displaystyle {indent}{line}$"
    return latex


def _tikz(picture: Picture) -> str:
    lines = [r"\begin{center}\begin{tikzpicture}[x=1mm,y=1mm,line join=round,font=\footnotesize]"]
    lines += map(_path, picture.paths)
    for label in picture.labels:
        angle = 90 if label.upright else 0
        lines.append(rf"\node[rotate={angle}] at ({label.x:.2f},{label.y:.2f}) {{{inline(label.text)}}};")
    return "\n".join([*lines, r"\end{tikzpicture}\end{center}"])


def _path(path: Path) -> str:
    style = f"draw={_colour(path.stroke)},line width={path.width}mm"
    route = " -- ".join(f"({x:.2f},{y:.2f})" for x, y in path.points)
    if path.dashed:
        style += ",dashed"
    if path.fill:
        style += f",fill={_colour(path.fill)}"
        route += " -- cycle"
    return rf"\path[{style}] {route};"


def _colour(code: str) -> str:
    red, green, blue = bytes.fromhex(code.removeprefix("#"))
    return f"{{rgb,255:red,{red};green,{green};blue,{blue}}}"
