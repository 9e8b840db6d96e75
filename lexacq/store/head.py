"""The format of a lexicon that this release writes."""

#: The newest migration in `db/versions`. Knowing it here spares every command the import of Alembic.
HEAD = "0010"
VERSION_TABLE = "lexacq_version"
