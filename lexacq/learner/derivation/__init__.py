"""Explains a new word by its derivation, which gives its base, root, pattern and vowels."""
