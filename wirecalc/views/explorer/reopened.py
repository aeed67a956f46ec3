"""What stands in the place of a widget in a notebook that is opened again, when its kernel is gone."""

import ipywidgets

from ..documents.shown import Shown
from ..page.blocks import Text

# JupyterLab says "model not found" there. The first rule hides the note while the widget lives, and the second hides
# that error while it does not. A notebook that is not trusted loses the style, and shows both.
_STYLE = (
    ".jp-OutputArea:has(.wirecalc-live) .jp-OutputArea-child:has(.wirecalc-start){display:none}"
    ".jp-OutputArea:has(.wirecalc-start):not(:has(.wirecalc-live)) .jp-OutputArea-child:has(.jupyter-widgets)"
    "{display:none}"
)


def show_live(widget: ipywidgets.Widget, note: str | Shown) -> None:
    """Display the widget under a note that is seen only where it cannot run."""
    from IPython.display import display

    if isinstance(note, str):
        note = Shown([Text(note, bold=True)])
    page = f'<style>{_STYLE}</style><div class="wirecalc-start">{note._repr_html_()}</div>'
    display({"text/html": page, "text/latex": note._repr_latex_(), "text/plain": repr(note)}, raw=True)
    data, metadata = widget._repr_mimebundle_()
    display(data, metadata=metadata, raw=True)
