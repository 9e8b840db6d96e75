"""The eight proper-noun tables. Each holds the best-supported value of an attribute; `Attribute` has them all."""

from datetime import date

from sqlmodel import Field

from lexacq.store.tables.base import Row, link_to, part_of


class _Name(Row):
    entry_id: int = part_of("entry", primary_key=True)


class _Located(_Name):
    type: str | None = None
    location: str | None = None
    location_id: int | None = link_to("entry")


class Person(_Name, table=True):
    gender: str | None = None
    occupation: str | None = None
    organisation: str | None = None
    organisation_id: int | None = link_to("entry")
    nationality: str | None = None
    nationality_id: int | None = link_to("entry")


class Organisation(_Located, table=True):
    service: str | None = None


class PoliticalPlace(_Located, table=True):
    __tablename__ = "political_place"

    language: str | None = None
    language_id: int | None = link_to("entry")


class NaturalPlace(_Located, table=True):
    __tablename__ = "natural_place"


class Time(_Name, table=True):
    __tablename__ = "time_name"  # TIME is a word of SQL

    part_of: str | None = None
    located_at: str | None = None


class Product(_Name, table=True):
    kind_of: str | None = None
    made_in: str | None = None
    made_in_id: int | None = link_to("entry")


class Event(_Name, table=True):
    type: str | None = None
    place: str | None = None
    place_id: int | None = link_to("entry")
    year: str | None = None
    subject: str | None = None


class Category(_Name, table=True):
    type: str | None = None
    related_to: str | None = None
    related_to_id: int | None = link_to("entry")


NAME_TABLES: dict[str, type[Row]] = {
    "PER": Person,
    "ORG": Organisation,
    "LOC": PoliticalPlace,
    "GEO": NaturalPlace,
    "TIME": Time,
    "PRODUCT": Product,
    "EVENT": Event,
    "CATEGORY": Category,
}


class Attribute(Row, table=True):
    """A value that the news gave an attribute, with its latest sentence."""

    __table_args__ = ({"sqlite_with_rowid": False},)

    entry_id: int = part_of("entry", primary_key=True)
    name: str = Field(primary_key=True)
    value: str = Field(primary_key=True)
    witnesses: int
    first_seen: date | None  # None if all its documents are undated
    last_seen: date | None
    document_id: int = part_of("document", index=True)
    sentence_start: int
    sentence_end: int


class Reference(Row, table=True):
    """The index of the names that an entry's attributes have as values, by which a new entry finds who meant it."""

    __table_args__ = ({"sqlite_with_rowid": False},)

    code: int = Field(primary_key=True)  # a hash of the value's key
    entry_id: int = part_of("entry", primary_key=True, index=True)
