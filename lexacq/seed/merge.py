"""Joins the seed's sources into one list of entries, one for each lemma and part of speech."""

import copy
from collections.abc import Collection, Iterable

from lexacq.arabic.entries import NOMINAL, Entry, Stem
from lexacq.arabic.grammar import Grammar
from lexacq.arabic.morphology.conjugation import Conjugator
from lexacq.arabic.morphology.declension import plural_kind, regular_stems
from lexacq.arabic.script.letters import key, unvowelled
from lexacq.arabic.script.vowels import SUKUN, outline
from lexacq.seed import arramooz, buckwalter, feminine_nouns
from lexacq.seed.adjectives import mark_adjectives
from lexacq.seed.buckwalter_file import read_blocks
from lexacq.seed.corrected import corrected
from lexacq.seed.inflected import fold_inflected_lemmas
from lexacq.seed.names import with_names
from lexacq.seed.roots import find_roots_and_patterns

#: The commonness of a word that the frequency list lacks. Buckwalter drew on news; Arramooz is partly classical.
UNCOUNTED = {buckwalter.SOURCE: 3.0, arramooz.SOURCE: 1.0}
#: The plurals of a rarer noun would mostly be false readings of names.
COMMON_NOUN = 9.0
#: A commoner noun in ة that lists no plural gets the one in ات, which few names look like.
USED_NOUN = 5.0
#: That of a keyword which no source has: an ordinary word of the news.
KEYWORD_COMMONNESS = 7.0


def merged_entries(grammar: Grammar) -> list[Entry]:
    conjugator = Conjugator(grammar.verb_patterns)
    frequencies = arramooz.read_frequencies()
    nouns, verbs = list(arramooz.read_nouns()), list(arramooz.read_verbs())
    sections: dict[int, list[Entry]] = {}
    for block in (part for whole in read_blocks() for part in feminine_nouns.separated(whole)):
        for entry in buckwalter.entries_of(block, conjugator):
            _count(entry, frequencies, block.filed_under)
            sections.setdefault(block.section, []).append(entry)
    entries = _unique(fold_inflected_lemmas(sections.values(), nouns))
    arramooz.mark_feminines(entries, nouns)
    entries += _missing_words(entries, nouns, verbs, conjugator, frequencies)
    counted = list(arramooz.read_counted_words(conjugator))
    entries += _missing_counted(entries, counted, grammar, frequencies)
    in_ta = [arramooz.noun_entry(noun) for noun in nouns if noun.kind == "noun" and noun.lemma.endswith("ة")]
    entries += feminine_nouns.listed_nouns(entries, [*in_ta, *counted], frequencies)
    feminine_nouns.count_abstract_nouns(entries)
    feminine_nouns.release_forms(entries)
    _complete_nouns(entries, nouns, grammar.feminine)
    mark_adjectives(entries)
    entries = corrected(entries, grammar.corrections)
    entries += _missing_keywords(entries, grammar.keywords)
    find_roots_and_patterns(entries, sections, nouns, verbs, grammar)
    own = [copy.copy(entry) for entry in (*grammar.particles, *grammar.idioms)]
    return with_names(own + _not_function_words(entries, own), grammar)


def _count(entry: Entry, frequencies: dict[tuple[str, str], float], filed_under: str = "") -> None:
    lemma = outline(entry.lemma)
    counted = frequencies.get((lemma, entry.pos))
    if counted is None and (shared := frequencies.get((outline(filed_under), "NOUN"))):
        counted = shared + feminine_nouns.SHARE_OF_BASE
    if entry.pos in NOMINAL:
        as_noun, as_adjective = (frequencies.get((lemma, pos)) for pos in ("NOUN", "ADJ"))
        inflects = "feminine" in entry.stems[0].groups and not lemma.endswith("ة")
        # Buckwalter leaves many adjectives untagged; the frequency list knows better.
        if entry.pos == "NOUN" and inflects and as_adjective and as_adjective > (as_noun or 0):
            entry.pos, entry.gender, counted = "ADJ", "", as_adjective
        counted = counted or as_noun or as_adjective
    elif counted is None and entry.pos == "PROPN" and (lemma, "NOUN") in frequencies:
        counted = min(frequencies[lemma, "NOUN"], 7.0)
    entry.commonness = UNCOUNTED[entry.source] if counted is None else max(counted, UNCOUNTED[entry.source])


