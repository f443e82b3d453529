"""Data notation: individuals, collections and sorts. It depends on nothing else in the project."""
