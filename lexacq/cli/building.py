"""init, ingest, relearn and undo."""

from dataclasses import asdict, replace
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

import lexacq
from lexacq.cli.app import AsJson, Db, Encoding, Rules, RulesOnly, Wait, Weights, app
from lexacq.cli.display import print_json, printable, progress_bar, say
from lexacq.sources.dates import date_readings
from lexacq.store.location import Location

if TYPE_CHECKING:
    from lexacq.ingestion.run import Summary
    from lexacq.learner.settings import Thresholds

#: How many new entries, and how many failures, the summary names.
SHOWN = 8

Jobs = Annotated[int | None, typer.Option(min=1, help="Processes to tag with. [default: one for each core]")]
Scheduler = Annotated[str | None, typer.Option(metavar="ADDRESS", help="Tag on this Dask cluster.")]
Witnesses = Annotated[int | None, typer.Option(min=1, help="Independent documents needed to learn an entry.")]
WordConfidence = Annotated[float | None, typer.Option(min=0, max=1, help="The confidence needed to learn a word.")]
NameConfidence = Annotated[float | None, typer.Option(min=0, max=1, help="The confidence needed to learn a name.")]


def _field(what: str) -> object:
    return typer.Option(metavar="NAME", help=f"The field or column that holds {what}.")


@app.command()
def init(
    db: Db = None,
    without: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Leave out the unvowelled lemmas in its first column.")
    ] = None,
    update: Annotated[
        bool, typer.Option("--update", help="Give an existing lexicon this release's seed, as `ingest` does.")
    ] = False,
) -> None:
    """Create a lexicon with the seed entries.

    Example: lexacq init --db lexicon.db
    """
    with progress_bar() as progress:
        entries = lexacq.init(db, without=without or (), update=update, progress=progress)
    if update:
        print(f"{Location.of(db)} has this release's seed of {entries:,} entries.")
    else:
        print(f"Created {Location.of(db)} with {entries:,} seed entries.")


@app.command()
def ingest(
    sources: Annotated[
        list[str] | None,
        typer.Argument(
            metavar="[SOURCE]...", help="Files, folders, URLs, or - for standard input. [default: the feeds]"
        ),
    ] = None,
    db: Db = None,
    jobs: Jobs = None,
    as_json: AsJson = False,
    dry_run: Annotated[bool, typer.Option("--dry-run", help="Show what would be learned, and change nothing.")] = False,
    report: Annotated[
        str | None, typer.Option(metavar="PATH", help="Write the run's report to this file, or into this folder.")
    ] = None,
    fetch_articles: Annotated[
        bool | None,
        typer.Option(
            "--fetch-articles/--no-fetch-articles",
            help="Fetch the article where a feed has only a summary. [default: for a URL, not for a file]",
            show_default=False,
        ),
    ] = None,
    witnesses: Witnesses = None,
    word_confidence: WordConfidence = None,
    name_confidence: NameConfidence = None,
    rules_only: RulesOnly = False,
    rules: Rules = None,
    weights: Weights = None,
    scheduler: Scheduler = None,
    wait: Wait = None,
    encoding: Encoding = None,
    text_field: Annotated[str | None, _field("the text")] = None,
    title_field: Annotated[str | None, _field("the title")] = None,
    id_field: Annotated[str | None, _field("the id")] = None,
    url_field: Annotated[str | None, _field("the URL")] = None,
    source_field: Annotated[str | None, _field("the outlet")] = None,
    date_field: Annotated[str | None, _field("the date")] = None,
    date_order: Annotated[
        str | None,
        typer.Option(metavar="dmy|mdy|ymd", help="How to read 05/03/2024. [default: as the file's other dates]"),
    ] = None,
    element: Annotated[str | None, typer.Option(metavar="NAME", help="The XML element that holds one article.")] = None,
    lang: Annotated[
        str | None, typer.Option(metavar="CODE", help="The language of documents that declare none.")
    ] = None,
    source: Annotated[str | None, typer.Option(metavar="NAME", help="The outlet of documents that name none.")] = None,
) -> None:
    """Read news and learn from it. Creates the lexicon if there is none.

    With no source, it polls the feeds of `lexacq feeds`, and finishes a run that was cut short.

    Example: lexacq ingest night.jsonl.gz
    """
    thresholds = _thresholds(witnesses=witnesses, word_confidence=word_confidence, name_confidence=name_confidence)
    with progress_bar() as progress:
        summary = lexacq.ingest(
            sources or None,
            db=db,
            jobs=jobs,
            thresholds=thresholds,
            rules_only=rules_only,
            rules=rules,
            weights=weights,
            scheduler=scheduler,
            fetch_articles=fetch_articles,
            dry_run=dry_run,
            report=report,
            wait=wait,
            progress=progress,
            encoding=encoding,
            text_field=text_field,
            title_field=title_field,
            id_field=id_field,
            url_field=url_field,
            source_field=source_field,
            date_field=date_field,
            date_order=date_order,
            element=element,
            lang=lang,
            source=source,
        )
    _report(summary, as_json)


