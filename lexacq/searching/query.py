"""Analyses a query as a document is analysed, into the concepts that it asks for."""

from dataclasses import dataclass, field
from itertools import pairwise

from lexacq.arabic.entries import NEWS, Entry
from lexacq.arabic.script.letters import has_arabic
from lexacq.searching.analysers import Analysers
from lexacq.searching.glosses import Weighted, offer, senses
from lexacq.searching.keys import key_of, keys_of
from lexacq.searching.terms import name_keys, names_in, terms_of
from lexacq.sources.language import detect_language
from lexacq.store.database import Database
from lexacq.store.entry_evidence import commonest_spellings
from lexacq.tagging.batch import Batch
from lexacq.tagging.chains.chains import bare_form, parts_of
from lexacq.tagging.chains.compounds import compounds, linker_for
from lexacq.tagging.european import LANGUAGES
from lexacq.tagging.european.lemmas import lemmas_of
from lexacq.tagging.european.tables import function_words

WORD, NAME, COMPOUND = "word", "name", "compound"
#: Of an entry's spellings in the news, the commonest are looked for; a query must stay small.
MOST_SPELLINGS = 200
#: A reading that the tagger passed over counts this much at least, since a query gives it little context.
OTHER_READING = 0.45
#: Readings that cost this much more than the cheapest are too rare to be meant.
RARE_READING = 6.0
#: Another spelling or a short form of a name, and another form of a word.
VARIANT = 0.9
#: A lemma less common than this, with a clitic, may be a name that was cut by mistake.
COMMON = 9.0
#: Each part of a German compound, beside the whole.
COMPOUND_PART = 0.7
#: Words past this many are left out: a query so long is a document pasted by mistake.
MOST_WORDS = 64

_CONTENT = frozenset(("NOUN", "PROPN", "VERB", "ADJ", "ADV", "NUM", "X"))


@dataclass(slots=True)
class Word:
    """A content word of a query."""

    label: str
    token: int
    pos: str
    lemmas: Weighted  # the keys to look up in dictionaries
    forms: Weighted  # further keys that it has in documents of its own language
    written: tuple[str, ...]  # the keys to transliterate
    senses: tuple[str, ...] = ()  # the English glosses of the reading that was chosen
    is_name: bool = False
    weight: float = 1.0


@dataclass(frozen=True, slots=True)
class Phrase:
    """A compound, head first, or a name. `words` are places in the query's words."""

    label: str
    kind: str
    words: tuple[int, ...]
    spellings: tuple[tuple[str, ...], ...] = ()  # a name's, as keys


@dataclass(slots=True)
class Analysed:
    lang: str
    words: list[Word] = field(default_factory=list)
    phrases: list[Phrase] = field(default_factory=list)


def query_language(text: str, likely: list[str]) -> str:
    """Latin words that tell nothing are English, unless only a `likely` language's dictionary has them all."""
    if (lang := detect_language(text)) in ("ar", *LANGUAGES):
        return lang
    if has_arabic(text):
        return "ar"
    words = [word for word in text.split() if word.isalpha()]
    options = ["en", *(lang for lang in likely if lang in LANGUAGES and lang != "en")]
    if len(options) == 1 or not words:
        return "en"
    return next((lang for lang in options if all(map(lemmas_of(lang).has, words))), "en")


def analyse(text: str, lang: str, analysers: Analysers, database: Database) -> Analysed:
    query = Analysed(lang)
    if lang in LANGUAGES:
        lemmas_of(lang).forms.keep()  # for the next search
    batch = next(analysers.batches([" ".join(text.split()[: 4 * MOST_WORDS])], lang, lines=True), None)
    if batch is None:
        return query
    names = list(names_in(batch, lang))
    named = {at for first, end, _ in names for at in range(first, end)}
    written = [at for at, token in enumerate(batch.tokens) if keys_of(token)]
    content = [at for at in written if _is_content(batch, at, lang)]
    places: dict[int, int] = {}
    for at in (content or written)[:MOST_WORDS]:
        places[at] = len(query.words)
        query.words.append(_word(batch, at, lang, at in named, database))
        if parts := parts_of(batch.readings[at]):
            _add_parts(query, parts, at)
    entries = {mention.first: mention.entry for mention in batch.mentions}
    for first, end, keys in names:
        if words := tuple(places[at] for at in range(first, end) if at in places):
            entry = entries.get(first)
            spellings = (keys, *map(name_keys, forms_of(entry, database) if entry else ()))
            _add_name(query, words, tuple(dict.fromkeys(filter(None, spellings))))
    whole_names = {phrase.words for phrase in query.phrases}
    for tokens in compounds(linker_for(lang).heads(batch)):
        if all(at in places for at in tokens) and (words := tuple(places[at] for at in tokens)) not in whole_names:
            query.phrases.append(Phrase("_".join(query.words[at].label for at in words), COMPOUND, words))
    return query


