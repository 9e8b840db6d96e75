"""Getting the lexicon out, and other people's lists in."""
