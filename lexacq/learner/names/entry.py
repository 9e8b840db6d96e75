"""Makes the entry of a name that has been judged."""

from lexacq.arabic.entries import NAME_PART, NEWS, WORDLIKE_NAME, Entry, Stem
from lexacq.arabic.script.letters import name_key
from lexacq.learner.commonness import learned_commonness
from lexacq.learner.evidence import AttributeValue
from lexacq.learner.names import votes as v
from lexacq.learner.names.stems import name_group, name_parts
from lexacq.learner.names.trial import MOSTLY, Trial
from lexacq.learner.names.values import gloss

#: A keyword that precedes a name so many times makes a variant with it.
HEADED = 2


def entry_of(trial: Trial, name_class: str, seen: int, is_learned: bool, values: list[AttributeValue]) -> Entry:
    """`seen` are the witnesses of this sense, and `values` its attributes with the best first."""
    name, words = trial.name, trial.background.words
    best_values = {value.name: value.value for value in reversed(values)}
    nominative = trial.background.kin.nominative(name.spelling) if name_class in ("ORG", "CATEGORY") else ""
    lemma = nominative or words.respelt(name.spelling)
    whole = dict.fromkeys([lemma, *sorted(form.form for form in name.forms)])
    short = dict.fromkeys(sorted(form.form for form in name.short_forms if form.form not in whole))
    stems = [Stem(form, name_group(words.of(form), name_class, form in short)) for form in (*whole, *short)]
    stems += [Stem(part, NAME_PART) for part in name_parts(trial.words) if part not in whole and part not in short]
    stems += [Stem(form, WORDLIKE_NAME) for form in _with_heads(trial, name_class) if form not in (*whole, *short)]
    if keyword := _needed_keyword(trial, values):
        lemma = f"{keyword} {lemma}"
        stems.insert(0, Stem(lemma, WORDLIKE_NAME))  # a mention still leaves its keyword out
    return Entry(
        lemma,
        "PROPN",
        tuple(stems),
        name_class=name_class,
        gloss=gloss(name),
        source=NEWS,
        status="learned" if is_learned else "candidate",
        commonness=learned_commonness(seen),
        attributes=tuple(sorted(best_values.items())),
    )


def _with_heads(trial: Trial, name_class: str) -> list[str]:
    """The name after the keywords that the model leaves off it, though they belong to it: حلف الناتو."""
    heads = trial.name.under(v.PRECEDED).items() if name_class == "ORG" else ()
    usual = (head for head, count in heads if count >= HEADED and name_key(head) in trial.lists.dropped_heads)
    return [f"{head} {trial.name.spelling}" for head in sorted(usual)]


def _needed_keyword(trial: Trial, values: list[AttributeValue]) -> str:
    """A common word that is mostly a name after one keyword is entered with it: منطقة اليورو, حي النزهة."""
    word = trial.words[0]
    if len(trial.words) > 1 or not word.is_everyday or trial.share(v.QUOTED) >= MOSTLY:
        return ""
    usual = next((value for value in values if value.name in ("type", "kind_of")), None)
    return usual.value if usual and usual.witnesses > MOSTLY * trial.witnesses else ""
