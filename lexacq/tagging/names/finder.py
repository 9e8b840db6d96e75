"""Combines the model, the keyword grammar, the lexicon and the article itself into one set of names."""

from bisect import insort
from collections.abc import Sequence

import numpy as np

from lexacq.arabic.grammar import Grammar
from lexacq.arabic.readings import Reading
from lexacq.arabic.script.letters import ARTICLE, key, name_key
from lexacq.arabic.snapshot import Snapshot
from lexacq.arabic.typefinder.phrase_grammar import REACH, Trigger, find_trigger, keyword_of
from lexacq.tagging.batch import Batch
from lexacq.tagging.names.article import repeat_names
from lexacq.tagging.names.gazetteer import Listed
from lexacq.tagging.names.learned import learned_mentions
from lexacq.tagging.names.mentions import BY_KEYWORD, BY_LEXICON, Mention, name_text
from lexacq.tagging.names.name_readings import read_as_name
from lexacq.tagging.reading_table import PerReading

#: What a rule's finding is worth beside the model's probabilities.
KEYWORD_CONFIDENCE, LEXICON_CONFIDENCE = 0.6, 0.8
#: Below this the model's class yields to the keyword just before the name.
UNSURE = 0.7
#: An unknown token that the context model finds this likely to be a common word is one, whatever the names model says.
SURE_WORD = 0.95
#: A name is also a common word if that reading costs at most this much more.
ALSO_A_WORD = 0.5

_FUNCTION_WORDS = frozenset(("PUNCT", "SYM", "ADP", "CCONJ", "SCONJ", "PRON", "DET", "PART", "AUX"))


