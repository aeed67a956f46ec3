"""Reports, and the writer of each format."""
