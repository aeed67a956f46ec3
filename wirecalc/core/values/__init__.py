"""Numbers, units, inputs and texts: what everything else is made of."""
