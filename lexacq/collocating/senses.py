"""Which words of a corpus a user means."""

from collections.abc import Callable, Iterable
from typing import NamedTuple

from lexacq.arabic.entries import NAME_PART, Entry
from lexacq.arabic.grammar import Grammar
from lexacq.arabic.script.letters import ARTICLE, entry_key, name_key, spelling, unvowelled, with_marks
from lexacq.arabic.script.vowels import outline
from lexacq.collocating.corpus import Corpus, Word
from lexacq.store import entry_evidence, entry_queries
from lexacq.store.database import Database
from lexacq.store.entries import read_entries

#: The spellings of a learned word or name that are looked for.
MOST_SPELLINGS = 20
#: A lemma with less than this share of the uses of its commonest homograph is mostly the tagger's mistake.
LEAST_SHARE = 0.05


class Sense(NamedTuple):
    """A lemma, and the words of the corpus that are uses of it."""

    lemma: str
    pos: str
    words: frozenset[int]

    def frequency(self, corpus: Corpus) -> int:
        return int(corpus.frequencies[list(self.words)].sum())


def sense_of(entry: Entry, corpus: Corpus, database: Database) -> Sense:
    """Documents that were read before an entry was learned or corrected have it as the tagger then guessed it."""
    same = [n for n in corpus.spelt(entry_key(entry.lemma)) if corpus.word(n) == (entry.lemma, entry.pos)]
    if entry.status == "seed" and entry.pos != "PROPN" and same:
        return Sense(entry.lemma, entry.pos, frozenset(same))
    forms = [entry.lemma, *(stem.form for stem in entry.stems if stem.groups != NAME_PART)]
    with database.read() as connection:
        forms += entry_evidence.commonest_spellings(connection, entry.id, MOST_SPELLINGS)
    forms += [ARTICLE + entry.lemma] * (entry.pos == "PROPN")
    spelt = {number: corpus.word(number) for key in set(map(entry_key, forms)) for number in corpus.spelt(key)}
    guessed = [number for number, word in spelt.items() if word.lemma == unvowelled(word.lemma)]
    if entry.pos == "PROPN" or entry.status == "seed":
        guessed = [number for number in guessed if spelt[number].pos == entry.pos]
    else:  # the guess may have been another part of speech, but a name is another word
        guessed = [number for number in guessed if spelt[number].pos != "PROPN"]
    written = Word(ARTICLE + unvowelled(entry.lemma), "PROPN")
    lemma = written.lemma if entry.pos == "PROPN" and written in spelt.values() else entry.lemma
    return Sense(lemma, entry.pos, frozenset((*same, *guessed)))


def senses_of(
    word: str, pos: str | None, corpus: Corpus, database: Database, grammar: Callable[[], Grammar]
) -> list[Sense]:
    """The commonest first. Vowels tell homographs apart, and a form stands for its lemmas where it is none itself."""
    vowelled = " ".join(with_marks(word).split())
    letters = spelling(vowelled)
    senses = _spelt(letters, corpus, database)
    senses = [sense for sense in senses if spelling(sense.lemma) == letters] or senses
    if vowelled != letters:
        senses = [sense for sense in senses if outline(sense.lemma) == outline(vowelled)] or senses
    if letters.startswith(ARTICLE):
        bare = _spelt(letters[len(ARTICLE) :], corpus, database)
        senses = _in_use([*senses, *(sense for sense in bare if sense.pos != "VERB")])
    if not senses and " " not in letters:
        senses = _in_use(sense_of(entry, corpus, database) for entry in _analysed(letters, database, grammar()))
    uses = {sense: sense.frequency(corpus) for sense in senses if pos in (None, sense.pos)}
    common = [sense for sense in uses if uses[sense] >= LEAST_SHARE * max(uses.values())]
    return sorted(common, key=lambda sense: (-uses[sense], sense.lemma, sense.pos))


def _spelt(letters: str, corpus: Corpus, database: Database) -> list[Sense]:
    key = entry_key(letters)
    with database.read() as connection:
        entries = read_entries(connection, ids=[found.id for found in entry_queries.with_keys(connection, [key])])
    senses = _in_use(sense_of(entry, corpus, database) for entry in entries if entry.status != "rejected")
    taken = {number for sense in senses for number in sense.words}
    # Words that no entry has. Their spellings with and without a hamza are one word, under the commonest.
    others: dict[Word, list[int]] = {}
    for number in sorted(set(corpus.spelt(key)) - taken, key=lambda n: (-corpus.frequencies[n], corpus.word(n))):
        lemma, pos = corpus.word(number)
        others.setdefault(Word(name_key(lemma), pos), []).append(number)
    return senses + [Sense(*corpus.word(numbers[0]), frozenset(numbers)) for numbers in others.values()]


def _in_use(senses: Iterable[Sense]) -> list[Sense]:
    """Without those whose uses are all another's: a place and a club of one name are one word to the links."""
    kept: list[Sense] = []
    for sense in sorted(senses, key=lambda sense: -len(sense.words)):
        if sense.words and not any(sense.words <= other.words for other in kept):
            kept.append(sense)
    return kept


def _analysed(letters: str, database: Database, grammar: Grammar) -> list[Entry]:
    from lexacq.arabic.morphology.token_analyser import TokenAnalyser
    from lexacq.store.snapshots import load_snapshot

    known = TokenAnalyser(grammar, load_snapshot(database, grammar)).read(letters).known
    return list(dict.fromkeys(reading.entry for reading in known))
