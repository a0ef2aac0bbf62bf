"""Arrays of long integers, and the ways back to them from residues."""
