"""The main table, the tables for nouns, verbs and particles, stems, and what people did to them."""

from datetime import date, datetime

from sqlalchemy import Index, UniqueConstraint, false
from sqlmodel import Field

from lexacq.arabic.entries import NAME_CLASSES, STATUSES, WORD_CLASSES
from lexacq.store.tables.base import Row, link_to, moment, one_of, part_of


class Lexicon(Row, table=True):
    """One row. Every writer updates it first, which makes writers take turns on either database."""

    id: int = Field(primary_key=True)
    identity: str
    created_at: datetime = moment()
    #: Random marks that change when people's or the learner's entries do. Cached snapshots are named by them.
    base_version: str
    learned_version: str
    #: An entry's number is never given out twice, since exports carry it.
    next_entry_id: int
    #: See lexacq.store.seed_record.
    seed_version: str = Field(default="", sa_column_kwargs={"server_default": ""})
    seeded_at: datetime | None = moment(nullable=True)
    left_out: str | None = None  # a JSON list of lemmas
    #: See lexacq.store.relearning.
    learner_version: int = Field(default=1, sa_column_kwargs={"server_default": "1"})
    advised_version: int = Field(default=1, sa_column_kwargs={"server_default": "1"})
    rereading_mark: str = Field(default="", sa_column_kwargs={"server_default": ""})
    #: False until a run has packed and linked the evidence of an earlier release.
    evidence_linked: bool = Field(default=False, sa_column_kwargs={"server_default": false()})


class EntryRow(Row, table=True):
    """A word, a multiword expression or a name."""

    __tablename__ = "entry"
    __table_args__ = (
        UniqueConstraint("lemma", "pos", "name_class"),
        Index("ix_entry_status_name_class_documents", "status", "name_class", "documents"),  # queues and lists
        one_of("status", STATUSES),
        one_of("pos", (*WORD_CLASSES, "PROPN")),
        one_of("name_class", ("", *NAME_CLASSES)),
    )

    id: int = Field(primary_key=True)
    lemma: str
    key: str = Field(index=True)  # the lemma without vowels and the letters that writers confuse
    pos: str
    name_class: str = ""  # empty for a word, and for a name that nothing has classified
    status: str = Field(index=True)
    source: str
    gloss: str = ""
    root: str = Field(default="", index=True)
    pattern: str = ""
    commonness: float = 0.0

    # What the evidence says
    confidence: float | None = None
    frequency: int = 0
    documents: int = 0
    witnesses: int = 0
    outlets: int = 0
    first_seen: date | None = None
    last_seen: date | None = None
    reason: str = ""
    #: What the learner proposed it as. It outlives corrections, so that the same proposal is not made again.
    basis: str = Field(default="", index=True)
    #: A checksum of all that the learner wrote, so that it rewrites only what has changed.
    checksum: int = 0
    first_run_id: int | None = link_to("run")
    learned_run_id: int | None = link_to("run")

    # What people did
    edited: bool = False  # a person changed it, so runs update its counts and nothing else
    merged_into_id: int | None = link_to("entry")
    revision: int = 1  # goes up with every change but of counts; a reviewer's edit names the one that they saw
    changed_at: datetime = moment()


class Noun(Row, table=True):
    """Nouns and adjectives."""

    __table_args__ = (one_of("gender", ("", "Masc", "Fem")),)

    entry_id: int = part_of("entry", primary_key=True)
    gender: str = ""
    inflection: str = ""  # how it makes its plural: broken, ون, ات or none


class Verb(Row, table=True):
    entry_id: int = part_of("entry", primary_key=True)
    inflection: str = ""  # its perfect and imperfect, as patterns


class Particle(Row, table=True):
    """Every other class of word."""

    __table_args__ = (one_of("governs", ("", "noun", "verb")),)

    entry_id: int = part_of("entry", primary_key=True)
    governs: str = ""


class Expression(Row, table=True):
    entry_id: int = part_of("entry", primary_key=True)
    rule: str  # as in rules/idioms.tsv


class Derivation(Row, table=True):
    """How a word is made from another, or from its root. See lexacq.store.derivations."""

    entry_id: int = part_of("entry", primary_key=True)
    base_id: int | None = link_to("entry")
    kind: str  # such as "active participle"
    vowels_derived: bool  # no source or person gave the lemma its vowels


class Stem(Row, table=True):
    """A shape of a word, or a spelling or short form of a name."""

    __table_args__ = ({"sqlite_with_rowid": False},)

    entry_id: int = part_of("entry", primary_key=True)
    place: int = Field(primary_key=True)
    form: str
    key: str = Field(index=True)
    affix_groups: str
    features: str = ""


class History(Row, table=True):
    """One change by a person to one entry. The rows of one action are made, and undone, together."""

    id: int | None = Field(default=None, primary_key=True)
    action_id: int = Field(index=True)
    entry_id: int = Field(index=True)  # no foreign key: undoing an addition removes the entry, and its history stays
    action: str
    reviewer: str
    made_at: datetime = moment()
    comment: str = ""
    before: str = ""  # the entry as JSON; empty if it did not exist
    after: str = ""
    undone_by: int | None = None  # the action that undid it


class Setback(Row, table=True):
    """One of the learner's entries before a run withdrew, renamed or demoted it. See lexacq.store.setbacks."""

    __table_args__ = ({"sqlite_with_rowid": False},)

    run_id: int = part_of("run", primary_key=True)
    entry_id: int = Field(primary_key=True)
    lemma: str
    pos: str
    name_class: str
    first_run_id: int | None = None
    learned_run_id: int | None = None
    revision: int
    usage: bytes | None = None  # its rows of that table, if it was removed


class Removal(Row, table=True):
    """An entry that is gone, as it last was. Of one removed before this table was there, only the id is known."""

    entry_id: int = Field(primary_key=True, sa_column_kwargs={"autoincrement": False})
    lemma: str
    pos: str
    name_class: str
    status: str
    removed_at: datetime = moment(index=True)


class EntryChange(Row, table=True):
    """A step from one `Lexicon.learned_version` to the next. See lexacq.store.changes."""

    __tablename__ = "entry_change"

    id: int = Field(primary_key=True, sa_column_kwargs={"autoincrement": False})
    before: str
    after: str
    by_person: bool
    entries: str  # their ids, joined by spaces
