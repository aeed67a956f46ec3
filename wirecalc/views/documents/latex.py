"""LaTeX source that compiles on its own, the drawing included."""

import re
from collections.abc import Iterable

from ...core.language import tr
from ..page.blocks import Banner, Bar, Block, Bullets, Equations, Heading, Picture, Report, Table, Text
from ..page.symbols import GREEK_NAMES, as_latex
from .front import Metrics

METRICS = Metrics(page=250, letter=0.17, line=0.425, row=0.0, block=0.3)

_ESCAPES = {character: "\\" + character for character in "#$%&_{}"} | {"\n": r"\newline{}", "[": "{[}", "]": "{]}"}
_ESCAPES |= {"\\": r"\textbackslash{}", "~": r"\textasciitilde{}", "^": r"\textasciicircum{}", "*": "{*}"}
_ESCAPES |= {"<": r"\textless{}", ">": r"\textgreater{}", "|": r"\textbar{}", '"': r"\textquotedbl{}"}
_ESCAPES |= {"'": r"\textquotesingle{}", "`": r"\textasciigrave{}", "\ufffd": "?"}
_SIGNS = GREEK_NAMES | {"φ": "varphi", "≤": "leq", "≥": "geq", "≈": "approx"}
_ESCAPES |= {sign: rf"\ensuremath{{\{name}}}" for sign, name in _SIGNS.items()}

_PREAMBLE = r"""\documentclass[10pt,a4paper]{article}
\usepackage{iftex}
\ifPDFTeX\usepackage[T1]{fontenc}\usepackage{lmodern}\else\usepackage{fontspec}\fi
\usepackage[margin=18mm,bottom=22mm]{geometry}
\usepackage{amsmath,amssymb,longtable,tikz,fancyhdr}
\setlength{\parindent}{0pt}
\setlength{\LTpre}{4pt}\setlength{\LTpost}{2pt}\setlength{\tabcolsep}{3pt}
\makeatletter
\renewcommand\subsection{\@startsection{subsection}{2}{0pt}{-1.5ex}{.5ex}{\bfseries}}
\makeatother
\setcounter{secnumdepth}{0}
\setcounter{tocdepth}{1}
\pagestyle{fancy}
\fancyhf{}
\renewcommand{\headrulewidth}{0pt}
\rfoot{\thepage}
"""


def fragment(blocks: Iterable[Block]) -> str:
    return "\n\n".join(_block(block) for block in blocks) + "\n"


def document(report: Report) -> bytes:
    parts = [_PREAMBLE, rf"\lfoot{{\footnotesize {inline(Text(report.footer))}}}", r"\begin{document}"]
    if report.opening:
        contents = rf"\renewcommand{{\contentsname}}{{{tr('Contents', report.lang)}}}\tableofcontents\clearpage"
        parts += [fragment(report.opening).replace(r"\section{", r"\section*{", 1), contents]
    for chapter in report.chapters:
        size = rf"{{\fontsize{{{chapter.size}}}{{{1.2 * chapter.size:g}}}\selectfont"
        parts += [size, fragment([Heading(chapter.title, 1), *chapter.front]), r"}\clearpage"]
        parts += [fragment(chapter.rest), r"\clearpage"]
    return "\n".join([*parts, "\\end{document}\n"]).encode()


def inline(cell: Text | Bar) -> str:
    text = cell.label if isinstance(cell, Bar) else cell
    latex = "".join(f"${as_latex(piece)}$" if is_symbol else _escape(piece) for piece, is_symbol in text.runs())
    return rf"\textbf{{{latex}}}" if text.bold else latex


def _escape(text: str) -> str:
    escaped = "".join(_ESCAPES.get(character, character) for character in text.strip("\n"))
    return re.sub(r"([-,])(?=\1)", r"\1{}", escaped)  # TeX would join -- into a dash


def _block(block: Block) -> str:
    match block:
        case Heading(text, level):
            return rf"\{'section' if level == 1 else 'subsection*'}{{{inline(text)}}}"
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
    for points, fill, stroke, width, dashed in picture.paths:
        style = f"draw={colour(stroke)},line width={width}mm" + ",dashed" * dashed
        style += f",fill={colour(fill)}" if fill else ""
        path = " -- ".join(f"({x:.2f},{y:.2f})" for x, y in points)
        lines.append(rf"\path[{style}] {path}{' -- cycle' if fill else ''};")
    for x, y, text, upright in picture.labels:
        lines.append(rf"\node[rotate={90 * upright}] at ({x:.2f},{y:.2f}) {{{inline(text)}}};")
    return "\n".join([*lines, r"\end{tikzpicture}\end{center}"])