def _unique(entries: Iterable[Entry]) -> list[Entry]:
    """Buckwalter numbers the senses of a lemma; here they are one entry."""
    found: dict[tuple[str, str], Entry] = {}
    for entry in entries:
        first = found.setdefault((outline(entry.lemma), entry.pos), entry)
        if first is not entry:
            first.stems = buckwalter.joined([*first.stems, *entry.stems])
            first.gloss = "; ".join(dict.fromkeys(filter(None, f"{first.gloss}; {entry.gloss}".split("; "))))
            first.commonness = max(first.commonness, entry.commonness)
    for entry in found.values():
        if entry.pos == "NOUN" and len(entry.stems) > 2:
            entry.stems = _without_false_singulars(entry)
    return list(found.values())


def _without_false_singulars(noun: Entry) -> tuple[Stem, ...]:
    """A sense that exists only in the plural begins with it, so مقاعد "seats" passes for a singular of مقعد too."""
    plurals = {(stem.form, stem.groups) for stem in noun.stems if stem.features == buckwalter.PLURAL}
    return tuple(
        stem
        for stem in noun.stems
        if stem.features or (stem.form, stem.groups) not in plurals or key(noun.lemma).startswith(key(stem.form))
    )


def _complete_nouns(entries: list[Entry], nouns: list[arramooz.Noun], feminine: Collection[str]) -> None:
    """Adds the genders that no source has, and the plurals that Buckwalter omits from common nouns."""
    plurals = {outline(noun.lemma): noun.plurals for noun in reversed(nouns)}
    stem_keys = {key(stem.form) for entry in entries for stem in entry.stems}
    for entry in entries:
        if entry.pos != "NOUN":
            continue
        lemma = outline(entry.lemma)
        if lemma in feminine or (entry.source == arramooz.SOURCE and lemma.endswith("ة")):
            entry.gender = "Fem"
        if entry.lemma.endswith(SUKUN + "ء") and entry.lemma[-3] in "دذرز":  # جزء "part", جزأين
            entry.stems += (Stem(entry.lemma[:-1] + "أ", "dual"),)
        if entry.commonness > USED_NOUN and plural_kind(entry.stems) == "none":
            if lemma.endswith("ة"):  # آليات "mechanisms" is listed only as a form of آلي "automatic"
                stem = entry.stems[0]
                added = [] if stem.form.endswith("ا") else [stem._replace(groups="feminine-plural")]
            else:
                added = [
                    Stem(plural, "bare accusative", buckwalter.PLURAL)
                    for plural in (plurals.get(lemma, ()) if entry.commonness > COMMON_NOUN else ())
                    if len(key(plural)) > 4 and key(plural) not in stem_keys and not plural.endswith(("ة", "ات", "ون"))
                ]
            entry.stems = buckwalter.joined([*entry.stems, *added])


def _missing_words(
    entries: list[Entry],
    nouns: list[arramooz.Noun],
    verbs: list[arramooz.Verb],
    conjugator: Conjugator,
    frequencies: dict[tuple[str, str], float],
) -> list[Entry]:
    """Arramooz's words that have letters of their own. Another vowelling of a known word only adds doubt."""
    have = {(key(entry.lemma), entry.pos == "VERB") for entry in entries if entry.pos != "PROPN"}
    have |= {(form, False) for form in _nominal_forms(entries)}
    added = []
    words: list[arramooz.Noun | arramooz.Verb] = [*nouns, *verbs]
    for word in words:
        identity = (key(word.lemma), isinstance(word, arramooz.Verb))
        if identity not in have:
            made = (
                arramooz.verb_entry(word, conjugator) if isinstance(word, arramooz.Verb) else arramooz.noun_entry(word)
            )
            if made:
                have.add(identity)
                _count(made, frequencies)
                added.append(made)
    return added


