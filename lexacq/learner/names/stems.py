"""Says how far tagging may trust each spelling of a name."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

from lexacq.arabic.entries import WORDLIKE_NAME, Entry, Stem
from lexacq.arabic.script.letters import entry_key
from lexacq.learner.commonness import HIGHEST
from lexacq.learner.names.kin import is_headed
from lexacq.learner.names.words import NameWords, Word

#: So many words of a person's name are no phrase by chance, even as a short form: خليفة بن زايد.
LINEAGE = 3


def name_group(words: Sequence[Word], name_class: str, is_short: bool) -> str:
    """A common word or phrase is never trusted alone, however rare it is, nor is a given name."""
    return "name" if _is_telling(words, name_class, is_short) else WORDLIKE_NAME


def _is_telling(words: Sequence[Word], name_class: str, is_short: bool) -> bool:
    if any(word.is_foreign for word in words):
        return True
    if len(words) == 1:
        return not (is_short or words[0].is_plain or words[0].is_everyday)
    if name_class == "PER":
        return not is_short or len(words) >= LINEAGE
    has_proper_word = any(not word.is_plain and not word.is_everyday for word in words)
    return not is_short and (is_headed(words) or has_proper_word)


def name_parts(words: Sequence[Word]) -> list[str]:
    """Its foreign words, but for a later one that may have a clitic on it: ترينيداد وتوباغو."""
    own = [words[0], *(word for word in words[1:] if not word.spelling.startswith(("و", "لل", "بال")))]
    return list(dict.fromkeys(word.spelling for word in own if word.is_foreign and len(word.spelling) > 2))


def as_learned(seed: Entry, spellings: Iterable[str], words: NameWords) -> Entry:
    """A seed name under the spellings that the news gave it. As a learned entry, it is no evidence for itself."""
    endings = tuple(f" {entry_key(stem.form)}" for stem in seed.stems)
    stems = []
    for spelling in spellings:
        has_keyword = entry_key(spelling).endswith(endings)  # a mention of قطر leaves دولة out
        stems.append(Stem(spelling, WORDLIKE_NAME if has_keyword else name_group(words.of(spelling), "", True)))
    return replace(seed, stems=tuple(stems), status="learned", rule="", commonness=min(seed.commonness, HIGHEST))
