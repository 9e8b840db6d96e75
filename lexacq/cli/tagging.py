"""tag, explain and tokenize."""

import gc
import sys
from collections.abc import Callable
from contextlib import nullcontext
from enum import StrEnum
from typing import TYPE_CHECKING, Annotated

import typer

import lexacq
from lexacq.arabic.script.letters import has_arabic
from lexacq.cli.app import Db, Encoding, Rules, RulesOnly, Weights, app
from lexacq.cli.display import print_table, printable, progress_bar, say
from lexacq.errors import LexacqError
from lexacq.progress import Progress

if TYPE_CHECKING:
    from lexacq.tagging.output.tagged import Tagged

#: Characters of text that take long enough to deserve a progress bar.
LONG_TEXT = 500_000
#: `explain` shows so many of a token's other readings unless asked for all.
RIVALS_SHOWN = 5

File = Annotated[str, typer.Argument(metavar="[FILE]", help="A file, or - for standard input.", show_default=False)]
Lines = Annotated[bool, typer.Option("--lines", help="Take each line as one sentence.")]


class Format(StrEnum):
    conllu = "conllu"
    jsonl = "jsonl"
    table = "table"


class Model(StrEnum):
    combined = "combined"
    guesser = "guesser"
    known = "known"


@app.command()
def tag(
    file: File = "-",
    lines: Lines = False,
    rules_only: RulesOnly = False,
    format: Annotated[Format | None, typer.Option(help="[default: a table on a terminal, CoNLL-U in a pipe]")] = None,
    lang: Annotated[
        str | None, typer.Option("--lang", metavar="L", help="ar, en, fr, es or de. [default: detected]")
    ] = None,
    chains: Annotated[
        bool, typer.Option("--chains", help="Add chains and compounds to CoNLL-U; the other formats have them.")
    ] = False,
    db: Db = None,
    rules: Rules = None,
    weights: Weights = None,
    encoding: Encoding = None,
    jobs: Annotated[int, typer.Option(min=1, help="Processes to tag a long text with. The output is the same.")] = 1,
) -> None:
    """Tag a text, and store nothing. With no lexicon it uses the seed.

    Example: echo 'وصل الوفد إلى مدينة وهران' | lexacq tag --format table
    """
    from lexacq.api.tagging import language_to_tag

    gc.disable()  # see `paused_collector`; for good, since the first collection would walk all that tagging made

    text = _read(file, encoding, lambda text: language_to_tag(text, lang, rules_only))
    tagger = lexacq.Tagger(db, rules_only=rules_only, rules=rules, weights=weights, jobs=jobs)
    format = format or (Format.table if sys.stdout.isatty() else Format.conllu)
    watched = len(text) > LONG_TEXT and not sys.stdout.isatty()
    with progress_bar() if watched else nullcontext(Progress()) as progress:
        if format != Format.table:
            parts = tagger.format_in_parts(text, format.value, lines=lines, lang=lang, chains=chains, progress=progress)
            sys.stdout.writelines(parts)
            return
        progress.stage("Tagging", len(text))
        done = 0
        for part in tagger.tag_in_parts(text, lines=lines, lang=lang):
            _print_tables(part)
            progress.advance(part[-1].end - done)
            done = part[-1].end


def _print_tables(tagged: "Tagged") -> None:
    from lexacq.tagging.output.rows import unit_rows

    for sentence in tagged:
        rows = [
            (
                r.token,
                r.words if "+" in r.words else "",
                r.lemma,
                r.pos + "?" * r.guess,
                r.name,
                f"{r.confidence:.2f}" if r.confidence is not None else "",
                r.step,
                _brief(r.features),
            )
            for r in unit_rows(sentence)
        ]
        print_table(("token", "words", "lemma", "pos", "name", "conf", "step", "features"), rows)
        for kind in ("nominal", "verbal"):
            if texts := [f"[{chain.text}]" for chain in sentence.chains if chain.kind == kind]:
                print(printable(f"{kind} chains: {' '.join(texts)}"))
        for compound in sentence.compounds:
            print(printable(f"compound: {compound.lemma}  ({compound.form})"))
        print()


