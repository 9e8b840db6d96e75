"""Collocations: the links between a document's words, kept beside the database, and a word's typical partners."""