class NameFinder:
    def __init__(self, grammar: Grammar, snapshot: Snapshot) -> None:
        self._grammar, self._snapshot = grammar, snapshot
        self._is_given_name = PerReading(lambda r, _: r.pos == "PROPN" and not r.is_guess and not r.entry.name_class)
        self._is_name = PerReading(lambda reading, _: reading.pos == "PROPN")

    def find(self, batch: Batch, listed: Sequence[Listed], proposed: list[Mention] | None) -> None:
        """Fills in the batch's names and retags their words. `proposed` is the model's, or None without one."""
        mentions = [whole for mention in proposed or () for whole in self._tidied(batch, mention)]
        owners = _owners(batch, mentions)
        if proposed is None:
            mentions += self._listed(
                batch, [m for m in listed if m.end > m.first + 1 and m.entry.status != "learned"], owners, True
            )
        mentions += self._announced(batch, owners, rules_only=proposed is None)
        batch.witnessed = sorted(mentions, key=lambda mention: mention.first)
        mentions += self._listed(batch, [m for m in listed if m.entry.status != "learned"], owners, proposed is None)
        mentions += learned_mentions(batch, listed, owners, self._trigger)
        mentions = sorted(
            (mention for mention in mentions if owners[mention.first] is mention), key=lambda mention: mention.first
        )
        for mention in mentions:
            read_as_name(batch, mention)
        for mention in repeat_names(batch, mentions, owners):
            read_as_name(batch, mention)
            mentions.append(mention)
        if proposed is not None:
            self._release_words(batch, _owners(batch, mentions))
        if rejected := self._snapshot.rejected_names:
            mentions = [
                m
                for m in mentions
                if f"{name_key(name_text(m, batch.readings, batch.options))} {m.name_class}" not in rejected
            ]
        batch.mentions = sorted(mentions, key=lambda mention: mention.first)

    def _release_words(self, batch: Batch, owners: list[Mention | None]) -> None:
        """A given name that is also a common word, such as أمل "hope", is that word unless it is part of a name."""
        for at in np.flatnonzero(batch.values(self._is_given_name)).tolist():
            if owners[at] is None:
                ceiling = batch.readings[at].cost + ALSO_A_WORD
                words = [
                    (odds, -r.cost, n)
                    for n, (odds, r) in enumerate(zip(batch.odds(at), batch.options[at].readings, strict=True))
                    if r.pos != "PROPN" and r.cost < ceiling and not r.is_guess and not r.fault
                ]
                if words:
                    batch.retag(at, batch.options[at].readings[max(words)[2]])

    def add_expressions(self, batch: Batch) -> None:
        """Some multiword expressions are names too, such as كانون الثاني "January"."""
        named = [match for match in batch.idioms if match.entry.name_class]
        owners = _owners(batch, batch.mentions) if named else []
        for match in named:
            if not any(owners[match.first : match.last + 1]):
                mention = Mention(
                    match.first,
                    match.last + 1,
                    match.entry.name_class,
                    LEXICON_CONFIDENCE,
                    BY_LEXICON,
                    entry=match.entry,
                )
                insort(batch.mentions, mention, key=lambda mention: mention.first)

    def _trigger(self, batch: Batch, at: int) -> Trigger | None:
        start = batch.sentence_starts[at]
        quoted = at > start and batch.tokens[at - 1] in '«"“('
        if batch.readings[at].split.before and batch.readings[at].split.before[0].kind != "word":
            return None
        trigger = find_trigger(self._grammar, batch.readings[max(start, at - REACH) : at - quoted])
        return trigger if trigger and trigger.keyword else None

    def _tidied(self, batch: Batch, mention: Mention) -> list[Mention]:
        """The model's span without stray edges, and cut where a conjunction starts another name."""
        readings, first, end = batch.readings, mention.first, mention.end
        while first < end and readings[first].pos in ("PUNCT", "SYM"):
            first += 1
        while (
            end > first + 1
            and readings[end - 1].pos in _FUNCTION_WORDS
            and len(batch.tokens[end - 1]) < 4
            and (mention.name_class != "PER" or readings[end - 1].pos == "PUNCT")
        ):
            end -= 1
        if mention.name_class == "PER":  # a title is no part of a name
            while end > first + 1 and self._is_title(readings[first]):
                first += 1
        elif end > first + 1 and self._is_stray_nationality(batch, first, end):
            end -= 1
        if first < end and mention.confidence < UNSURE and _is_plainly_a_word(batch, first, end == first + 1):
            return []
        is_word = end == first + 1 and _word_share(batch, first) > min(mention.confidence, SURE_WORD)
        if is_word and (readings[first].pos == "ADJ" or not self._trigger(batch, first)):
            return []
        if end == first + 2 and _is_new_adjective(batch, first + 1) and readings[first].pos == "NOUN":
            return []
        cuts = [first] if first < end else []
        if mention.name_class in ("PER", "LOC"):
            cuts += [at for at in range(first + 1, end) if _starts_another(batch, at)]
        found = []
        for start, stop in zip(cuts, [*cuts[1:], end], strict=False):
            trigger = self._trigger(batch, start)
            name_class = mention.name_class
            if trigger and trigger.distance == 1:
                announced = trigger.rule.name_class
                if (name_class, announced) == ("LOC", "GEO") or (mention.confidence < UNSURE and announced != "PER"):
                    name_class = announced
            head = keyword_of(self._grammar, readings[start]) if name_class == "GEO" else None
            if head and head.kind == "political-place":  # one corpus files ports under bodies of water
                name_class = "LOC"
            found.append(Mention(start, stop, name_class, mention.confidence, mention.found_by, trigger))
        return found

    def _is_title(self, reading: Reading) -> bool:
        keyword = keyword_of(self._grammar, reading)
        return keyword is not None and keyword.kind in ("title", "job") and reading.split.host.startswith(ARTICLE)

    def _is_stray_nationality(self, batch: Batch, first: int, end: int) -> bool:
        """In فيورنتينا الإيطالي "Italy's Fiorentina" the adjective describes the name; البنك السعودي includes it."""
        last, head = batch.readings[end - 1], keyword_of(self._grammar, batch.readings[first])
        if last.pos != "ADJ" or key(last.lemma) not in self._snapshot.countries or (head and head.inside):
            return False
        return batch.readings[end - 2].pos == "PROPN" and (
            batch.readings[end - 2].is_guess or not batch.tokens[end - 2].startswith(ARTICLE)
        )

    def _announced(self, batch: Batch, owners: list[Mention | None], rules_only: bool) -> list[Mention]:
        """Names that a keyword announces and nothing else has found: the chain of name words after it."""
        found = []
        readings, links = batch.readings, self._grammar.lists.name_links
        for at in np.flatnonzero(batch.values(self._is_name)).tolist():
            if owners[at] or not (rules_only or batch.options[at].is_open) or readings[at].entry.name_class == "TIME":
                continue
            trigger = self._trigger(batch, at)
            if trigger is None or (not rules_only and trigger.distance > 1):
                continue
            name_class = trigger.rule.name_class
            if (
                readings[at].entry.status == "seed"
                and readings[at].entry.name_class not in ("", name_class)
                and name_class != "GEO"
            ):
                continue  # رئيس فرنسا "the president of France" names no person
            end = at + 1
            while end < batch.sentence_ends[at] and owners[end] is None and _continues(batch, end, name_class, links):
                end += 1
            found.append(Mention(at, end, name_class, KEYWORD_CONFIDENCE, BY_KEYWORD, trigger))
            owners[at:end] = [found[-1]] * (end - at)
        return found

    def _listed(
        self, batch: Batch, listed: Sequence[Listed], owners: list[Mention | None], rules_only: bool
    ) -> list[Mention]:
        """The lexicon's names. The model has already weighed the seed's; a person's decision overrules it."""
        found = []
        for first, end, entry in sorted(listed, key=lambda match: (match.first - match.end, match.first)):
            rival = owners[first]
            if rival and (rival.first, rival.end) == (first, end):
                overruled = entry.status == "approved"
                if rival.name_class == entry.name_class:
                    rival.entry = entry
                if (
                    rival.name_class == entry.name_class
                    or rival.found_by == BY_LEXICON
                    or not (overruled or entry.name_class == "TIME")
                ):
                    continue
            elif entry.status == "seed" and not rules_only and entry.name_class != "TIME":
                continue
            elif end == first + 1:
                if rival or not (
                    batch.readings[first].pos == "PROPN" or (batch.options[first].is_open and entry.status != "seed")
                ):
                    continue
            elif any(
                other and (other.first < first or other.end > end or other.found_by == BY_LEXICON)
                for other in owners[first:end]
            ):
                continue
            mention = Mention(
                first, end, entry.name_class, LEXICON_CONFIDENCE, BY_LEXICON, self._trigger(batch, first), entry
            )
            owners[first:end] = [mention] * (end - first)
            found.append(mention)
        return found


