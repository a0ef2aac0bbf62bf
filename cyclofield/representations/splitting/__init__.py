"""Splitting a module into simple ones, from its generators alone. ``splitter`` leads the work."""
