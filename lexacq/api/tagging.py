"""Tagging, explaining and tokenizing. None of them stores anything."""

from collections.abc import Iterator
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from lexacq.api.current import Folder, current_snapshot
from lexacq.arabic.grammar import load_grammar
from lexacq.arabic.script.letters import has_arabic
from lexacq.errors import UsageError
from lexacq.processes import check_jobs
from lexacq.progress import Progress
from lexacq.store.location import Where
from lexacq.tagging import parallel, tagger
from lexacq.tagging.batch import Batch
from lexacq.tagging.european import LANGUAGES
from lexacq.tagging.output.conllu import ConlluWriter
from lexacq.tagging.output.explain import Explanation, explanations
from lexacq.tagging.output.tagged import Tagged
from lexacq.tagging.output.tokenizations import MODELS, Cuts, tokenizations

if TYPE_CHECKING:
    from lexacq.tagging.european.tagger import EuropeanTagger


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
    With `jobs`, a long Arabic text is tagged in up to so many processes, with the same result.
    """

    def __init__(
        self, db: Where = None, *, rules_only: bool = False, rules: Folder = None, weights: Folder = None, jobs: int = 1
    ) -> None:
        check_jobs(jobs)
        grammar = load_grammar(rules)
        with tagger.paused_collector():
            self._tagger = tagger.Tagger(grammar, current_snapshot(db, grammar), rules_only, _arabic(weights))
        self._weights, self._jobs = weights, jobs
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

    def format_in_parts(
        self,
        text: str,
        format: str = "conllu",
        *,
        lines: bool = False,
        lang: str | None = None,
        chains: bool = False,
        progress: Progress | None = None,
    ) -> Iterator[str]:
        """The parts of `tag_in_parts` as `conllu` or `jsonl`. With `jobs` it is the fastest way: workers write too."""
        if format not in ("conllu", "jsonl"):
            raise UsageError(f"no format {format!r}; use conllu or jsonl")
        lang, progress = language_to_tag(text, lang, self._tagger.rules_only), progress or Progress()
        render = partial(Tagged.to_conllu, chains=chains) if format == "conllu" else Tagged.to_jsonl
        if lang == "ar" and (workers := parallel.workers_for(text, self._jobs)) > 1:
            parts = parallel.rendered(self._tagger, text, lines, workers, render)
        else:
            parts = ((render(part), part[-1].end) for part in self.tag_in_parts(text, lines=lines, lang=lang))
        progress.stage("Tagging", len(text))
        done = 0
        for written, end in parts:
            yield written
            progress.advance(end - done)
            done = end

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
            if (workers := parallel.workers_for(text, self._jobs)) > 1:
                return parallel.batches(self._tagger, text, lines, workers)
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
    jobs: int = 1,
) -> Tagged:
    """Tags one text, and stores nothing. With no lexicon it uses the seed. For many texts, make a `Tagger` once.

    for token in lexacq.tag("وصل الوفد إلى وهران").tokens:
        print(token.text, token.lemma, token.pos)
    """
    return Tagger(db, rules_only=rules_only, rules=rules, weights=weights, jobs=jobs).tag(text, lines=lines, lang=lang)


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