def _missing_counted(
    entries: list[Entry], counted: list[Entry], grammar: Grammar, frequencies: dict[tuple[str, str], float]
) -> list[Entry]:
    """The frequency list's words that nothing reads yet: كارثي "disastrous", تحفيز "motivation"."""
    others = [entry for entry in (*entries, *grammar.particles) if entry.pos not in NOMINAL]
    lemmas = {key(entry.lemma) for entry in entries}
    spellings = {unvowelled(stem.form) for entry in entries if entry.pos in NOMINAL for stem in entry.stems}
    function_words = {key(stem.form).replace("ا", "") for entry in grammar.particles for stem in entry.stems}
    have = _nominal_forms(entries) | lemmas
    have |= {key(stem.form) for entry in others if entry.pos != "VERB" for stem in entry.stems}
    verbs = {key(entry.lemma) for entry in others if entry.pos == "VERB"}
    added = []
    for entry in counted:
        spelling = key(entry.lemma)
        inflected = spelling.endswith(("ون", "ين", "ات")) and spelling[:-2] in have
        is_new = spelling not in (verbs if entry.pos == "VERB" else have)
        # A verbal noun such as إقصاء "exclusion" shares its key with a plural in أ.
        is_verbal_noun = entry.lemma.startswith("إ") and unvowelled(entry.lemma) not in spellings
        misspelt = spelling.replace("ا", "") in function_words and len(spelling) > 5
        if (is_new or (is_verbal_noun and spelling not in lemmas)) and not inflected and not misspelt:
            have |= {spelling, *_nominal_forms([entry])}
            _count(entry, frequencies)
            added.append(entry)
    return added


def _missing_keywords(entries: list[Entry], keywords: Iterable[str]) -> list[Entry]:
    """A keyword must read as a noun to fire, and the sources lack loans such as مول "mall"."""
    forms, lemmas = _nominal_forms(entries), {unvowelled(entry.lemma) for entry in entries if entry.pos in NOMINAL}
    return [
        Entry(
            word,
            "NOUN",
            regular_stems(word),
            gender="Fem" if word.endswith("ة") else "Masc",
            source="keywords",
            commonness=KEYWORD_COMMONNESS,
        )
        for word in keywords
        if word not in lemmas and (key(word) not in forms or word.endswith("ه"))  # شاه "shah" is not شاة "ewe"
    ]


def _nominal_forms(entries: list[Entry]) -> set[str]:
    """The keys of the uninflected, feminine and ات forms of every noun and adjective."""
    suffixes = {"bare": "", "short": "", "feminine": "ه", "feminine-plural": "ات"}
    return {
        key(stem.form) + suffixes[group]
        for entry in entries
        if entry.pos in NOMINAL
        for stem in entry.stems
        for group in stem.groups.split()
        if group in suffixes
    }


def _not_function_words(entries: list[Entry], own: list[Entry]) -> list[Entry]:
    """Drops what the rule files list too, and Buckwalter's adverbs that they list as something else."""
    listed = {(outline(entry.lemma), entry.pos) for entry in own}
    spellings = {key(stem.form) for entry in own for stem in entry.stems}
    numerals = {key(entry.lemma) for entry in own if entry.pos == "NUM"}
    return [
        entry
        for entry in entries
        if (outline(entry.lemma), entry.pos) not in listed
        and not (entry.pos in ("ADV", "INTJ") and key(entry.lemma) in spellings)
        and not (entry.pos == "NOUN" and key(entry.lemma) in numerals and entry.commonness > 11)
    ]
