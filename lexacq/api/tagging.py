"""Tagging, explaining and tokenizing. None of them stores anything."""

import os
from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING

from lexacq.arabic.grammar import Grammar, load_grammar
from lexacq.arabic.script.letters import has_arabic
from lexacq.arabic.snapshot import Snapshot
from lexacq.errors import UsageError
from lexacq.seed import seed_snapshot
from lexacq.store.location import Location, Where
from lexacq.tagging import tagger
from lexacq.tagging.batch import Batch
from lexacq.tagging.european import LANGUAGES
from lexacq.tagging.output.conllu import ConlluWriter
from lexacq.tagging.output.explain import Explanation, explanations
from lexacq.tagging.output.tagged import Tagged
from lexacq.tagging.output.tokenizations import MODELS, Cuts, tokenizations

if TYPE_CHECKING:
    from lexacq.tagging.european.tagger import EuropeanTagger

Folder = str | os.PathLike[str] | None


def current_snapshot(db: Where, grammar: Grammar) -> Snapshot:
    """The lexicon's accepted entries, or the seed where there is no lexicon."""
    location = Location.of(db)
    if location.may_exist():
        from lexacq.store.database import Database
        from lexacq.store.snapshots import load_snapshot

        with Database(location) as database:
            if database.exists():
                return load_snapshot(database, grammar)
    if location.named:
        import warnings

        warnings.warn(f"{location}: no lexicon there; using the seed", stacklevel=2)
    return seed_snapshot(grammar)


def checked_language(lang: str) -> str:
    if lang not in ("ar", *LANGUAGES):
        raise UsageError(f"no language {lang!r}; use one of ar, {', '.join(LANGUAGES)}")
    return lang


def language_to_tag(text: str, lang: str | None, rules_only: bool = False) -> str:
    """`lang` if it is given. Otherwise Arabic, unless the text has no Arabic letter and is plainly European."""
    if not isinstance(text, str):
        raise UsageError(f"text must be a str, not {type(text).__name__}; read the file first")
    if lang is not None:
        if checked_language(lang) != "ar" and rules_only:
            raise UsageError("only Arabic can be tagged by rules alone")
        return lang
    if rules_only or has_arabic(text):
        return "ar"
    from lexacq.sources.language import detect_language

    return detected if (detected := detect_language(text)) in LANGUAGES else "ar"


def _arabic(weights: Folder) -> Folder:
    """A folder with only European weights leaves Arabic to the shipped ones."""
    files = {path.stem for path in Path(weights).glob("*.npz")} if weights else set()
    return None if files and files <= set(LANGUAGES) else weights


class Tagger:
    """Tags many texts with the lexicon as it was when the tagger was made. Use one from one thread at a time.

    With `rules_only` the first step of the cascade that answers decides, and no trained weights are loaded.
    `rules` is a folder of rule files that extend the built-in ones; `weights` is a folder from `train`.
    """

    def __init__(
        self, db: Where = None, *, rules_only: bool = False, rules: Folder = None, weights: Folder = None
    ) -> None:
        grammar = load_grammar(rules)
        with tagger.paused_collector():
            self._tagger = tagger.Tagger(grammar, current_snapshot(db, grammar), rules_only, _arabic(weights))
        self._weights = weights
        self._european: dict[str, EuropeanTagger] = {}

    def tag(self, text: str, *, lines: bool = False, lang: str | None = None) -> Tagged:
        """With `lines`, each line is one sentence. `lang` is ar, en, fr, es or de; without it, it is detected."""
        lang = language_to_tag(text, lang, self._tagger.rules_only)
        return Tagged(list(self._batches(text, lines, lang)), lang)

    def tag_in_parts(self, text: str, *, lines: bool = False, lang: str | None = None) -> Iterator[Tagged]:
        """As `tag`, for a text too long to hold tagged: some thousands of tokens at a time, in bounded memory."""
        lang = language_to_tag(text, lang, self._tagger.rules_only)
        writer, sentences = ConlluWriter(), 0
        for batch in self._batches(text, lines, lang):
            yield Tagged([batch], lang, sentences, writer)
            sentences += len(batch.segments)

    def explain(self, text: str) -> list[Explanation]:
        """For each token, why it got its reading and why the others lost."""
        return [item for batch in self._batches(text, False) for item in explanations(batch, self._tagger.grammar)]

    def tokenize(
        self, text: str, *, model: str = "combined", filtered: bool = True, lines: bool = False
    ) -> list[list[Cuts]]:
        """For each sentence and token, its tokenizations, the best first.

        `model` is one of Attia's three: combined, guesser or known. The filter drops a cut whose host is no word,
        where another cut's is.
        """
        if model not in MODELS:
            raise UsageError(f"no tokenization model {model!r}; use one of {', '.join(MODELS)}")
        splitter = self._tagger.analysis.analyser.splitter
        return [
            sentence
            for batch in self._batches(text, lines)
            for sentence in tokenizations(batch, splitter, model, filtered)
        ]

    def _batches(self, text: str, lines: bool, lang: str = "ar") -> Iterator[Batch]:
        if language_to_tag(text, lang) == "ar":
            return self._tagger.batches([text], lines)
        if lang not in self._european:
            from lexacq.tagging.european.tagger import EuropeanTagger

            self._european[lang] = EuropeanTagger(lang, self._weights)
        return self._european[lang].batches([text], lines)


def tag(
    text: str,
    *,
    db: Where = None,
    lines: bool = False,
    lang: str | None = None,
    rules_only: bool = False,
    rules: Folder = None,
    weights: Folder = None,
) -> Tagged:
    """Tags one text, and stores nothing. With no lexicon it uses the seed. For many texts, make a `Tagger` once.

    for token in lexacq.tag("وصل الوفد إلى وهران").tokens:
        print(token.text, token.lemma, token.pos)
    """
    return Tagger(db, rules_only=rules_only, rules=rules, weights=weights).tag(text, lines=lines, lang=lang)


def explain(
    text: str, *, db: Where = None, rules_only: bool = False, rules: Folder = None, weights: Folder = None
) -> list[Explanation]:
    """For each token, why it got its reading and why the others lost."""
    return Tagger(db, rules_only=rules_only, rules=rules, weights=weights).explain(text)


def tokenize(
    text: str,
    *,
    db: Where = None,
    model: str = "combined",
    filtered: bool = True,
    lines: bool = False,
    rules_only: bool = False,
    rules: Folder = None,
) -> list[list[Cuts]]:
    """Cuts one text's tokens into clitics and hosts. `Tagger.tokenize` has the options."""
    return Tagger(db, rules_only=rules_only, rules=rules).tokenize(text, model=model, filtered=filtered, lines=lines)
