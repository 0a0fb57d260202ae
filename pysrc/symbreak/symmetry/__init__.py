"""Symmetry groups, viewpoints, detection and checking."""
