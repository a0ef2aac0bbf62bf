"""The work behind the methods of matrices and vectors, as plain functions."""
