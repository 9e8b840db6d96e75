"""What people do with the lexicon: judge entries, correct them, and bring their own."""
