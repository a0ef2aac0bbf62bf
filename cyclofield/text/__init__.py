"""Matrices as text, in the notations of GAP, PARI, SageMath and Magma."""
