"""The languages that come with the tool, each a description."""