@app.command()
def explain(
    text: Annotated[list[str], typer.Argument(metavar="TEXT")],
    every: Annotated[bool, typer.Option("--all", help="Show every reading that lost.")] = False,
    rules_only: RulesOnly = False,
    db: Db = None,
    rules: Rules = None,
    weights: Weights = None,
) -> None:
    """Say why each token got its reading, and why the others lost.

    Example: lexacq explain 'قامت السيدة ديانا بزيارة المعرض'
    """
    for item in lexacq.explain(
        _checked(" ".join(text), "the text"), db=db, rules_only=rules_only, rules=rules, weights=weights
    ):
        token = item.token
        features = "|".join(f"{name}={value}" for name, value in token.features.items())
        confidence = "" if token.confidence is None else f"  ({token.confidence:.2f})"
        words = "+".join(word.form for word in token.words)
        print(f"{token.text}: {words}  {token.lemma}  {token.pos}  {features}".rstrip() + confidence)
        for reason in item.why:
            print(f"    {printable(reason)}")
        for rival in item.rivals if every else item.rivals[:RIVALS_SHOWN]:
            odds = "" if rival.probability is None else f" ({rival.probability:.2f})"
            words = "+".join(rival.words)
            print(f"    lost: {words}  {rival.lemma}  {rival.pos} {_brief(rival.features)}{odds}: {rival.why}")
        if not every and len(item.rivals) > RIVALS_SHOWN:
            print(f"    and {len(item.rivals) - RIVALS_SHOWN} more; --all shows them")


@app.command()
def tokenize(
    file: File = "-",
    model: Annotated[
        Model, typer.Option(help="Attia's model: with analysis, any letters as a host, or known words only.")
    ] = Model.combined,
    every: Annotated[
        bool, typer.Option("--all", help="Print every tokenization of each token, not only the best.")
    ] = False,
    filtered: Annotated[bool, typer.Option("--filter/--no-filter", help="Drop cuts whose host is no word.")] = True,
    tags: Annotated[
        bool, typer.Option("--tags", help="With the combined model, add each word's part of speech.")
    ] = False,
    spaces: Annotated[bool, typer.Option("--spaces", help="Only normalise white space, and print the text.")] = False,
    lines: Lines = False,
    rules_only: RulesOnly = False,
    db: Db = None,
    rules: Rules = None,
    encoding: Encoding = None,
) -> None:
    """Cut a text into words, with @ after each and a tatweel on the side where a clitic attaches.

    Example: echo 'وللرجل رأي آخر' | lexacq tokenize --all
    """
    from dataclasses import replace

    from lexacq.arabic.tokenizer.spaces import normalize_spaces

    text = normalize_spaces(_read(file, encoding))
    if spaces:
        print(text.rstrip("\n"))
        return
    for sentence in lexacq.tokenize(
        text, db=db, model=model.value, filtered=filtered, lines=lines, rules_only=rules_only, rules=rules
    ):
        options = [
            list(dict.fromkeys(str(cut if tags else replace(cut, tags=())) for cut in token.tokenizations))
            for token in sentence
        ]
        if every:
            print(
                "".join(f"{token.text}\t{cut}\n" for token, cuts in zip(sentence, options, strict=True) for cut in cuts)
            )
        else:
            print("".join(f"{cuts[0].removesuffix('+undesired')}@" for cuts in options))


def _read(file: str, encoding: str | None, language: Callable[[str], str] = lambda _: "ar") -> str:
    from lexacq.sources.files import text_to_tag

    if file == "-" and sys.stdin.isatty():
        say("Type or paste the text, then press Ctrl-D.")
    text = text_to_tag(file, encoding)
    return _checked(text, "standard input" if file == "-" else file, language(text))


def _checked(text: str, name: str, lang: str = "ar") -> str:
    if not text.strip():
        raise LexacqError(f"{name}: is empty; there is nothing to tag")
    if lang == "ar" and not has_arabic(text):
        say(f"lexacq: {name}: has no Arabic text")
    return text


def _brief(features: str) -> str:
    return " ".join(pair.partition("=")[2] for pair in features.split("|") if not pair.startswith("Tense")).strip()
