"""Rebuilding the weights, and scoring them."""

import gc
import os
import tempfile
from collections.abc import Iterable, Iterator
from functools import partial
from pathlib import Path
from typing import Any

from lexacq.api.current import Folder
from lexacq.api.lemma_lists import read_lemmas
from lexacq.api.tagging import Tagger, checked_language
from lexacq.arabic.grammar import load_grammar
from lexacq.arabic.script.letters import key
from lexacq.errors import LexacqError, UsageError
from lexacq.progress import Progress
from lexacq.seed import seed_snapshot
from lexacq.sources.documents import Document, Failure
from lexacq.sources.files import read_source
from lexacq.sources.options import ReadOptions
from lexacq.store.location import Where
from lexacq.tagging.analysis import Analysis
from lexacq.tagging.output.tagged import Tagged
from lexacq.tagging.tagger import paused_collector
from lexacq.training.alignment import raw_text
from lexacq.training.conllu import GoldSentence, read_conllu
from lexacq.training.score import score, score_european

File = str | os.PathLike[str]


def evaluate(
    gold: File,
    *,
    lang: str = "ar",
    db: Where = None,
    rules_only: bool = False,
    rules: Folder = None,
    weights: Folder = None,
) -> dict[str, Any]:
    """Tags a CoNLL-U file's raw text and scores the result, in percent, on whatever the file annotates."""
    sentences = read_conllu(gold)
    if checked_language(lang) != "ar":
        if rules_only:
            raise UsageError("only Arabic can be tagged by rules alone")
        return _evaluate_european(gold, sentences, lang, weights)
    tagged = Tagger(db, rules_only=rules_only, rules=rules, weights=weights).tag(
        "\n".join(raw_text(sentences)), lines=True, lang="ar"
    )
    scores = score(sentences, tagged)
    if not scores["tokens"] and "names" not in scores:
        raise LexacqError(
            f"{gold}: it has no Arabic tokens with a part of speech, and no names; for another language, use --lang"
        )
    return scores


def _evaluate_european(gold: File, sentences: list[GoldSentence], lang: str, weights: Folder) -> dict[str, Any]:
    from lexacq.tagging.european.tagger import EuropeanTagger

    batches = EuropeanTagger(lang, weights).batches(["\n".join(raw_text(sentences))], lines=True)
    scores = score_european(sentences, Tagged(list(batches), lang))
    if not scores["words"]:
        raise LexacqError(f"{gold}: it has no words with a part of speech")
    return scores


