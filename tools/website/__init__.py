"""The parts of tools/make_site.py."""
