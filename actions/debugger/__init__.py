"""Stepping through a run, forwards and back."""
