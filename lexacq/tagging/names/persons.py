"""Mends the names of persons where their words show that the model cut them wrongly."""

from lexacq.arabic.grammar.word_lists import WordLists
from lexacq.arabic.script.letters import ARTICLE, fold
from lexacq.arabic.typefinder.phrase_grammar import keyword_of
from lexacq.tagging.batch import Batch
from lexacq.tagging.names.mentions import Mention

DAUGHTER_OF = "بنت"
#: In letters, with the article. A shorter nisba may be a given name: الهادي, المهدي.
SHORTEST_ORIGIN = 8


def whole_persons(batch: Batch, mentions: list[Mention], lists: WordLists) -> list[Mention]:
    """The mentions are in the text's order."""
    kept: list[Mention] = []
    for mention, following in zip(mentions, [*mentions[1:], None], strict=False):
        adjoining = following if following and following.first == mention.end else None
        if mention.name_class == "PER" and mention.end < batch.sentence_ends[mention.first]:
            if adjoining and _is_rank(batch, mention, adjoining):
                continue
            if not adjoining and _breaks_off(batch, mention, lists):
                mention.end += 1
        earlier_end = kept[-1].end if kept else 0
        if mention.name_class == "PER" and mention.first > max(earlier_end, batch.sentence_starts[mention.first]):
            mention.first -= _lacks_given_name(batch, mention)
        kept.append(mention)
    return kept


def may_be_origin(batch: Batch, at: int) -> bool:
    """Whether a token is shaped as a nationality is, and is none of the seed's names."""
    host, options = batch.readings[at].split.host, batch.options[at]
    is_nisba = host.startswith(ARTICLE) and host.endswith(("ي", "ية")) and len(host) >= SHORTEST_ORIGIN
    return is_nisba and (options.is_open or options.best.pos != "PROPN")


def _is_rank(batch: Batch, mention: Mention, following: Mention) -> bool:
    """A definite common word before a person's name describes them: اللواء الركن أحمد "Staff General Ahmad"."""
    reading = batch.readings[mention.first]
    is_word = reading.pos in ("NOUN", "ADJ") and not reading.is_guess and reading.split.host.startswith(ARTICLE)
    is_next = following.name_class == "PER" and not batch.readings[following.first].split.before
    return mention.end == mention.first + 1 and is_next and (is_word or may_be_origin(batch, mention.first))


def _lacks_given_name(batch: Batch, mention: Mention) -> bool:
    """No name opens with بنت "daughter of", so the bare noun before it is her own: وردة بنت محمد."""
    given = batch.readings[mention.first - 1]
    is_bare = (
        given.pos in ("NOUN", "ADJ", "PROPN") and not given.split.after and not given.split.host.startswith(ARTICLE)
    )
    is_daughter = batch.tokens[mention.first] == DAUGHTER_OF and mention.end > mention.first + 1
    return is_daughter and is_bare and not (batch.grammar and keyword_of(batch.grammar, given))


def _breaks_off(batch: Batch, mention: Mention, lists: WordLists) -> bool:
    """No name ends in a link such as أبو "father of", so the noun after it is the rest."""
    rest = batch.readings[mention.end]
    is_noun = rest.pos in ("NOUN", "ADJ", "PROPN") and not rest.split.classes
    return is_noun and fold(batch.tokens[mention.end - 1]) in lists.name_links
