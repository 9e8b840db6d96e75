"""Learns common words: nouns, adjectives and verbs."""
