"""Mends the names of persons where their words show that the model cut them wrongly."""

from lexacq.arabic.grammar.word_lists import WordLists
from lexacq.arabic.script.letters import ARTICLE, fold
from lexacq.tagging.batch import Batch
from lexacq.tagging.names.mentions import Mention


def whole_persons(batch: Batch, mentions: list[Mention], lists: WordLists) -> list[Mention]:
    """The mentions are in the text's order."""
    kept = []
    for mention, following in zip(mentions, [*mentions[1:], None], strict=False):
        adjoining = following if following and following.first == mention.end else None
        if mention.name_class == "PER" and mention.end < batch.sentence_ends[mention.first]:
            if adjoining and _is_rank(batch, mention, adjoining):
                continue
            if not adjoining and _breaks_off(batch, mention, lists):
                mention.end += 1
        kept.append(mention)
    return kept


def _is_rank(batch: Batch, mention: Mention, following: Mention) -> bool:
    """A definite common word before a person's name describes them: اللواء الركن أحمد "Staff General Ahmad"."""
    reading = batch.readings[mention.first]
    is_word = reading.pos in ("NOUN", "ADJ") and not reading.is_guess and reading.split.host.startswith(ARTICLE)
    is_next = following.name_class == "PER" and not batch.readings[following.first].split.before
    return mention.end == mention.first + 1 and is_word and is_next


def _breaks_off(batch: Batch, mention: Mention, lists: WordLists) -> bool:
    """No name ends in a link such as أبو "father of", so the noun after it is the rest."""
    rest = batch.readings[mention.end]
    is_noun = rest.pos in ("NOUN", "ADJ", "PROPN") and not rest.split.classes
    return is_noun and fold(batch.tokens[mention.end - 1]) in lists.name_links
