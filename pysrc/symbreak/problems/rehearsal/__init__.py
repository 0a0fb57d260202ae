"""The rehearsal problem."""
