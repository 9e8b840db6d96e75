"""train and evaluate."""

from pathlib import Path
from typing import Annotated

import typer

import lexacq
from lexacq.cli.app import Db, Rules, RulesOnly, Weights, app
from lexacq.cli.display import print_json, progress_bar

Lang = Annotated[str, typer.Option("--lang", metavar="L", help="The language: ar, en, fr, es or de.")]


@app.command()
def train(
    treebanks: Annotated[
        list[Path] | None, typer.Argument(metavar="[TREEBANK]...", help="CoNLL-U files for the context model.")
    ] = None,
    output: Annotated[Path, typer.Option("--output", "-o", metavar="FOLDER", help="Where the weights go.")] = Path(
        "weights"
    ),
    lang: Lang = "ar",
    loose: Annotated[list[Path] | None, typer.Option(metavar="FILE", help="A treebank with other conventions.")] = None,
    names: Annotated[
        list[Path] | None, typer.Option(metavar="FILE", help="CoNLL-U with NE= labels; the first sets the conventions.")
    ] = None,
    raw: Annotated[list[Path] | None, typer.Option(metavar="SOURCE", help="Raw news, for new word vectors.")] = None,
    name_lists: Annotated[
        list[Path] | None,
        typer.Option("--name-list", metavar="FILE", help="Names, one a line, to learn spellings from."),
    ] = None,
    learner: Annotated[
        list[Path] | None, typer.Option(metavar="SOURCE", help="Raw news, for the learner's models.")
    ] = None,
    hold_out: Annotated[
        list[Path] | None, typer.Option(metavar="FILE", help="Lemmas, one a line, that must not teach the learner.")
    ] = None,
    refine: Annotated[
        list[Path] | None, typer.Option(metavar="SOURCE", help="Refine the context model on this news's labelled uses.")
    ] = None,
    all_from: Annotated[
        Path | None,
        typer.Option("--all", metavar="DATA", help="Train all the shipped weights, from this folder of public data."),
    ] = None,
    epochs: Annotated[int | None, typer.Option(min=1, help="Passes over the data.")] = None,
    rules: Rules = None,
) -> None:
    """Rebuild the weights from annotated text. Use them with --weights.

    Example: lexacq train my-treebank.conllu -o my-weights
    """
    with progress_bar() as progress:
        written = lexacq.train(
            treebanks or (),
            output=output,
            lang=lang,
            loose=loose or (),
            names=names or (),
            raw=raw or (),
            name_lists=name_lists or (),
            learner=learner or (),
            hold_out=hold_out or (),
            refine=refine or (),
            all_from=all_from,
            epochs=epochs,
            rules=rules,
            progress=progress,
        )
    for path in written:
        print(f"Wrote {path} ({path.stat().st_size / 1e6:.1f} MB).")


@app.command()
def evaluate(
    gold: Annotated[Path, typer.Argument(metavar="GOLD", help="A CoNLL-U file.")],
    lang: Lang = "ar",
    rules_only: RulesOnly = False,
    db: Db = None,
    rules: Rules = None,
    weights: Weights = None,
) -> None:
    """Tag a gold file's raw text, and print the scores as JSON.

    Example: lexacq evaluate my-gold.conllu
    """
    print_json(lexacq.evaluate(gold, lang=lang, db=db, rules_only=rules_only, rules=rules, weights=weights))