def _owners(batch: Batch, mentions: list[Mention]) -> list[Mention | None]:
    owners: list[Mention | None] = [None] * len(batch.tokens)
    for mention in mentions:
        owners[mention.first : mention.end] = [mention] * (mention.end - mention.first)
    return owners


def _is_plainly_a_word(batch: Batch, at: int, alone: bool) -> bool:
    """Whether the context model is sure of a reading that begins no name."""
    reading = batch.readings[at]
    if alone and reading.pos in _FUNCTION_WORDS:
        return True
    return (
        not reading.is_guess
        and (reading.pos == "VERB" or bool(reading.split.after))
        and bool(batch.confidences[at] > 0.9)
    )


def _word_share(batch: Batch, at: int) -> float:
    """How likely the context model finds it that an unknown token is a common word. It has seen far more of those."""
    options = batch.options[at]
    reading = batch.readings[at]
    is_bare_guess = reading.is_guess and reading.pos == "NOUN" and reading.split.host == reading.lemma
    if not options.is_open or reading.pos == "PROPN" or is_bare_guess:  # no affix tells فيسبوك from a loan
        return 0.0
    return sum(odds for odds, reading in zip(batch.odds(at), options.readings, strict=True) if reading.pos != "PROPN")


def _is_new_adjective(batch: Batch, at: int) -> bool:
    """An indefinite adjective describes a kind of thing, and names none: هجمات سيبرانية "cyber attacks"."""
    reading = batch.readings[at]
    return reading.pos == "ADJ" and "Definite=Ind" in reading.features and _word_share(batch, at) > SURE_WORD


def _starts_another(batch: Batch, at: int) -> bool:
    reading = batch.readings[at]
    joined = bool(reading.split.before) and reading.split.before[0].kind == "conjunction"
    return joined and reading.pos == "PROPN" and bool(batch.confidences[at] > 0.9)


def _continues(batch: Batch, at: int, name_class: str, links: frozenset[str]) -> bool:
    """Whether a token goes on with the name before it: محمد بن سلمان آل سعود."""
    reading = batch.readings[at]
    if name_class == "PER" and batch.options[at].spelling.isalpha():
        if name_key(batch.options[at - 1].spelling) in links or (
            name_key(batch.options[at].spelling) in links and at + 1 < batch.sentence_ends[at]
        ):
            return True
        if batch.options[at].is_open and not reading.split.before and batch.options[at].spelling.startswith(ARTICLE):
            return reading.is_guess
        if not reading.split.classes and any(
            r.pos == "PROPN" and not r.is_guess and not r.entry.name_class and r.cost < reading.cost + 2.5
            for r in batch.options[at].readings
        ):
            return reading.pos in ("PROPN", "NOUN", "ADJ")
    return reading.pos == "PROPN" and not reading.split.classes and reading.entry.name_class in ("", name_class)
