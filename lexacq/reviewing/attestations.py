"""Finds an entry's uses in a few of its articles, and none of a namesake's."""

from collections.abc import Collection, Iterable, Iterator, Sequence
from itertools import chain, islice, pairwise, zip_longest
from typing import TYPE_CHECKING, NamedTuple

from lexacq.arabic.entries import NAME_CLASSES, PLACE_CLASSES, Entry
from lexacq.arabic.grammar import Grammar
from lexacq.arabic.readings import Reading
from lexacq.arabic.script.letters import ARTICLE, entry_key, fold, key, name_key, spelling
from lexacq.arabic.tokenizer.sentences import Segment, segments
from lexacq.learner.evidence import Evidence, Posting
from lexacq.learner.names.votes import KEYWORD
from lexacq.learner.observations import ATTRIBUTE, NAME, VOTE, WORD, Sighting
from lexacq.learner.words.votes import AS_NAME
from lexacq.store.documents import StoredDocument
from lexacq.store.spread import Appearance

if TYPE_CHECKING:
    from lexacq.searching.analysers import Analysers
    from lexacq.tagging.batch import Batch

#: Sentences of one article that are tagged. A common word is in dozens.
SENTENCES_TAGGED = 3
#: Tokens. Those nearest to this length are tagged, since they make the best examples.
IDEAL_LENGTH = 22
#: A use that is likelier a namesake's than this is never shown.
MOST_DOUBT = 0.5
#: The tagger is surer than it should be of a name with no keyword before it, and of a spelling that two entries have.
UNANNOUNCED_DOUBT, HOMOGRAPH_DOUBT = 0.25, 0.05
#: What may stand on a name's first word.
_PROCLITICS = tuple(first + second for first in ("", "و", "ف") for second in ("", "ب", "ل", "ك"))


class Attestation(NamedTuple):
    """One use, in its sentence."""

    document: StoredDocument
    sentence: Segment
    first: int  # its tokens
    end: int
    doubt: float = 0.0  # that it is a namesake's
    is_short: bool = False  # under a short form or a misspelling, not the entry's own name
    reading: Reading | None = None  # of a word that was tagged

    @property
    def span(self) -> tuple[int, int]:
        return span_of(self.sentence, self.first, self.end)


class Lead(NamedTuple):
    """Where evidence says that an article has the entry."""

    form: Evidence
    posting: Posting
    doubt: float = 0.0


def span_of(sentence: Segment, first: int = 0, end: int | None = None) -> tuple[int, int]:
    """Where these tokens are in the text."""
    last = (end or len(sentence.tokens)) - 1
    return sentence.starts[first], sentence.starts[last] + len(sentence.tokens[last])


def varied(appearances: Iterable[Appearance], count: int) -> list[int]:
    """Documents from each outlet in turn. Those that use the entry most come first: they are about it."""
    outlets: dict[str, list[int]] = {}
    for appearance in sorted(appearances, key=lambda a: (-a.uses, -a.document)):
        outlets.setdefault(appearance.edition.outlet, []).append(appearance.document)
    return list(islice(dict.fromkeys(filter(None, chain.from_iterable(zip_longest(*outlets.values())))), count))


def leads_by_document(forms: Iterable[Evidence]) -> dict[int, list[Lead]]:
    leads: dict[int, list[Lead]] = {}
    for form in forms:
        for posting in form.postings:
            leads.setdefault(posting.document, []).append(Lead(form, posting))
    return leads


def is_short(entry: Entry, form: Evidence) -> bool:
    return form.kind in (NAME, ATTRIBUTE) and name_key(_written(form)) != entry_key(entry.lemma)


def doubt_of(entry: Entry, lead: Lead, sightings: Sequence[Sighting]) -> float:
    """That the article means a namesake, by what tagging saw in it.

    برشلونة "Barcelona" is a city and a club, and the evidence of both is filed under one of them.
    """
    own = PLACE_CLASSES if entry.name_class in PLACE_CLASSES else {entry.name_class}
    if lead.form.kind == ATTRIBUTE:
        return float(lead.form.form.split("\t")[1] not in own)
    votes = next((s.votes for s in sightings if (s.kind, s.form) == (lead.form.kind, lead.form.form)), {})
    if lead.form.kind != NAME:
        return min(votes.get(AS_NAME, 0) / (VOTE * lead.posting.uses), MOST_DOUBT)
    total = sum(votes.get(name_class, 0) for name_class in NAME_CLASSES)
    others = 1 - sum(votes.get(name_class, 0) for name_class in own) / total if total else MOST_DOUBT
    is_announced = any(votes.get(KEYWORD + name_class) for name_class in own)
    return max(others, UNANNOUNCED_DOUBT * (not is_announced))


