"""Where documents come from: files, archives and feeds."""
