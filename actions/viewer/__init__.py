"""Runs and searches as pages to look at, and as graphs in Graphviz's language."""
