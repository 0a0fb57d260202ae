"""Symmetry breaking for MiniZinc."""
