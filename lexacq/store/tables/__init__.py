"""The schema. docs/lexicon.md describes it; `db/` migrates it, and a test holds the two equal."""

from lexacq.store.tables.base import metadata
from lexacq.store.tables.corpus import (
    Deferred,
    Document,
    Evidence,
    Example,
    Failure,
    Feed,
    Fingerprint,
    Observation,
    Pause,
    Rereading,
    RunRow,
    Usage,
)
from lexacq.store.tables.dictionaries import Dictionary, Translation
from lexacq.store.tables.entries import (
    Derivation,
    EntryChange,
    EntryRow,
    Expression,
    History,
    Lexicon,
    Noun,
    Particle,
    Removal,
    Stem,
    Verb,
)
from lexacq.store.tables.names import NAME_TABLES, Attribute

__all__ = [
    "NAME_TABLES",
    "Attribute",
    "Deferred",
    "Derivation",
    "Dictionary",
    "Document",
    "EntryChange",
    "EntryRow",
    "Evidence",
    "Example",
    "Expression",
    "Failure",
    "Feed",
    "Fingerprint",
    "History",
    "Lexicon",
    "Noun",
    "Observation",
    "Particle",
    "Pause",
    "Removal",
    "Rereading",
    "RunRow",
    "Stem",
    "Translation",
    "Usage",
    "Verb",
    "metadata",
]
