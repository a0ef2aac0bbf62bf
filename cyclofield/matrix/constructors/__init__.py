"""The functions that make special matrices."""
