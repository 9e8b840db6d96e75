"""Keeps each token's analysis in the cache, since most of a night's spellings were met on earlier nights."""
