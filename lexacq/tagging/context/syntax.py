"""What a token's likeliest reading says of the sentence around it, and the attributes of a place that follow."""

from enum import IntEnum

import numpy as np

from lexacq.arabic.entries import NOMINAL
from lexacq.arabic.grammar import Grammar
from lexacq.arabic.readings import Reading
from lexacq.arabic.script.letters import key
from lexacq.arabic.tokenizer.sentences import STOPS
from lexacq.nn.arrays import Codes, Indexes, code, scrambled

#: role: see `Role`. opening: its preposition or other function word, else its part of speech and definiteness.
#: shape: its part of speech, definiteness and visible case. governor: what it demands of the next word.
#: hamza: see `Hamza`.
SYNTAX_COLUMNS = ("role", "opening", "shape", "governor", "hamza")
#: A verb's preposition comes at most so many tokens after it; its subject and object may stand between.
GOVERNMENT_REACH = 5

_NOTHING = np.uint32(1)
_LONG_VOWELS = frozenset("اويى")


class Role(IntEnum):
    WORD = 0
    PREPOSITION = 1
    EDGE = 2  # of a sentence
    STOP = 3
    PAUSE = 4
    VERB = 5
    JOINED_VERB = 6  # under و or ف
    SUBORDINATOR = 7


class Hamza(IntEnum):
    NONE = 0
    WRITTEN = 1
    DROPPED = 2


def syntax_identity(reading: Reading) -> tuple[object, ...]:
    """Readings with the same identity have the same `syntax_codes`."""
    is_content = reading.pos in ("NOUN", "ADJ", "VERB", "PROPN", "X", "NUM") and not reading.entry.governs
    word = None if is_content else reading.entry.lemma
    split = reading.split
    return split.before, bool(split.after), reading.pos, reading.ending, word, _hamza(reading)


def syntax_codes(grammar: Grammar, reading: Reading) -> tuple[int, ...]:
    prepositions = [clitic.form for clitic in reading.split.before if clitic.kind == "preposition"]
    role = _role(reading, bool(prepositions))
    ending = reading.ending
    definite = bool(ending and ending.type != "verb" and (ending.prefix or reading.split.after))
    joined = bool(reading.split.before)
    kind = f"{'NOUN' if reading.pos in NOMINAL else reading.pos} {definite} {joined}"
    is_function_word = reading.pos in ("ADP", "SCONJ") and not joined
    opening = prepositions[0] if prepositions else key(reading.lemma) if is_function_word else kind
    # The endings of duals and sound plurals show the case: ون and ان only the nominative.
    case = ending.suffix[-2:] if ending and ending.type == "noun" and ending.suffix[-1:] in ("ن", "و", "ا") else ""
    return role, code(opening), code(f"{kind} {case}"), code(_governor(grammar, reading)), _hamza(reading)


def _role(reading: Reading, under_preposition: bool) -> Role:
    pos, lemma = reading.pos, reading.entry.lemma
    if not lemma:
        return Role.EDGE
    if pos == "PUNCT":
        return Role.STOP if lemma in STOPS else Role.PAUSE if lemma in "،,؛;:" else Role.WORD
    if pos in ("VERB", "AUX") or reading.entry.governs == "verb":
        return Role.JOINED_VERB if any(c.pos == "CCONJ" for c in reading.split.before) else Role.VERB
    is_relative = pos == "DET" and key(lemma) in ("الذي", "ما")
    if pos in ("SCONJ", "CCONJ") or is_relative:
        return Role.SUBORDINATOR
    return Role.PREPOSITION if under_preposition or pos == "ADP" else Role.WORD


def _governor(grammar: Grammar, reading: Reading) -> str:
    if reading.split.after or reading.pos in NOMINAL:
        return ""
    word = key(reading.entry.lemma)
    if reading.pos in ("PART", "CCONJ") and word in grammar.lists.jussive_particles:
        return "jussive"
    return "negation" if reading.pos == "PART" and word == "لا" else reading.entry.governs


def _hamza(reading: Reading) -> Hamza:
    if reading.fault == "hamza-dropped":
        return Hamza.DROPPED
    return Hamza.WRITTEN if "أ" in reading.split.host or "إ" in reading.split.host else Hamza.NONE


def mood_shape(reading: Reading) -> str:
    """Which moods an imperfect's letters allow: يقل is only jussive, and يقول never."""
    ending = reading.ending
    if ending is None or not ending.prefix:
        return "no imperfect"
    if ending.group == "jussive":
        return "short"
    is_weak = not ending.suffix and not _LONG_VOWELS.isdisjoint(reading.split.host[1:][-2:])
    return "long" if is_weak or ending.suffix in ("ون", "ان", "ين") else "any"


def place_attributes(role: Codes, opening: Codes, hamza: Codes, lemmas: Codes) -> dict[str, Codes]:
    """From the attributes of a run of tokens, where the role EDGE stands before, between and after sentences."""
    places = np.arange(len(role))
    edge = role == Role.EDGE
    start, end = _last(edge), _next(edge)
    boundary = _next(role >= Role.EDGE)
    previous = np.roll(role, 1)
    verbs = np.cumsum((role == Role.VERB) | (role == Role.JOINED_VERB))
    # What ends the words before it, and whether one of them was a verb.
    opens = np.where(previous >= Role.EDGE, previous, Role.WORD) * 2 + (np.roll(verbs, 1) > verbs[start])
    is_finished = role[end - 1] == Role.STOP  # a headline has no stop, and often no verb
    preposition = _next(role == Role.PREPOSITION)
    governs = (preposition < boundary) & (preposition - places <= GOVERNMENT_REACH)
    written, dropped = (np.cumsum(hamza == kind) for kind in (Hamza.WRITTEN, Hamza.DROPPED))
    others_written = written[end] - written[start] - (hamza == Hamza.WRITTEN)
    others_dropped = dropped[end] - dropped[start] - (hamza == Hamza.DROPPED)
    verb = np.roll(_last((role == Role.VERB) | (role == Role.JOINED_VERB)), 1)
    waits = (verb == np.roll(_last(role != Role.WORD), 1)) & (places - verb <= GOVERNMENT_REACH)
    partners = {
        f"partner{distance}": np.where(places + distance < boundary, np.roll(lemmas, -distance), _NOTHING)
        for distance in (1, 2, 3)
    }
    return partners | {
        "verb": np.where(waits, lemmas[verb], _NOTHING),
        "opens": scrambled(opens),
        "clause": scrambled((opens * len(Role) + role[boundary]) * 2 + is_finished),
        "government": np.where(governs, opening[preposition], _NOTHING),
        "care": scrambled(np.minimum(others_written, 2) * 2 + (others_dropped > 0)),
    }


def _last(marked: np.ndarray) -> Indexes:
    """For each place, the nearest marked one at or before it."""
    return np.maximum.accumulate(np.where(marked, np.arange(len(marked)), 0))


def _next(marked: np.ndarray) -> Indexes:
    """For each place, the nearest marked one after it, or else the last."""
    last = len(marked) - 1
    at_or_after = last - _last(marked[::-1])[::-1]
    return np.append(at_or_after[1:], last)
