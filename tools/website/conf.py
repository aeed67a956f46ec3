"""Sphinx's settings. tools/make_site.py gathers the sources that they apply to."""

import wirecalc
from website.sources import FIRST, PAGES

project = "wirecalc"
release = wirecalc.__version__
root_doc = FIRST
include_patterns = [*PAGES, "reference/*.md"]
extensions = ["myst_nb", "website.mathml"]

myst_enable_extensions = ["dollarmath", "fieldlist"]
myst_heading_anchors = 4  # Links to headings are then written as on GitHub.
nb_execution_mode = "off"
smartquotes_action = "D"  # Quotation marks stay straight, so that "en" can be copied into code.
toc_object_entries_show_parents = "hide"

html_theme = "furo"
html_title = f"wirecalc {release}"
html_math_renderer = "mathml"
html_static_path = ["style.css"]
html_css_files = ["style.css"]
html_copy_source = False
html_show_copyright = False
html_show_search_summary = False  # A browser refuses to fetch the summaries from a folder.
