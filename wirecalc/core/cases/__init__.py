"""A plan run on numbers: one sheet or arrays of cases, their verdict, and what would mend it."""
