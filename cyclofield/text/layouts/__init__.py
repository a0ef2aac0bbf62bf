"""Matrices that are laid out in lines: displays and tables."""
