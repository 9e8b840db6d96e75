"""A run: documents are stored, sorted from their copies, tagged, and then counted as evidence."""
