"""Matrices whose entries have unrelated denominators: their storage, and ways round the lcm."""
