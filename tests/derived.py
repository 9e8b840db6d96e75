"""Stores a derived word and a loan as the learner does, for tests that must not depend on what it makes of a text.

Both are made up, so that no seed has them.
"""

from lexacq.arabic.entries import NEWS, Entry
from lexacq.arabic.morphology.declension import regular_stems, variant_stems
from lexacq.store.changes import mark_changed
from lexacq.store.database import Database
from lexacq.store.entries import insert_entries

BASE, HOST, BARE_HOST = "تَزَرْقَل", "مُتَزَرْقِل", "متزرقل"
LOAN, VARIANT = "غالوستي", "غلوستي"


def add_derived(db):
    """Returns the ids of the base and of the word that is derived from it."""
    learned = {"source": NEWS, "status": "learned", "commonness": 8.0}
    base = Entry(BASE, "VERB", source="buckwalter")
    host = Entry(
        HOST, "NOUN", regular_stems(HOST, True), derivation="active participle", vowels_derived=True, **learned
    )
    loan = Entry(LOAN, "ADJ", regular_stems(LOAN, True) + variant_stems(VARIANT, True), gloss="galostic", **learned)
    with Database.open(db) as database, database.write() as connection:
        insert_entries(connection, [base])
        host.base_id = base.id
        insert_entries(connection, [host, loan])
        mark_changed(connection, by_person=True)
    return base.id, host.id
