"""The lexicon's database, on SQLite or PostgreSQL. No language stage imports it."""
