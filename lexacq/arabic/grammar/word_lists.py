"""The short lists of words and letters that rules consult."""

from collections.abc import Sequence
from dataclasses import dataclass, fields
from pathlib import Path

from lexacq.arabic.grammar.tables import read_rows
from lexacq.arabic.script.letters import ARTICLE, fold, with_marks
from lexacq.arabic.script.vowels import outline


@dataclass(frozen=True, slots=True, eq=False)
class WordLists:
    """Each list as keys. rules/word-lists.tsv says what each is for."""

    name_links: frozenset[str]
    divine_names: frozenset[str]
    post_ties: frozenset[str]
    holder_adjectives: frozenset[str]
    second_ranks: frozenset[str]
    ministers: frozenset[str]
    chiefs: frozenset[str]
    governors: frozenset[str]
    traders: frozenset[str]
    not_types: frozenset[str]
    possessions: frozenset[str]
    scope_adjectives: frozenset[str]
    dropped_heads: frozenset[str]
    state_bodies: frozenset[str]
    loose_heads: frozenset[str]
    firm_heads: frozenset[str]
    site_bodies: frozenset[str]
    product_heads: frozenset[str]
    states: frozenset[str]
    directions: frozenset[str]
    standing_meetings: frozenset[str]
    namesakes: frozenset[str]
    municipalities: frozenset[str]
    communes: frozenset[str]
    seldom_nationalities: frozenset[str]
    publishers: frozenset[str]
    name_tails: frozenset[str]
    epithets: frozenset[str]
    outlet_adjectives: frozenset[str]
    spelt_letters: frozenset[str]
    clans: frozenset[str]
    locatives: frozenset[str]
    confronting: frozenset[str]
    topical: frozenset[str]
    years: frozenset[str]
    periods: frozenset[str]
    falling_on: frozenset[str]
    speaking: frozenset[str]
    determiners: frozenset[str]
    time_nouns: frozenset[str]
    agents: frozenset[str]
    intransitive_verbs: frozenset[str]
    copulas: frozenset[str]
    governed_prepositions: frozenset[str]
    verb_particles: frozenset[str]
    relative_pronouns: frozenset[str]
    free_heads: frozenset[str]
    free_modifiers: frozenset[str]
    jussive_particles: frozenset[str]
    subjunctive_particles: frozenset[str]
    negations: frozenset[str]


def read_word_lists(folders: Sequence[Path]) -> WordLists:
    lists: dict[str, set[str]] = {field.name.replace("_", "-"): set() for field in fields(WordLists)}
    for row in read_rows(folders, "word-lists.tsv", "list word gloss"):
        lists[row.choice("list", lists)].add(fold(row.word("word")))
    return WordLists(*map(frozenset, lists.values()))


def read_confusable_letters(folders: Sequence[Path]) -> dict[str, list[str]]:
    """For each letter, those that are written for it by mistake, in order."""
    others: dict[str, set[str]] = {}
    for row in read_rows(folders, "confusable-letters.tsv", "letters why"):
        group = fold(row.word("letters"))
        for letter in group:
            others.setdefault(letter, set()).update(group.replace(letter, ""))
    return {letter: sorted(found) for letter, found in others.items()}


def read_nationalities(folders: Sequence[Path]) -> dict[str, str]:
    rows = read_rows(folders, "nationalities.tsv", "spelling seed gloss")
    return {fold(row.word("spelling")): fold(row.word("seed")) for row in reversed(list(rows))}


def read_rare_readings(folders: Sequence[Path]) -> frozenset[tuple[str, str]]:
    """Each as a host, with and without the article, and a lemma. The host of a verb that is always rare is *."""
    found = set()
    for row in read_rows(folders, "rare-readings.tsv", "form lemma"):
        forms = ["*"] if row["form"] == "*" else [row.word("form"), ARTICLE + row.word("form")]
        row.word("lemma")
        found |= {(form, outline(with_marks(row["lemma"]))) for form in forms}
    return frozenset(found)
