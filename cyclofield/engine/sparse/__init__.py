"""The same questions, for matrices whose entries are mostly zero."""
