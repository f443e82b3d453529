"""Descriptions: a grammar and semantic equations, loaded as a translator from programs to actions."""
