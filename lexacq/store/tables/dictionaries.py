"""Dictionaries that the user added for search."""

from datetime import datetime

from sqlalchemy import Index
from sqlmodel import Field

from lexacq.store.tables.base import Row, moment, part_of


class Dictionary(Row, table=True):
    id: int = Field(primary_key=True)
    name: str = Field(unique=True)
    languages: str  # joined by spaces: "es en", or "es wn" for a wordnet
    pairs: int
    added_at: datetime = moment()


class Translation(Row, table=True):
    """Two words or phrases as search keys, read in both directions. In the language "wn" a word is a synset."""

    __table_args__ = (Index(None, "target_lang", "target"), {"sqlite_with_rowid": False})

    source_lang: str = Field(primary_key=True)
    source: str = Field(primary_key=True)
    target_lang: str = Field(primary_key=True)
    target: str = Field(primary_key=True)
    dictionary_id: int = part_of("dictionary", primary_key=True)
    place: int  # among the source's translations, from 0; dictionaries give the usual ones first
