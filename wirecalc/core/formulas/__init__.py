"""A formula as one syntax tree, checked for its units when it is defined."""
