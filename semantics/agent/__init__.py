"""AGENT: a description that starts at `agent.asd`, and the facets that action notation lacks for it."""
