"""What is A^-1 B, for a regular square A over the ring? The solvers, and their chooser."""
