"""Lets the names that a lexicon has learned mend the mentions that one sentence suggested.

A corpus knows better than a sentence what كوفيد "Covid" is. Where it found a name to be two things, as برشلونة is a
city and a club, the sentence chooses.
"""

from collections.abc import Callable, Sequence

from lexacq.arabic.entries import PLACE_CLASSES, WORDLIKE_NAME, Entry
from lexacq.arabic.script.letters import name_key
from lexacq.arabic.script.vowels import TANWIN
from lexacq.arabic.typefinder.phrase_grammar import Trigger
from lexacq.tagging.batch import Batch
from lexacq.tagging.names.gazetteer import Listed
from lexacq.tagging.names.mentions import BY_LEXICON, Mention
from lexacq.tagging.names.tidier import UNSURE

#: What a learned name's finding is worth beside the model's probabilities.
LEARNED_CONFIDENCE = 0.8


def learned_mentions(
    batch: Batch,
    listed: Sequence[Listed],
    owners: list[Mention | None],
    trigger_at: Callable[[Batch, int], Trigger | None],
) -> list[Mention]:
    """New mentions, which take their tokens over in `owners`. The longest name wins."""
    spans: dict[tuple[int, int], list[Entry]] = {(m.first, m.end): [] for m in listed if m.entry.status == "learned"}
    for first, end, entry in listed:
        if (first, end) in spans:
            spans[first, end].append(entry)
    found = []
    for first, end in sorted(spans, key=lambda span: (span[0] - span[1], span[0])):
        entries = sorted(spans[first, end], key=lambda entry: -entry.commonness)
        rival, trigger = owners[first], trigger_at(batch, first)
        if rival and (rival.first, rival.end) == (first, end):
            meant = _meant(batch, entries, _announced_class(trigger), rival)
        else:
            meant = _passed_over(batch, Listed(first, end, entries[0]), entries, _announced_class(trigger), owners)
            rival = None
        if meant is None or meant.status != "learned":
            continue
        if rival and rival.name_class == meant.name_class:
            rival.entry = rival.entry or meant
        else:
            found.append(Mention(first, end, meant.name_class, LEARNED_CONFIDENCE, BY_LEXICON, trigger, meant))
            owners[first:end] = [found[-1]] * (end - first)
    return found


def _announced_class(trigger: Trigger | None) -> str:
    """Only a keyword that introduces a name says what it is. A post does not: رئيس تويتر "the head of Twitter"."""
    if trigger is None or trigger.keyword is None or trigger.distance > 1:
        return ""
    return "" if trigger.keyword.inside or trigger.keyword.kind == "job" else trigger.rule.name_class


def _of_class(entries: Sequence[Entry], name_class: str) -> Entry | None:
    exact = [entry for entry in entries if entry.name_class == name_class]
    places = [entry for entry in entries if {entry.name_class, name_class} == PLACE_CLASSES]
    return next(iter(exact + places), None)


def _meant(batch: Batch, entries: Sequence[Entry], announced: str, mention: Mention) -> Entry | None:
    """The entry for a mention that is already found; None if the mention should stay as it is."""
    if mention.found_by == BY_LEXICON and mention.entry and mention.entry.status == "approved":
        return None
    if entry := _of_class(entries, announced) or _of_class(entries, mention.name_class):
        return entry
    if announced == mention.name_class:
        return None  # a keyword shows a sense that the lexicon has yet to learn
    if mention.confidence >= UNSURE and _is_wordlike(batch, Listed(mention.first, mention.end, entries[0])):
        return None  # many things go by a common word: مريم is a woman before she is a sura
    return entries[0]


def _passed_over(
    batch: Batch, match: Listed, entries: Sequence[Entry], announced: str, owners: Sequence[Mention | None]
) -> Entry | None:
    """The entry for words in which no name was found, or only parts of this one."""
    first, end = match.first, match.end
    parts = [other for other in owners[first:end] if other]
    if any(other.first < first or other.end > end or other.found_by == BY_LEXICON for other in parts):
        return None
    if _is_wordlike(batch, match):  # a keyword is not enough for one word: شبكة الإنترنت "the internet"
        return _of_class(entries, announced) if end > first + 1 else None
    if entry := _of_class(entries, announced):
        return entry
    if end > first + 1 or batch.readings[first].pos == "PROPN":
        return match.entry
    # A written tanwin shows a common word, however rare: كتوماً "secretive".
    return match.entry if batch.options[first].is_open and TANWIN.isdisjoint(batch.tokens[first]) else None


def _is_wordlike(batch: Batch, match: Listed) -> bool:
    """Whether these words are a common word or phrase as well: الأسد "the lion", or al-Assad."""
    words = name_key(" ".join(options.spelling for options in batch.options[match.first : match.end]))
    spelt = [stem for stem in match.entry.stems if words.endswith(name_key(stem.form)[1:])]  # لل hides an alef
    return bool(spelt) and max(spelt, key=lambda stem: len(stem.form)).groups == WORDLIKE_NAME