def _thresholds(**given: float | None) -> "Thresholds":
    """Those of the settings, but for the options that were given."""
    from lexacq.ingestion.settings import load_settings

    chosen: dict[str, Any] = {name: value for name, value in given.items() if value is not None}
    return replace(load_settings().thresholds, **chosen)


def _date_trouble(written: str) -> str:
    return "reads two ways; undo the run and give --date-order" if date_readings(written) else "cannot be read"


def _report(summary: "Summary", as_json: bool) -> None:
    for message in summary.failures[: 3 * SHOWN]:
        say(f"lexacq: {message}")
    if summary.failed > 3 * SHOWN:
        say(f"lexacq: and {summary.failed - 3 * SHOWN:,} more failures")
    if summary.not_arabic:
        say(f"lexacq: {counted(summary.not_arabic, 'document')} not in Arabic: stored, but only Arabic teaches")
    if summary.unread_date:
        say(f"lexacq: the date {summary.unread_date!r} {_date_trouble(summary.unread_date)}")
    nothing_read = not (summary.documents or summary.duplicates or summary.feeds)
    if nothing_read and summary.skipped and not summary.failed:
        say("lexacq: every record was empty: there was no text to read")
    if as_json:
        hidden = () if summary.dry_run else ("words", "names")  # after a real run, `export` has them
        print_json({name: value for name, value in asdict(summary).items() if name not in hidden})
    elif not nothing_read or not summary.failed:
        others = {
            "duplicate": summary.duplicates,
            "correction": summary.replaced,
            "empty record": summary.skipped,
            "failure": summary.failed,
        }
        read = ", ".join(
            [
                counted(summary.documents, "new document"),
                *(counted(count, what) for what, count in others.items() if count),
            ]
        )
        heading = "Dry run, nothing was changed" if summary.dry_run else f"Run {summary.run}"
        print(f"{heading}: {read}, in {summary.seconds} s.")
        if summary.undated:
            print(f"{counted(summary.undated, 'undated document')}, left out of first attestations and trends.")
        if summary.tokens:
            unknown = summary.unknown_tokens / summary.tokens
            print(f"Read {summary.tokens:,} Arabic words, of which {unknown:.1%} were unknown.")
        for what, entries in (("word", summary.words), ("name", summary.names)):
            shown = entries if summary.dry_run else entries[:SHOWN]
            print(
                f"{'Would learn' if summary.dry_run else 'Learned'} {counted(len(entries), what)}"
                + (f": {printable('، '.join(shown))}" if entries else ".")
            )
        print(f"{counted(summary.new_candidates, 'new candidate')} for more evidence or review.")
        if summary.report:
            print(f"Report: {summary.report}")
    if summary.failed:
        raise typer.Exit(1 if nothing_read else 3)


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'s' * (count != 1)}"


@app.command()
def relearn(
    db: Db = None,
    jobs: Jobs = None,
    as_json: AsJson = False,
    witnesses: Witnesses = None,
    word_confidence: WordConfidence = None,
    name_confidence: NameConfidence = None,
    rules_only: RulesOnly = False,
    rules: Rules = None,
    weights: Weights = None,
    scheduler: Scheduler = None,
    wait: Wait = None,
) -> None:
    """Read the stored documents again, and decide again all that no person decided.

    If it is cut short, run it again to go on.

    Example: lexacq relearn --jobs 4
    """
    thresholds = _thresholds(witnesses=witnesses, word_confidence=word_confidence, name_confidence=name_confidence)
    with progress_bar() as progress:
        done = lexacq.relearn(
            db,
            jobs=jobs,
            thresholds=thresholds,
            rules_only=rules_only,
            rules=rules,
            weights=weights,
            scheduler=scheduler,
            wait=wait,
            progress=progress,
        )
    if as_json:
        print_json(asdict(done))
        return
    print(f"Run {done.run}: read {counted(done.documents, 'document')} again, in {done.seconds} s.")
    print(f"Now learned: {counted(done.words, 'word')} and {counted(done.names, 'name')}.")
    print(f"Newly learned: {done.gained:,}; no longer learned: {done.lost:,}.")


@app.command()
def undo(
    run: Annotated[int, typer.Argument(metavar="RUN")],
    db: Db = None,
    rules: Rules = None,
    weights: Weights = None,
    wait: Wait = None,
) -> None:
    """Take a run's documents and evidence out. People's decisions stay.

    Example: lexacq undo 12
    """
    with progress_bar() as progress:
        documents = lexacq.undo(run, db=db, rules=rules, weights=weights, wait=wait, progress=progress)
    print(f"Undid run {run}: took out {counted(documents, 'document')}.")
