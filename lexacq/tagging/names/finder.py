"""Combines the model, the keyword grammar, the lexicon and the article itself into one set of names."""

from bisect import insort
from collections.abc import Sequence
from functools import partial

import numpy as np

from lexacq.arabic.grammar import Grammar
from lexacq.arabic.script.letters import ARTICLE, name_key
from lexacq.arabic.snapshot import Snapshot
from lexacq.tagging.batch import Batch
from lexacq.tagging.names.article import repeat_names
from lexacq.tagging.names.gazetteer import Listed
from lexacq.tagging.names.learned import learned_mentions
from lexacq.tagging.names.mentions import BY_KEYWORD, BY_LEXICON, Mention, name_text
from lexacq.tagging.names.name_readings import read_as_name, read_as_word
from lexacq.tagging.names.persons import may_be_origin, whole_persons
from lexacq.tagging.names.tidier import Tidier, trigger_before
from lexacq.tagging.reading_table import PerShape

#: What a rule's finding is worth beside the model's probabilities.
KEYWORD_CONFIDENCE, LEXICON_CONFIDENCE = 0.6, 0.8


class NameFinder:
    def __init__(self, grammar: Grammar, snapshot: Snapshot) -> None:
        self._grammar, self._snapshot = grammar, snapshot
        self._tidier = Tidier(grammar, snapshot)
        self._is_name = PerShape(lambda reading: reading.pos == "PROPN")

    def find(self, batch: Batch, listed: Sequence[Listed], proposed: list[Mention] | None) -> None:
        """Fills in the batch's names and retags their words. `proposed` is the model's, or None without one."""
        mentions = whole_persons(batch, self._tidier.tidied(batch, proposed or ()), self._grammar.lists)
        owners = _owners(batch, mentions)
        if proposed is None:
            mentions += self._listed(
                batch, [m for m in listed if m.end > m.first + 1 and m.entry.status != "learned"], owners, True
            )
        mentions += self._announced(batch, owners, rules_only=proposed is None)
        batch.witnessed = sorted(mentions, key=lambda mention: mention.first)
        mentions += self._listed(batch, [m for m in listed if m.entry.status != "learned"], owners, proposed is None)
        mentions += learned_mentions(batch, listed, owners, partial(trigger_before, self._grammar))
        mentions = sorted(
            (mention for mention in mentions if owners[mention.first] is mention), key=lambda mention: mention.first
        )
        for mention in mentions:
            read_as_name(batch, mention)
        for mention in repeat_names(batch, mentions, owners, self._grammar.lists):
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
        """A token that is read as a name, and is in none, may be a word after all."""
        for at in np.flatnonzero(batch.values(self._is_name)).tolist():
            if owners[at] is None and batch.readings[at].entry.status != "approved":
                read_as_word(batch, at)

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

    def _announced(self, batch: Batch, owners: list[Mention | None], rules_only: bool) -> list[Mention]:
        """Names that a keyword announces and nothing else has found: the chain of name words after it."""
        found = []
        readings, links = batch.readings, self._grammar.lists.name_links
        for at in np.flatnonzero(batch.values(self._is_name)).tolist():
            if owners[at] or not (rules_only or batch.options[at].is_open) or readings[at].entry.name_class == "TIME":
                continue
            trigger = trigger_before(self._grammar, batch, at)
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
            if name_class == "PER" and end < batch.sentence_ends[at] and owners[end] and may_be_origin(batch, at):
                continue  # it stands between the title and the name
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
                first,
                end,
                entry.name_class,
                LEXICON_CONFIDENCE,
                BY_LEXICON,
                trigger_before(self._grammar, batch, first),
                entry,
            )
            owners[first:end] = [mention] * (end - first)
            found.append(mention)
        return found


def _owners(batch: Batch, mentions: list[Mention]) -> list[Mention | None]:
    owners: list[Mention | None] = [None] * len(batch.tokens)
    for mention in mentions:
        owners[mention.first : mention.end] = [mention] * (mention.end - mention.first)
    return owners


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
