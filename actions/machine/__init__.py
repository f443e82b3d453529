"""Configurations and their successors. The machine is assembled from facets, and names none."""
