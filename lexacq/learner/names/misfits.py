"""Strings that are no names, whatever a judge would say. The labelled news has too few of them to teach it."""

from lexacq.learner.names import votes as v
from lexacq.learner.names.trial import Trial


def is_never_a_name(name: Trial) -> bool:
    return _is_divine(name) or _is_addressed(name) or _only_follows_keyword(name)


def _is_divine(name: Trial) -> bool:
    """الله "God" is a word of the seed's, and الله تعالى the same with praise."""
    return name.words[0].key in name.lists.divine_names


def _is_addressed(name: Trial) -> bool:
    """Only headlines join a speaker and the one who is spoken to: بري لقاليباف: "Berri to Qalibaf:"."""
    last = name.words[-1]
    is_headline = name.name_class == "PER" and name.share(v.SPEAKER) == 1
    return is_headline and len(name.words) > 1 and last.spelling.startswith("ل") and not last.is_listed


def _only_follows_keyword(name: Trial) -> bool:
    """A rare word of the seed's that nothing but a keyword made a name: شبكة الإنترنت "the internet"."""
    is_word = all(word.is_plain and word.is_glossed for word in name.words) and name.name_class != "LOC"
    return is_word and not name.name.votes[v.MODELLED] and not name.name.votes[v.QUOTED]