def forms_of(entry: Entry, database: Database) -> list[str]:
    """Its stems, and the spellings that the news gave it. Older documents were indexed under those."""
    forms = [stem.form for stem in entry.stems if stem.groups != "name-part" and entry.pos != "VERB"]
    if entry.id and (entry.source == NEWS or entry.status != "seed" or entry.pos == "PROPN"):
        with database.read() as connection:
            forms += commonest_spellings(connection, entry.id, MOST_SPELLINGS)
    return forms


def _is_content(batch: Batch, at: int, lang: str) -> bool:
    reading, token = batch.readings[at], batch.tokens[at]
    if lang == "ar":
        return reading.pos in _CONTENT and (reading.entry.source != "rules" or reading.pos == "NUM")
    listed = function_words(lang).get(reading.split.host.lower(), ())
    if len(token) > 1 and token.isupper() and not batch.segments[0].text.isupper():  # US, WHO
        return True
    return not listed or listed == ("NUM",) or (reading.pos in ("NOUN", "PROPN") and listed[0] not in ("DET", "PRON"))


def _word(batch: Batch, at: int, lang: str, in_name: bool, database: Database) -> Word:
    reading, token = batch.readings[at], batch.tokens[at]
    lemmas = {" ".join(keys_of(reading.lemma)): 1.0}
    own = terms_of(reading, token, lang) if lang == "ar" else keys_of(reading.split.host)
    forms = dict.fromkeys(own, 1.0)
    cheapest = min(option.cost for option in batch.options[at].readings)
    for odds, other in zip(batch.odds(at), batch.options[at].readings, strict=True):
        if other.pos in _CONTENT and other.entry.source != "rules":
            if lang != "ar":
                offer(lemmas, " ".join(keys_of(other.lemma)), VARIANT)
            elif odds > 0.05 or (other.cost - cheapest < RARE_READING and not other.is_guess):
                offer(lemmas, key_of(other.lemma), OTHER_READING + (1 - OTHER_READING) * odds)
    if lang == "ar" and not in_name and reading.entry.status != "seed":
        for form in forms_of(reading.entry, database):
            offer(forms, key_of(form), VARIANT)
    is_name = in_name or reading.pos == "PROPN"
    written = tuple(forms) if is_name or reading.is_guess else keys_of(bare_form(reading))
    if lang == "ar" and reading.split.classes and reading.entry.commonness < COMMON:
        # لوثر "Luther" can be read as ل and a rare word.
        forms |= dict.fromkeys(keys_of(token), VARIANT)
        written = tuple(dict.fromkeys((*written, *keys_of(token))))
    if lang == "ar" and is_name:
        lemmas |= dict.fromkeys(forms, 1.0)
    label = reading.split.host if is_name else reading.lemma
    lemmas.pop("", None)
    return Word(label, at, reading.pos, lemmas, forms, written, tuple(senses(reading.entry)), is_name)


def _add_parts(query: Analysed, parts: tuple[str, ...], token: int) -> None:
    first = len(query.words)
    for part in parts:
        key = key_of(part)
        query.words.append(Word(part, token, "NOUN", {key: 1.0}, {}, (key,), weight=COMPOUND_PART))
    for pair in pairwise(range(first, len(query.words))):
        query.phrases.append(Phrase("_".join(query.words[at].label for at in pair), COMPOUND, pair))


def _add_name(query: Analysed, words: tuple[int, ...], spellings: tuple[tuple[str, ...], ...]) -> None:
    for spelling in spellings:
        if len(spelling) == len(words):
            for at, key in zip(words, spelling, strict=True):
                offer(query.words[at].forms, key, VARIANT)
    if len(words) > 1 or any(len(spelling) > 1 for spelling in spellings):
        query.phrases.append(Phrase(" ".join(query.words[at].label for at in words), NAME, words, spellings))
