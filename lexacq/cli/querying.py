"""lookup, stats and export."""

from dataclasses import asdict
from pathlib import Path
from typing import Annotated

import typer

import lexacq
from lexacq.arabic.entries import STATUSES
from lexacq.cli.app import AsJson, Db, Rules, app
from lexacq.cli.display import derivation_facts, print_json, print_table, printable, say
from lexacq.errors import LexacqError

Statuses = Annotated[list[str] | None, typer.Option("--status", help=f"{', '.join(STATUSES)}; may be repeated.")]
Classes = Annotated[
    list[str] | None, typer.Option("--class", "--pos", help="A class of name or a part of speech; may be repeated.")
]
Run = Annotated[str | None, typer.Option("--run", metavar="N|last", help="First proposed or learned in this run.")]
Since = Annotated[str | None, typer.Option("--since", metavar="DATE", help="From this day on, as 2024-03-31.")]
Until = Annotated[str | None, typer.Option("--until", metavar="DATE", help="Up to this day, inclusive.")]
MinFrequency = Annotated[int | None, typer.Option("--min-frequency", metavar="N", min=0, help="Used at least N times.")]


@app.command()
def lookup(
    word: Annotated[list[str], typer.Argument(metavar="WORD")],
    db: Db = None,
    rules: Rules = None,
    as_json: AsJson = False,
) -> None:
    """Show what the lexicon holds for a word or a name, in any of its forms.

    Example: lexacq lookup وبكتابه
    """
    entries = lexacq.lookup(" ".join(word), db=db, rules=rules)
    if as_json:
        print_json([asdict(entry) for entry in entries])
    if not entries:
        raise LexacqError(f"{' '.join(word)}: not in the lexicon; `lexacq explain` shows what it may be")
    for entry in () if as_json else entries:
        number = f"  #{entry.id}" if entry.id else ""
        print(
            printable(
                f"{entry.lemma}  {entry.pos} {entry.name_class}".rstrip()
                + f"  {entry.status}, from {entry.source}{number}"
            )
        )
        facts = {
            "gloss": entry.gloss,
            "root": entry.root,
            "pattern": entry.pattern,
            "gender": entry.gender,
            "inflection": entry.inflection,
            **derivation_facts(entry),
        }
        lists = {"stems": entry.stems, "forms seen": entry.forms[:12]}
        lines = [
            *(facts | entry.attributes).items(),
            *((name, "، ".join(items)) for name, items in lists.items()),
            *entry.evidence.items(),
        ]
        for name, value in (
            *lines,
            *(("read as", text) for text in entry.readings),
            *(("example", text) for text in entry.examples),
        ):
            if value:
                print(printable(f"    {name.replace('_', ' ')}: {value}"))


@app.command()
def stats(db: Db = None, as_json: AsJson = False) -> None:
    """Count the lexicon's entries, runs and documents.

    Example: lexacq stats --json
    """
    totals = lexacq.stats(db)
    if as_json:
        print_json(totals)
        return
    for group in ("words", "names"):
        kinds = sorted({kind for counts in totals[group].values() for kind in counts})
        print_table(
            (group, *STATUSES),
            ((kind, *(f"{totals[group].get(status, {}).get(kind, 0):,}" for status in STATUSES)) for kind in kinds),
        )
        print()
    print(f"runs: {totals['runs']:,}  documents: {totals['documents']:,}  Arabic words read: {totals['tokens']:,}")


@app.command()
def export(
    table: Annotated[
        str,
        typer.Argument(
            metavar="TABLE", help="words, names, entries, forms, examples, history, removed, runs and more."
        ),
    ],
    format: Annotated[
        str | None,
        typer.Option(
            help="table, to read; csv, tsv, jsonl, parquet or xlsx; for dictionary editors lift, dmlex or tei; for "
            "pipelines unimorph, hunspell or spacy. [default: by the file's name, else csv]"
        ),
    ] = None,
    output: Annotated[
        Path | None, typer.Option("--output", "-o", metavar="FILE", help="[default: standard output]")
    ] = None,
    status: Statuses = None,
    classes: Classes = None,
    run: Run = None,
    since: Since = None,
    until: Until = None,
    min_frequency: MinFrequency = None,
    max_frequency: Annotated[int | None, typer.Option(metavar="N", min=0, help="Used at most N times.")] = None,
    changed_since: Annotated[
        str | None,
        typer.Option(
            metavar="RUN",
            help="Added, revised or reviewed after this run ended; the table `removed` has those that went.",
        ),
    ] = None,
    contains: Annotated[str | None, typer.Option(metavar="LETTERS", help="With these letters in the lemma.")] = None,
    db: Db = None,
    rules: Rules = None,
) -> None:
    """Write one of the lexicon's tables, for a spreadsheet, a dictionary editor or a pipeline.

    Example: lexacq export words --status learned -o words.xlsx
    """
    rows = lexacq.export(
        table,
        output,
        db=db,
        format=format,
        rules=rules,
        status=status,
        classes=classes,
        run=run,
        since=since,
        until=until,
        min_frequency=min_frequency,
        max_frequency=max_frequency,
        changed_since=changed_since,
        contains=contains,
    )
    if output and output != Path("-"):
        say(f"Wrote {rows:,} rows to {output}.")
