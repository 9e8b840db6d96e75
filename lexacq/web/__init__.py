"""The read-only web page, and the JSON API under it."""
