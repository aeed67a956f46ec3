"""A Sphinx extension that writes each equation as MathML, which a browser sets without a script or a network."""

import html
import re
from pathlib import Path

from docutils import nodes
from latex2mathml.converter import convert
from sphinx.application import Sphinx
from sphinx.util import logging
from sphinx.writers.html5 import HTML5Translator

from wirecalc.views.page.html import maths_font, plain_mathml

# This is how a sheet's stored output leaves an equation for Jupyter to typeset.
_IN_OUTPUT = re.compile(r"\$\\displaystyle (.*?)\$", re.DOTALL)
_FONT = "maths-font.css"


def setup(app: Sphinx) -> dict[str, bool]:
    app.add_html_math_renderer("mathml", (_inline, None), (_block, None))
    app.add_css_file(_FONT)
    app.connect("builder-inited", _write_font)
    app.connect("doctree-resolved", _typeset_outputs)
    return {"parallel_read_safe": True}


def _write_font(app: Sphinx) -> None:
    path = Path(app.outdir) / "_static" / _FONT
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(maths_font(), encoding="utf-8")


def _inline(writer: HTML5Translator, node: nodes.math) -> None:
    writer.body.append(_checked(convert(node.astext()), node))
    raise nodes.SkipNode


def _block(writer: HTML5Translator, node: nodes.math_block) -> None:
    # latex2mathml does not know "aligned", which is two columns.
    latex = node.astext().replace(r"\begin{aligned}", r"\begin{array}{rl}").replace(r"\end{aligned}", r"\end{array}")
    mathml = convert(latex, display="block").replace("<mtable", '<mtable displaystyle="true"')
    writer.body.append(f'<div class="math">{_checked(mathml, node)}</div>')
    raise nodes.SkipNode


def _typeset_outputs(app: Sphinx, tree: nodes.document, page: str) -> None:
    for node in tree.findall(nodes.raw):
        typeset = _IN_OUTPUT.sub(lambda match, node=node: _checked(plain_mathml(match[1]), node), node.astext())
        node[:] = [nodes.Text(typeset)]


def _checked(mathml: str, node: nodes.Node) -> str:
    """latex2mathml prints a command that it does not know as it stands."""
    if unknown := re.findall(r"\\[a-zA-Z]+|&(?=<)", html.unescape(mathml)):
        logging.getLogger(__name__).warning("latex2mathml cannot typeset %s", ", ".join(unknown), location=node)
    return mathml
