"""Says how far tagging may trust each spelling of a name."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

from lexacq.arabic.entries import WORDLIKE_NAME, Entry, Stem
from lexacq.arabic.script.letters import entry_key
from lexacq.learner.commonness import HIGHEST
from lexacq.learner.names.kin import is_headed
from lexacq.learner.names.words import NameWords, Word


def name_group(words: Sequence[Word], name_class: str, is_short: bool) -> str:
    """A common word or phrase is never trusted alone, nor is a given name."""
    if any(word.is_unknown for word in words) or (len(words) == 1 and not words[0].pos and not is_short):
        return "name"
    is_whole_phrase = len(words) > 1 and not is_short
    if is_whole_phrase and (is_headed(words) or name_class == "PER" or not all(word.pos for word in words)):
        return "name"
    return WORDLIKE_NAME


def as_learned(seed: Entry, spellings: Iterable[str], words: NameWords) -> Entry:
    """A seed name under the spellings that the news gave it. As a learned entry, it is no evidence for itself."""
    endings = tuple(f" {entry_key(stem.form)}" for stem in seed.stems)
    stems = []
    for spelling in spellings:
        has_keyword = entry_key(spelling).endswith(endings)  # a mention of قطر leaves دولة out
        stems.append(Stem(spelling, WORDLIKE_NAME if has_keyword else name_group(words.of(spelling), "", True)))
    return replace(seed, stems=tuple(stems), status="learned", rule="", commonness=min(seed.commonness, HIGHEST))
