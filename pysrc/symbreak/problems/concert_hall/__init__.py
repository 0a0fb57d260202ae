"""Concert hall scheduling."""