def from_evidence(entry: Entry, document: StoredDocument, leads: Sequence[Lead], grammar: Grammar) -> list[Attestation]:
    """A posting marks one use. The article's others count too, unless it has more of the spelling than of the entry."""
    found: dict[tuple[int, int], Attestation] = {}
    for form, posting, doubt in leads:
        short, words = is_short(entry, form), _written(form).split()
        marked = key(document.text[posting.start : posting.end].split()[-1])
        spelt = []
        for sentence in sentences_with(document, {key(words[-1]), marked}, grammar):
            covered = [at for at, start in enumerate(sentence.starts) if posting.start <= start < posting.end]
            if covered:
                use = Attestation(document, sentence, covered[0], covered[-1] + 1, doubt, short)
                found.setdefault(use.span, use)
            runs = _runs(sentence, words, takes_clitics=form.kind != WORD)
            spelt += [Attestation(document, sentence, *run, doubt, short) for run in runs]
        if len(spelt) <= posting.uses and form.kind != ATTRIBUTE:
            found = {use.span: use for use in spelt} | found
    return [found[span] for span in sorted(found)]


def from_tagging(
    entry: Entry, wanted: Iterable[tuple[StoredDocument, Collection[str]]], analysers: "Analysers"
) -> list[Attestation]:
    """Takes each document with the keys that a use in it may contain. A word inside a name is no use of the word."""
    sentences = [
        (document, sentence)
        for document, cores in wanted
        for sentence in sorted(sentences_with(document, cores, analysers.grammar), key=_awkwardness)[:SENTENCES_TAGGED]
    ]
    texts = [document.text[slice(*span_of(sentence))] for document, sentence in sentences]
    found = []
    for batch in analysers.batches(texts, "ar", lines=True) if texts else ():
        uses = _tagged_uses(entry, batch)
        for number, (first, end) in zip(batch.documents, pairwise(batch.bounds), strict=True):
            found += [
                Attestation(*sentences[number], at - first, stop - first, doubt, reading=batch.readings[at])
                for at, stop, doubt in uses
                if first <= at < end
            ]
    return found


def cores_of(entry: Entry) -> set[str]:
    """Letters that every form of it has, whatever its clitics."""
    forms = [stem.form for stem in entry.stems] or [entry.lemma]
    return {core(max(key(form).split(), key=len)) for form in forms}


def core(letters: str) -> str:
    """Without those that a clitic may change: the last of مدرسه in مدرستها, the first of الذي in للذي."""
    letters = letters[1:] if letters.startswith(ARTICLE) else letters
    return letters[:-1] if len(letters) > 2 and letters[-1] in "هياءن" else letters


def sentences_with(document: StoredDocument, cores: Collection[str], grammar: Grammar) -> Iterator[Segment]:
    """Those in which a token has one of these keys in it. Only the paragraphs that do are cut into tokens."""
    start = 0
    for line in document.text.split("\n"):
        letters = fold(spelling(line))
        present = [own for own in cores if own in letters]
        for sentence in segments(line, grammar.abbreviations) if present else ():
            keys = " ".join(map(key, sentence.tokens))
            if any(own in keys for own in present):
                yield Segment(document.text, sentence.tokens, [start + at for at in sentence.starts])
        start += len(line) + 1


class _Tagged(NamedTuple):
    first: int
    end: int
    doubt: float


def _tagged_uses(entry: Entry, batch: "Batch") -> list[_Tagged]:
    named = {at for mention in batch.mentions for at in range(mention.first, mention.end)}
    uses = [
        _Tagged(at, at + 1, _doubt_at(entry, batch, at))
        for at, reading in enumerate(batch.readings)
        if reading.entry.id == entry.id and at not in named
    ]
    uses += [_Tagged(match.first, match.last + 1, 0.0) for match in batch.idioms if match.entry.id == entry.id]
    for mention in batch.mentions if entry.pos == "PROPN" else ():
        alone = batch.readings[mention.first].entry if mention.end == mention.first + 1 else None
        if (meant := mention.entry or alone) and meant.id == entry.id:
            doubt = (
                1.0 if entry.name_class not in ("", mention.name_class) else UNANNOUNCED_DOUBT * (not mention.trigger)
            )
            uses.append(_Tagged(mention.first, mention.end, doubt))
    return sorted(uses)


def _doubt_at(entry: Entry, batch: "Batch", at: int) -> float:
    """The probability of the token's other entries. العلم is "science" and "the flag", where العلوم can only be one."""
    odds = list(zip(batch.odds(at), batch.options[at].readings, strict=True))
    rivals = [share for share, reading in odds if reading.entry.id != entry.id and not reading.is_guess]
    return max(sum(rivals), HOMOGRAPH_DOUBT * bool(rivals), MOST_DOUBT * bool(batch.readings[at].fault))


def _awkwardness(sentence: Segment) -> int:
    return abs(len(sentence.tokens) - IDEAL_LENGTH)


def _written(form: Evidence) -> str:
    return form.form.partition("\t")[0]


def _runs(sentence: Segment, words: Sequence[str], takes_clitics: bool) -> Iterator[tuple[int, int]]:
    """The first token and the end of each run that spells these words."""
    keys, (head, *rest) = list(map(key, sentence.tokens)), list(map(key, words))
    heads = {clitics + head for clitics in _PROCLITICS} if takes_clitics else {head}
    heads |= {spelt.replace(f"ل{ARTICLE}", "لل", 1) for spelt in heads}
    for at, own in enumerate(keys):
        if own in heads and keys[at + 1 : at + len(words)] == rest:
            yield at, at + len(words)
