"""LaTeX source that compiles on its own, the drawing included."""

import re
from collections.abc import Iterable

from ...core.values.language import tr
from ..page.blocks import (
    Banner,
    Block,
    Bullets,
    Cell,
    Equations,
    Heading,
    Link,
    Picture,
    Report,
    Table,
    Text,
    words,
)
from ..page.symbols import COMMANDS, as_latex
from .front import Metrics

METRICS = Metrics(page=250, letter=0.17, line=0.425, row=0.0, block=0.3)

_ESCAPES = {character: "\\" + character for character in "#$%&_{}"} | {"\n": r"\newline{}", "[": "{[}", "]": "{]}"}
_ESCAPES |= {"\\": r"\textbackslash{}", "~": r"\textasciitilde{}", "^": r"\textasciicircum{}", "*": "{*}"}
_ESCAPES |= {"<": r"\textless{}", ">": r"\textgreater{}", "|": r"\textbar{}", '"': r"\textquotedbl{}"}
_ESCAPES |= {"'": r"\textquotesingle{}", "`": r"\textasciigrave{}", "\ufffd": "?"}
_SIGNS = COMMANDS | {"φ": r"\varphi", "≤": r"\leq", "≥": r"\geq", "≈": r"\approx", "⁴": "^4"}
_ESCAPES |= {sign: rf"\ensuremath{{{command}}}" for sign, command in _SIGNS.items()}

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
    page, of = (tr(word, report.lang) for word in ("page", "of"))
    parts = [_PREAMBLE, rf"\newcommand\pageword{{{page}}}", rf"\lfoot{{\footnotesize {inline(Text(report.footer))}}}"]
    parts.append(rf"\rfoot{{\footnotesize {page} \thepage\ {of} \pageref*{{last}}}}")
    if report.logo:  # LaTeX cannot hold a picture in its source
        parts.append(r"\rhead{\IfFileExists{logo.png}{\includegraphics[height=9mm]{logo.png}}{}}")
    parts.append(r"\begin{document}")
    for chapter in filter(None, [report.cover, *report.chapters]):
        parts.append(rf"\clearpage\lhead{{\footnotesize {inline(chapter.header)}}}")
        size = rf"{{\fontsize{{{chapter.size}}}{{{1.2 * chapter.size:g}}}\selectfont"
        parts += [size, fragment([chapter.title, *chapter.front]), "}", r"\clearpage" * bool(chapter.rest)]
        parts.append(fragment(chapter.rest))
    return "\n".join([*parts, "\\label{last}\\end{document}\n"]).encode()


def inline(cell: Cell) -> str:
    text = words(cell)
    latex = "".join(f"${as_latex(piece)}$" if is_symbol else _escape(piece) for piece, is_symbol in text.runs())
    if isinstance(cell, Link):
        return rf"{latex}, \pageword~\pageref{{at{cell.anchor}}}." if latex else rf"\pageref{{at{cell.anchor}}}"
    return rf"\textbf{{{latex}}}" if text.bold else latex


def _escape(text: str) -> str:
    escaped = "".join(_ESCAPES.get(character, character) for character in text.strip("\n"))
    return re.sub(r"([-,])(?=\1)", r"\1{}", escaped)  # TeX would join -- into a dash


def _block(block: Block) -> str:
    match block:
        case Heading(text, level, anchor):
            label = "" if anchor is None else rf"\label{{at{anchor}}}"
            return rf"\{'section' if level == 1 else 'subsection*'}{{{inline(text)}}}{label}"
        case Banner(headline, lines):
            body = r"\par ".join(inline(line) for line in (headline, *lines))
            return rf"\noindent\fbox{{\parbox{{\dimexpr\linewidth-2\fboxsep-2\fboxrule}}{{{body}}}}}"
        case Bullets(items):
            return "\n".join(
                [r"\begin{itemize}\itemsep0pt\parskip0pt", *(rf"\item {inline(i)}" for i in items), r"\end{itemize}"]
            )
        case Table(header, rows, widths):
            columns = "".join(rf"p{{\dimexpr{width:.3f}\linewidth-2\tabcolsep}}" for width in widths)
            cells = [" & ".join(inline(cell) for cell in row) + r" \tabularnewline" for row in (header, *rows) if row]
            cells[0] += r" \hline" if header else ""
            return "\n".join([rf"\begin{{longtable}}{{{columns}}}\hline", *cells, r"\hline\end{longtable}"])
        case Equations(description, reference, equations, remark):
            head = rf"\medskip\noindent {inline(description)}\hfill {inline(remark) if remark else ''}\quad "
            indented = (r"\qquad " * bool(i) + line for row in equations for i, line in enumerate(row))
            body = "".join(f"\\\\*[3pt]\n\\hspace*{{1.5em}}$\\displaystyle {line}$" for line in indented)
            return f"{head}\\mbox{{{inline(Text(reference))}}}{body}"
        case Picture():
            return _tikz(block)
    return inline(block)


def _tikz(picture: Picture) -> str:
    def colour(code: str) -> str:
        red, green, blue = bytes.fromhex(code[1:])
        return f"{{rgb,255:red,{red};green,{green};blue,{blue}}}"

    lines = [r"\begin{center}\begin{tikzpicture}[x=1mm,y=1mm,line join=round,font=\footnotesize]"]
    for points, fill, stroke, width, dashed, _ in picture.paths:
        style = f"draw={colour(stroke)},line width={width}mm" + ",dashed" * dashed
        style += f",fill={colour(fill)}" if fill else ""
        path = " -- ".join(f"({x:.2f},{y:.2f})" for x, y in points)
        lines.append(rf"\path[{style}] {path}{' -- cycle' if fill else ''};")
    for x, y, text, upright, _ in picture.labels:
        lines.append(rf"\node[rotate={90 * upright}] at ({x:.2f},{y:.2f}) {{{inline(text)}}};")
    return "\n".join([*lines, r"\end{tikzpicture}\end{center}"])
