from tests.databases import db, new_lexicon, postgresql  # noqa: F401
