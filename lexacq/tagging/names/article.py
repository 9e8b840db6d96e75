"""Recognises a name, once it has been introduced, where it stands bare later in its article."""

from itertools import compress, count

from lexacq.arabic.grammar.word_lists import WordLists
from lexacq.arabic.script.letters import fold, name_key
from lexacq.tagging.batch import Batch
from lexacq.tagging.names.mentions import BY_ARTICLE, Mention

#: A name counts as introduced if a keyword announced it or the model is this sure.
SURE = 0.85
#: In tokens. A file given to `tag` may hold many articles, and few are longer than this.
MEMORY = 2500

_BEFORE_SUBJECT = frozenset(("VERB", "SCONJ", "PUNCT"))


def repeat_names(
    batch: Batch, mentions: list[Mention], owners: list[Mention | None], lists: WordLists
) -> list[Mention]:
    """After الدكتورة أمل صالح, the صالح of وأضافت صالح "Salih added" is she."""
    documents = dict(zip(batch.bounds, batch.documents, strict=False))
    introduced: dict[str, list[Mention]] = {}
    for mention in mentions:
        announced = mention.trigger is not None and mention.trigger.rule.name_class == mention.name_class
        repeatable = mention.name_class == "PER" or (mention.end == mention.first + 1 and mention.name_class != "TIME")
        last = batch.readings[mention.end - 1].split.host
        if repeatable and (announced or mention.confidence >= SURE) and fold(last) not in lists.divine_names:
            introduced.setdefault(last, []).append(mention)
    forms = {clitic + host: host for clitic in ("و", "ل", "ب", "") for host in introduced if len(host) > 2}
    found = []
    for at in compress(count(), map(forms.__contains__, batch.tokens)):
        own = owners[at]
        if own and (own.end > own.first + 1 or own.confidence >= SURE):
            continue
        source = next((m for m in reversed(introduced[forms[batch.tokens[at]]]) if m.end <= at), None)
        if (
            source is None
            or at - source.end > MEMORY
            or documents[batch.sentence_starts[source.first]] != documents[batch.sentence_starts[at]]
        ):
            continue
        if own is None and _may_be_name(batch, at, source, forms[batch.tokens[at]]):
            found.append(Mention(at, at + 1, source.name_class, source.confidence * 0.9, BY_ARTICLE))
        elif own and own.name_class != source.name_class and own.entry is None:
            # A copy, so that the model's own opinion stays what the learner sees.
            mentions[mentions.index(own)] = Mention(at, at + 1, source.name_class, source.confidence * 0.9, BY_ARTICLE)
    return found


def _may_be_name(batch: Batch, at: int, source: Mention, host: str) -> bool:
    reading = batch.readings[at]
    if any(option.pos == "ADP" and not option.split.classes for option in batch.options[at].readings):
        return False  # Egyptian papers write على "on" as علي "Ali"
    if reading.pos == "PROPN":
        return name_key(reading.split.host) == name_key(host)
    if batch.options[at].is_open:
        return True
    # A common word is taken for a surname only where a subject would stand, with nothing to qualify it.
    following = batch.readings[at + 1] if at + 1 < batch.sentence_ends[at] else None
    qualified = following is not None and following.pos in ("NOUN", "ADJ", "PROPN") and not following.split.before
    subject = at > batch.sentence_starts[at] and batch.readings[at - 1].pos in _BEFORE_SUBJECT
    return (
        source.name_class == "PER"
        and source.trigger is not None
        and reading.pos in ("NOUN", "ADJ")
        and not reading.split.classes
        and subject
        and not qualified
    )
