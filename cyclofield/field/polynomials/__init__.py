"""Polynomials in one variable over a number field."""
