"""Yielders: how they are declared and evaluated, and those of data notation."""
