"""Tagging: text and a snapshot in, sentences of readings out. It stores nothing."""
