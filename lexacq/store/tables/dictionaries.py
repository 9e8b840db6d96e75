"""Bilingual dictionaries that the user added for search."""

from datetime import datetime

from sqlmodel import Field

from lexacq.store.tables.base import Row, moment, part_of


class Dictionary(Row, table=True):
    id: int = Field(primary_key=True)
    name: str = Field(unique=True)
    added_at: datetime = moment()


class Translation(Row, table=True):
    dictionary_id: int = part_of("dictionary", primary_key=True)
    source_lang: str = Field(primary_key=True)
    source: str = Field(primary_key=True)
    target_lang: str = Field(primary_key=True)
    target: str = Field(primary_key=True)
