"""Asks the index which documents may have a given form of a word."""

from tantivy import Occur, Query

from lexacq.searching.index import SCHEMA, Index
from lexacq.searching.keys import key_of

#: Documents that are given for each form. The first may have a homograph's.
FOR_EACH = 2


def documents_with_forms(index: Index, lemma: str, forms: list[set[str]]) -> list[list[int]]:
    """For each form, given as its spellings, the ids of a few Arabic documents that have it and the lemma."""
    searcher, has_lemma = index.searcher(), Query.term_query(SCHEMA, "ar", key_of(lemma), "basic")
    found = []
    for spellings in forms:
        has_form = Query.term_set_query(SCHEMA, "ar", [key_of(spelling) for spelling in spellings])
        hits = searcher.search(Query.boolean_query([(Occur.Must, has_lemma), (Occur.Must, has_form)]), FOR_EACH, False)
        numbers = searcher.fast_field_values("id", [address for _, address in hits.hits])
        found.append([int(number or 0) for number in numbers])
    return found
