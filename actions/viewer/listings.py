"""Moved to `actions.views.listings`."""

from actions.views.listings import Listing as Listing
