"""The rings Z[zeta_k]. Below the fields, only these files know about zeta."""
