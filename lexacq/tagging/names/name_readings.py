"""Gives the words of a name the readings that they have as parts of it."""

from lexacq.arabic.featurefinder import with_feature
from lexacq.arabic.readings import Reading, new_reading
from lexacq.arabic.script.letters import name_key
from lexacq.tagging.batch import Batch
from lexacq.tagging.names.mentions import Mention


def read_as_name(batch: Batch, mention: Mention) -> None:
    """Nouns become PROPN and keep their lemma. In a longer name of a thing, adjectives and particles stay."""
    readings, person = batch.readings, mention.name_class == "PER"
    for at in range(mention.first, mention.end):
        reading, first = readings[at], at == mention.first
        if reading.pos in ("PUNCT", "SYM", "NUM", "X") and not (
            person and reading.pos == "NUM" and reading.step != "tokenizer"
        ):
            continue
        stray_clitic = bool(reading.split.after or (person and not first and reading.split.classes))
        if first and mention.entry and mention.end == at + 1:  # the lexicon says where the name starts
            stray_clitic |= (
                name_key(reading.split.host) not in {name_key(stem.form) for stem in mention.entry.stems}
                and reading.is_guess
            )
        if reading.pos == "PROPN" and not stray_clitic:
            if reading.is_guess and (listed := _listed_like(batch, at)):
                batch.retag(at, listed)
            continue
        if not person and not first and reading.pos not in ("NOUN", "VERB") and not reading.is_guess:
            continue
        plain = reading.pos in ("NOUN", "ADJ") and not stray_clitic
        name: Reading | None
        if plain and not reading.is_guess:  # a word keeps its lemma, unless the lexicon has it as a name too
            whole = person or mention.end == mention.first + 1
            name = (whole and _listed_like(batch, at)) or new_reading((*reading[:2], "PROPN", *reading[3:]))
        else:
            name = _name_reading(batch, at, reading if plain else None, not first and not plain, mention)
        if name:
            batch.retag(at, name)
            if batch.is_modelled:
                batch.confidences[at] = mention.confidence
    if person and mention.trigger and mention.trigger.gender and readings[mention.first].pos == "PROPN":
        name = readings[mention.first]
        batch.retag(
            mention.first,
            new_reading((*name[:3], with_feature(name.features, "Gender", mention.trigger.gender), *name[4:])),
        )


def _listed_like(batch: Batch, at: int) -> Reading | None:
    """The lexicon's name under the clitics of the chosen reading. A guess yields only to one that is spelt right."""
    chosen = batch.readings[at]
    names = (r for r in batch.options[at].readings if r.pos == "PROPN" and not r.is_guess)
    return next((r for r in names if r.split.before == chosen.split.before and not (chosen.is_guess and r.fault)), None)


def _name_reading(batch: Batch, at: int, like: Reading | None, bare: bool, mention: Mention) -> Reading | None:
    """The likeliest reading as a name: with the clitics of `like`, or if `bare` with none."""
    best, best_merit = None, (False, False, 0.0, 0.0)
    for odds, option in batch.all_readings(at):
        if (
            option.pos == "PROPN"
            and not (bare and option.split.classes)
            and (like is None or option.split.before == like.split.before)
        ):
            merit = (option.entry is mention.entry, not option.is_guess and not option.fault, odds, -option.cost)
            if best is None or merit > best_merit:
                best, best_merit = option, merit
    return best
