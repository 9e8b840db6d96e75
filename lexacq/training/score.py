"""Scores tagging from raw text against annotated sentences. docs/accuracy.md defines the measures."""

from collections import Counter
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from typing import Any

from lexacq.arabic.entries import OPEN_CLASS
from lexacq.arabic.readings import STEPS
from lexacq.arabic.script.letters import has_arabic, key
from lexacq.tagging.output.results import Sentence, Token
from lexacq.training.alignment import Span, by_span
from lexacq.training.conllu import GoldSentence, GoldToken
from lexacq.training.matching import SCORED_FEATURES, cut, host_of, same_features, same_letters, same_vowels

_SCORED_NAMES = {"PER": "PER", "ORG": "ORG", "LOC": "LOC", "GEO": "LOC"}


def score(gold: Sequence[GoldSentence], tagged: Iterable[Sentence], seen: Collection[str] = ()) -> dict[str, Any]:
    """Arabic, in percent of the gold tokens. `tagged` has the sentences of `raw_text(gold)`.

    With `seen`, the keys of a training set's tokens, the other tokens are also scored apart.
    """
    sentences = list(tagged)
    wanted, found = _aligned(gold, sentences)
    right: Counter[str] = Counter()
    total: Counter[str] = Counter()
    for span, token in wanted.items():
        if has_arabic(token.form) and token.words and all(word.pos for word in token.words):
            system = found.get(span)
            for measure, verdict in _judge(token, system):
                names = [measure, f"{system.step} {measure}"] if system else [measure]
                for name in [*names, f"unseen_{measure}"] if seen and key(token.form) not in seen else names:
                    total[name] += 1
                    right[name] += verdict

    def percent(name: str) -> float:
        return round(100 * right[name] / total[name], 2)

    measures = ("split", "upos", "type", "lemma", "lemma_vowelled", "features", "unseen_upos", "unseen_lemma")
    scores: dict[str, Any] = {"tokens": total["split"]} | {name: percent(name) for name in measures if total[name]}
    scores["steps"] = {
        step: {"tokens": total[f"{step} split"]}
        | {name: percent(f"{step} {name}") for name in ("split", "type") if total[f"{step} {name}"]}
        for step in STEPS
        if total[f"{step} split"]
    }
    return scores | _name_scores(wanted, found, sentences, _SCORED_NAMES)


def score_names(gold: Sequence[GoldSentence], tagged: Iterable[Sentence], classes: Mapping[str, str]) -> dict[str, Any]:
    """F1 of some classes of name alone. `classes` tells what each label, gold's or the tagger's, counts as."""
    sentences = list(tagged)
    return _name_scores(*_aligned(gold, sentences), sentences, classes)


def _name_scores(
    wanted: dict[Span, GoldToken], found: dict[Span, Token], sentences: list[Sentence], classes: Mapping[str, str]
) -> dict[str, Any]:
    if not (gold_names := _gold_names(wanted, classes)):
        return {}
    found_names = _found_names(sentences, found, classes)
    f1 = 200 * len(gold_names & found_names) / (len(gold_names) + len(found_names))
    return {"names": len(gold_names), "names_f1": round(f1, 2)}


def score_european(gold: Sequence[GoldSentence], tagged: Iterable[Sentence]) -> dict[str, Any]:
    """In percent of the gold words. A word of a token that was cut otherwise is wrong on every measure."""
    wanted, found = _aligned(gold, tagged)
    counts: Counter[str] = Counter()
    for span, token in wanted.items():
        if not all(word.pos for word in token.words):
            continue
        counts["words"] += len(token.words)
        if span in found and len(found[span].words) == len(token.words):
            for word, system in zip(token.words, found[span].words, strict=True):
                counts.update(split=1, upos=word.pos == system.pos, lemma=word.lemma.lower() == system.lemma.lower())
    words = counts["words"]
    return {"words": words} | {
        name: round(100 * counts[name] / words, 2) for name in ("split", "upos", "lemma") if words
    }


def _aligned(
    gold: Sequence[GoldSentence], tagged: Iterable[Sentence]
) -> tuple[dict[Span, GoldToken], dict[Span, Token]]:
    return (
        by_span((token.form, token) for sentence in gold for token in sentence.tokens),
        by_span((token.text, token) for sentence in tagged for token in sentence),
    )


def _judge(gold: GoldToken, system: Token | None) -> Iterator[tuple[str, bool]]:
    def tags(parts_of_speech: Iterable[str]) -> list[str]:
        return ["NOUN" if pos == "PROPN" else pos for pos in parts_of_speech]

    host, words = host_of(gold.words), system.words if system else ()
    split = cut([word.form for word in gold.words]) == cut([word.form for word in words])
    yield "split", split
    if all(word.pos != "X" for word in gold.words):
        yield "upos", split and tags(word.pos for word in gold.words) == tags(word.pos for word in words)
    if host.pos in OPEN_CLASS:
        yield "type", system is not None and (host.pos == "VERB") == (system.pos in ("VERB", "AUX"))
        if host.lemma:
            yield "lemma", system is not None and same_letters(host.lemma, system.lemma)
            yield "lemma_vowelled", system is not None and same_vowels(host.lemma, system.lemma)
        if any(name in host.features for name in SCORED_FEATURES):
            yield "features", system is not None and same_features(host.features, system.features)


def _gold_names(tokens: dict[Span, GoldToken], classes: Mapping[str, str]) -> set[tuple[int, int, str]]:
    names: list[tuple[int, int, str]] = []
    for (start, end), token in tokens.items():
        if kind := classes.get(token.name[2:]):
            continues = token.name[0] == "I" and names and names[-1][1:] == (start, kind)
            names.append((names.pop()[0] if continues else start, end, kind))
    return set(names)


def _found_names(
    sentences: list[Sentence], tokens: dict[Span, Token], classes: Mapping[str, str]
) -> set[tuple[int, int, str]]:
    spans = {id(token): span for span, token in tokens.items()}
    names = set()
    for sentence in sentences:
        for name in sentence.names:
            covered = [
                spans[id(token)]
                for token in sentence
                if token.end > name.start and token.start < name.end and id(token) in spans
            ]
            if covered and name.name_class in classes:
                names.add((covered[0][0], covered[-1][1], classes[name.name_class]))
    return names
