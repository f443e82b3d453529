"""Moved to `actions.views.wording`."""

from actions.views.wording import counted as counted
