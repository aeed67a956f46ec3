"""Values, formulas, plans and cases. Each room uses only those before it, and the core uses no method and no view."""

from .moved import keep_old_names

keep_old_names()