def train(
    treebanks: File | Iterable[File] = (),
    *,
    output: File,
    lang: str = "ar",
    loose: Iterable[File] = (),
    names: Iterable[File] = (),
    raw: Iterable[File] = (),
    name_lists: Iterable[File] = (),
    learner: Iterable[File] = (),
    hold_out: Iterable[File] = (),
    refine: Iterable[File] = (),
    all_from: File | None = None,
    epochs: int | None = None,
    rules: Folder = None,
    progress: Progress | None = None,
) -> list[Path]:
    """Writes weights to the folder `output`, for use as `weights`. The same input gives the same files.

    `treebanks` train the context model. `loose` treebanks follow other conventions, and teach it only splits, types
    and lemmas. `names` are CoNLL-U files with `NE=` labels; the first sets the conventions. `raw` news gives new word
    vectors and lessons for both models, which must then be trained. `name_lists` have names in their first column,
    and teach how names are spelt and which words make them up. `learner` is news on which the learner's models
    are fitted, last of all; the lemmas in the first column of the `hold_out` files teach them nothing. What is not
    trained stays as shipped. With a European `lang`, `treebanks` train that language's context model.

    With `refine`, the context model is not trained anew. It goes on from the one in `output`, or the shipped one, to
    learn the package's labelled uses in that news, while it rehearses the treebanks.

    `all_from`, instead of all those, is a folder of the public data sets: all shipped weights are trained from it.
    """
    from lexacq.training.observed_news import whole_text
    from lexacq.training.train_names import as_written
    from lexacq.training.train_spellings import read_name_list
    from lexacq.training.trainer import Trainer

    strict = [treebanks] if isinstance(treebanks, str | os.PathLike) else list(treebanks)
    names, raw, name_lists = list(names), list(raw), list(name_lists)
    learner, hold_out, refine = list(learner), list(hold_out), list(refine)
    if all_from is not None:
        if strict or names or raw or name_lists or learner or hold_out or refine or list(loose) or lang != "ar":
            raise UsageError("training all the weights takes its files and languages from the folder: give no others")
        return _train_all(Path(all_from), output, epochs, rules, progress)
    if not strict and not names and not learner:
        raise UsageError("give a treebank or a corpus of names to train on, or news for the learner")
    if refine and (not strict or names or raw or name_lists or lang != "ar"):
        raise UsageError("refining takes Arabic treebanks to rehearse, and no corpora of names, raw news or lists")
    if hold_out and not learner:
        raise UsageError("lemmas are held out of the learner's training only: give news for the learner too")
    if raw and not (strict and names):
        raise UsageError("new word vectors need both models trained on them: give a treebank and a corpus of names too")
    if name_lists and not strict:
        raise UsageError("lists of names need the context model trained on them: give a treebank too")
    if epochs is not None and epochs < 1:
        raise UsageError(f"epochs must be 1 or more, not {epochs}")
    if checked_language(lang) != "ar":
        from lexacq.training import train_european

        if names or name_lists or learner or list(loose):
            raise UsageError("a European language is trained on treebanks alone")
        gold = [sentence for path in strict for sentence in read_conllu(path)]
        return [train_european.train(lang, gold, Path(output), epochs, progress or Progress())]
    corpora = [[read_conllu(path) for path in paths] for paths in (strict, loose, names)]
    lists = [read_name_list(path) for path in name_lists]
    held_out = {key(lemma) for path in hold_out for lemma in read_lemmas(Path(path))}
    news = list(_documents(learner))
    grammar = load_grammar(rules)
    with paused_collector():
        trainer = Trainer(Analysis(grammar, seed_snapshot(grammar)), Path(output), epochs, progress or Progress())
        if lists:
            trainer.spellings(word for listed in lists for name in listed for word in name)
        texts = list(map(whole_text, _documents(raw)))
        if raw:
            # The annotated text is raw text too, and from other years and outlets.
            annotated = [sentence.text for group in corpora for corpus in group for sentence in as_written(corpus)]
            trainer.study(texts + annotated)
        strict_gold, loose_gold = ([sentence for corpus in group for sentence in corpus] for group in corpora[:2])
        if refine:
            trainer.refine(strict_gold, loose_gold, map(whole_text, _documents(refine)))
        elif strict:
            trainer.context(strict_gold, loose_gold)
        if names:
            trainer.names(corpora[2], texts, lists)
        if learner:
            trainer.learner(news, held_out)
    return trainer.written


def _train_all(data: Path, output: File, epochs: int | None, rules: Folder, progress: Progress | None) -> list[Path]:
    """The learner comes after the tagger, whose new weights read its news. A call each frees the other's memory."""
    from lexacq.training.shipped import shipped_data

    stage = partial(train, output=output, epochs=epochs, rules=rules, progress=progress)
    with tempfile.TemporaryDirectory(prefix="lexacq-") as scratch:
        files = shipped_data(data, Path(scratch))
        written = stage(
            [files.treebank], loose=files.loose, names=files.names, raw=files.raw, name_lists=files.name_lists
        )
    gc.collect()
    stage([files.treebank], loose=files.loose, refine=files.raw)
    gc.collect()
    written += stage(learner=files.learner, hold_out=files.hold_out)
    for lang, treebank in files.european.items():
        written += stage([treebank], lang=lang)
    return written


def _documents(sources: Iterable[File]) -> Iterator[Document]:
    for source in sources:
        for item in read_source(os.fspath(source), ReadOptions()):
            if isinstance(item, Failure):
                raise LexacqError(item.message)
            if isinstance(item, Document) and item.lang == "ar":
                yield item
