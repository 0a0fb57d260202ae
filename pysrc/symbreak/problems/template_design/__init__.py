"""Template design."""
