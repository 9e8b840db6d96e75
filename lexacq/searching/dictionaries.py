"""Keeps added dictionaries in the database, and looks words up in them."""

from collections import Counter
from collections.abc import Collection
from dataclasses import dataclass
from datetime import datetime

import sqlalchemy as sa

from lexacq.errors import LexacqError
from lexacq.searching.dictionary_files import WORDNET, DictionaryFile
from lexacq.searching.glosses import Weighted, offer, phrase_key
from lexacq.store import bulk
from lexacq.store import tables as t
from lexacq.store.database import Database, now

#: Longer translations are definitions and examples.
LONGEST_PHRASE = 3
#: Each later translation of a word counts this share of the one before, down to the least.
LATER, LEAST = 0.94, 0.6
#: Words remembered before the memory is emptied.
REMEMBERED = 100_000

_TRANSLATION, _DICTIONARY = t.Translation.__table__, t.Dictionary.__table__


@dataclass(frozen=True, slots=True)
class Dictionary:
    name: str
    languages: tuple[str, ...]  # "wn" stands for a wordnet's synsets
    pairs: int
    added_at: datetime


def add_dictionary(database: Database, file: DictionaryFile, shown: str) -> None:
    """It takes the place of one of the same name. A file that fails changes nothing."""
    places: dict[tuple[str, str, str, str], int] = {}
    counts: Counter[tuple[str, str, str]] = Counter()
    for source_lang, source, target_lang, target in file.pairs:
        one, other = (
            phrase_key(source, source_lang),
            target if target_lang == WORDNET else phrase_key(target, target_lang),
        )
        pair = (source_lang, one, target_lang, other)
        if one and other and max(one.count(" "), other.count(" ")) < LONGEST_PHRASE and pair not in places:
            places[pair] = 0 if target_lang == WORDNET else counts[pair[:3]]
            counts[pair[:3]] += 1
    if not places:
        raise LexacqError(f"{shown}: it has no translations")
    languages = " ".join(dict.fromkeys(lang for one, _, other in counts for lang in (one, other)))
    name = file.name.encode("utf-8", "backslashreplace").decode()
    with database.write() as connection:
        number = bulk.next_id(connection, t.Dictionary)
        connection.execute(_DICTIONARY.delete().where(_DICTIONARY.c.name == name))
        connection.execute(
            _DICTIONARY.insert().values(id=number, name=name, languages=languages, pairs=len(places), added_at=now())
        )
        rows = ((*pair, number, place) for pair, place in sorted(places.items()))
        bulk.insert(connection, t.Translation, "source_lang source target_lang target dictionary_id place", rows)


def remove_dictionary(database: Database, name: str) -> None:
    with database.write() as connection:
        if not connection.execute(_DICTIONARY.delete().where(_DICTIONARY.c.name == name)).rowcount:
            raise LexacqError(f"{database.location}: it has no dictionary {name!r}; see `lexacq dictionary list`")


def dictionaries(connection: sa.Connection) -> tuple[Dictionary, ...]:
    rows = connection.execute(sa.select(_DICTIONARY).order_by(_DICTIONARY.c.name))
    return tuple(Dictionary(row.name, tuple(row.languages.split()), row.pairs, row.added_at) for row in rows)


class Translations:
    """Looks up many words at once, and remembers them."""

    def __init__(self, database: Database, added: Collection[Dictionary]) -> None:
        self._database = database
        self.links = {(one, other) for d in added for one in d.languages for other in d.languages}
        self._known: dict[tuple[str, str], dict[str, Weighted]] = {}

    def of(self, words: Collection[str], source: str, target: str) -> dict[str, Weighted]:
        """For each word of the language `source`, its translations into `target`."""
        if (source, target) not in self.links:
            return {word: {} for word in words}
        if len(self._known) > REMEMBERED:
            self._known = {}
        if new := [word for word in words if (source, word) not in self._known]:
            self._fetch(new, source)
        return {word: self._known[source, word].get(target, {}) for word in words}

    def _fetch(self, words: list[str], lang: str) -> None:
        found: dict[tuple[str, str], dict[str, Weighted]] = {(lang, word): {} for word in words}
        c = _TRANSLATION.c
        with self._database.read() as connection:
            for near_lang, near, far_lang, far in (
                (c.source_lang, c.source, c.target_lang, c.target),
                (c.target_lang, c.target, c.source_lang, c.source),
            ):
                query = sa.select(near, far_lang, far, c.place).where(near_lang == lang, near.in_(words))
                for word, other_lang, other, place in connection.execute(query).all():
                    offer(found[lang, word].setdefault(other_lang, {}), other, max(LEAST, LATER**place))
        self._known |= found
