"""The ring Z[theta] of any algebraic integer theta, which need not be a maximal order."""
