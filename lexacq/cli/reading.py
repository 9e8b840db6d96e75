"""lookup, stats and export."""

from dataclasses import asdict
from pathlib import Path
from typing import Annotated

import typer

import lexacq
from lexacq.cli.app import AsJson, Db, Rules, app
from lexacq.cli.display import print_json, print_table, printable, say
from lexacq.entries import STATUSES
from lexacq.errors import LexacqError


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
        typer.Argument(metavar="TABLE", help="words, names, forms, attributes, examples, documents, runs and more."),
    ],
    format: Annotated[str, typer.Option(help="csv")] = "csv",
    status: Annotated[
        list[str] | None, typer.Option(help=f"{', '.join(STATUSES)}; may be repeated. [default: all]")
    ] = None,
    output: Annotated[
        Path | None, typer.Option("--output", "-o", metavar="FILE", help="[default: standard output]")
    ] = None,
    db: Db = None,
) -> None:
    """Write one of the lexicon's tables.

    Example: lexacq export words --status learned -o words.csv
    """
    rows = lexacq.export(table, output, db=db, format=format, status=status or ())
    if output:
        say(f"Wrote {rows:,} rows to {output}.")
