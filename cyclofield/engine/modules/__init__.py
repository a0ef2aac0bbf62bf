"""Which subspaces do some matrices leave invariant, and which maps commute with them?"""
