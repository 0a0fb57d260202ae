"""Conference scheduling."""
