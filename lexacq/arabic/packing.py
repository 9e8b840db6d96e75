"""An entry as one string, which is how a snapshot holds it until a word needs it."""

from collections.abc import Callable
from functools import partial

from lexacq.arabic.entries import NATIONALITY, Entry, Stem

_FIELD, _STEM, _PART = "\x1f", "\x1e", "\x1d"
_SEPARATORS = str.maketrans(_FIELD + _STEM + _PART, "   ")
_new_stem: Callable[[list[str]], Stem] = partial(tuple.__new__, Stem)


def pack(e: Entry) -> str:
    stems = _STEM.join(_PART.join(stem) for stem in e.stems)
    texts = (e.gender, e.root, e.pattern, e.inflection, e.name_class, e.governs, e.rule, e.gloss.translate(_SEPARATORS))
    country = dict(e.attributes).get("related_to", "") if ("type", NATIONALITY) in e.attributes else ""
    rest = (e.source, e.status, f"{e.commonness:.2f}", str(e.id), country.translate(_SEPARATORS))
    return _FIELD.join((e.lemma, e.pos, stems, *texts, *rest))


def unpack(packed: str) -> Entry:
    lemma, pos, stems, gender, root, pattern, inflection, kind, governs, rule, gloss, source, status, common, row, _ = (
        packed.split(_FIELD)
    )
    parsed = tuple([_new_stem(stem.split(_PART)) for stem in stems.split(_STEM)]) if stems else ()
    return Entry(
        lemma,
        pos,
        parsed,
        gender,
        root,
        pattern,
        inflection,
        kind,
        governs,
        rule,
        gloss,
        source,
        status,
        float(common),
        int(row),
    )


def country_of(packed: str) -> str:
    """That of a nationality. It is the one attribute that tagging needs."""
    return packed.rpartition(_FIELD)[2]
