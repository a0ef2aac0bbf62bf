"""The fields Q[x]/(f) of any irreducible f, their towers, and the ways between fields."""
