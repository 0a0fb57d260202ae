"""From a suite, to planned runs, to executed runs, to the store."""
