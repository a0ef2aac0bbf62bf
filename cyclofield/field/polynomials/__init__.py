"""Polynomials in one variable over a cyclotomic field."""
