"""Strings that are no names, whatever a judge would say. The labelled news has too few of them to teach it."""

from lexacq.learner.names import votes as v
from lexacq.learner.names.kin import is_headed
from lexacq.learner.names.trial import Trial


def is_never_a_name(name: Trial) -> bool:
    misfits = (_is_divine, _is_addressed, _only_follows_keyword, _is_any_such, _has_lost_head)
    return any(misfit(name) for misfit in misfits)


def _is_any_such(name: Trial) -> bool:
    """A keyword with neither the article nor a complement is indefinite: معرض للكتاب "a book fair"."""
    head = name.words[0]
    is_bare = is_headed(name.words) and head.is_common and not head.is_definite and name.name_class != "PER"
    return is_bare and name.words[1].clitics == "ل" and not name.name.votes[v.ENCLOSED]


def _has_lost_head(name: Trial) -> bool:
    """One of the seed's bodies and a purpose are the rest of its organ's name: [برنامج] الأمم المتحدة للبيئة."""
    at = next((at for at, word in enumerate(name.words) if word.clitics == "ل"), 0)
    body = " ".join(word.spelling for word in name.words[:at])
    return at > 1 and not is_headed(name.words) and name.background.listed.has(body, "ORG")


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
    is_word = is_word and not name.words[0].is_people
    return is_word and not name.name.votes[v.MODELLED] and not name.name.votes[v.QUOTED]
