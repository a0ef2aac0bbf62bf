"""Expressions and statements, in whichever grammar is given."""
