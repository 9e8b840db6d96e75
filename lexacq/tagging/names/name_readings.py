"""Gives the words of a name the readings that they have as parts of it."""

from lexacq.arabic.featurefinder import with_feature
from lexacq.arabic.readings import Reading, new_reading
from lexacq.arabic.script.letters import ARTICLE, key, name_key
from lexacq.arabic.typefinder.phrase_grammar import keyword_of
from lexacq.tagging.batch import Batch
from lexacq.tagging.names.mentions import BY_MODEL, Mention

#: In a name that the model is less sure of than this, a common noun stays one. It is a noun even if the name is right.
SURE_NAME = 0.8
#: The names model is never taken to be surer than this that a token is in no name: it has no class for الله "God".
LEAST_NAME_ODDS = 0.003
#: Its odds count for this much, since it passes over fewer names than the context model invents.
NAME_ODDS_WEIGHT = 0.5


def read_as_name(batch: Batch, mention: Mention) -> None:
    """Nouns become PROPN and keep their lemma. In a longer name of a thing, adjectives and particles stay."""
    readings, person = batch.readings, mention.name_class == "PER"
    keeps_words = _is_doubtful(batch, mention)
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
        if keeps_words and not reading.is_guess and reading.pos != "PROPN":
            continue
        if plain and not reading.is_guess:
            name = _word_as_name(batch, at, mention)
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


def read_as_word(batch: Batch, at: int) -> None:
    """For a token that is read as a name and is in none: the two models vote. نجد is "we find" oftener than Najd."""
    options = zip(batch.odds(at), batch.options[at].readings, strict=True)
    words = [(odds, reading) for odds, reading in options if reading.pos != "PROPN"]
    as_word = sum(odds for odds, _ in words)
    in_name = max(float(batch.name_odds[at]), LEAST_NAME_ODDS)
    if as_word * (1 - in_name) > NAME_ODDS_WEIGHT * (1 - as_word) * in_name:
        batch.retag(at, max(words, key=lambda word: word[0])[1])
        batch.confidences[at] = as_word * (1 - in_name) / (as_word * (1 - in_name) + (1 - as_word) * in_name)


def _is_doubtful(batch: Batch, mention: Mention) -> bool:
    """Whether the common words of a name stay words: الفريق التركماني "the Turkmen team", البرلمان "parliament"."""
    if mention.found_by != BY_MODEL or mention.entry or mention.confidence >= SURE_NAME or not batch.grammar:
        return False
    words = batch.readings[mention.first : mention.end]
    if mention.name_class == "PER":
        return len(words) > 1 and not any(word.pos == "PROPN" or word.is_guess or word.fault for word in words)
    return len(words) > 1 or keyword_of(batch.grammar, words[0]) is not None


def _word_as_name(batch: Batch, at: int, mention: Mention) -> Reading:
    """A word keeps its lemma, unless the lexicon has it as a name too. A person's name is no plural or feminine."""
    reading, person = batch.readings[at], mention.name_class == "PER"
    name = _listed_like(batch, at) if person or mention.end == mention.first + 1 else None
    if name is None and person and key(reading.split.host.removeprefix(ARTICLE)) != key(reading.lemma):
        name = _name_reading(batch, at, reading, False, mention)
    return name or new_reading((*reading[:2], "PROPN", *reading[3:]))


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
