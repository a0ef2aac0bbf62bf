"""What the expressions of a text stand for, and the computations on them."""
