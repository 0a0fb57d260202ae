"""Car sequencing with due dates."""
