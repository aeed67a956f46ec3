"""What a sheet says: blocks, typesetting and drawings."""
