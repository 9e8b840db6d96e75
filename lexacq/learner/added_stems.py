"""The stems that the news adds to a seed word: the plural زبناء to زبون "customer", فوسفاط to فوسفات.

The learner notes with each form that it files what that would add. A stem is added once enough documents agree.
"""

from collections.abc import Mapping

from lexacq.arabic.entries import Entry, Stem
from lexacq.arabic.morphology.declension import has_both_genders, plural_stems, variant_stems
from lexacq.arabic.script.letters import fold, unvowelled

#: Before the stem, in such a note.
PLURAL, VARIANT = "plural:", "variant:"
#: What is in fewer documents may be one writer's slip.
FEWEST_DOCUMENTS = 3


def added_stems(seed: Entry, notes: Mapping[str, int]) -> tuple[Stem, ...]:
    """`notes` has the documents of each."""
    attested = sorted(note for note, documents in notes.items() if documents >= FEWEST_DOCUMENTS)
    stems = [*plural_stems([note.removeprefix(PLURAL) for note in attested if note.startswith(PLURAL)])]
    for variant in (note.removeprefix(VARIANT) for note in attested if note.startswith(VARIANT)):
        stems += variant_stems(variant, seed.pos == "ADJ" or has_both_genders(seed))
    listed = {fold(unvowelled(stem.form)) for stem in seed.stems}
    return tuple(stem for stem in stems if fold(stem.form) not in listed)
