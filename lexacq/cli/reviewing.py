"""review and its actions; import, dump, restore and notebooks."""

from dataclasses import asdict
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

import lexacq
from lexacq.cli.app import AsJson, Db, Encoding, Rules, app
from lexacq.cli.display import derivation_facts, print_json, print_table, printable, say
from lexacq.cli.querying import Classes, MinFrequency, Run, Since, Statuses, Until
from lexacq.errors import LexacqError, UsageError

if TYPE_CHECKING:
    import pandas as pd

    from lexacq.reviewing.journal import Outcome
    from lexacq.reviewing.paradigms import Table
    from lexacq.store.examples import Citation

review = typer.Typer(no_args_is_help=True, rich_markup_mode=None)
app.add_typer(
    review,
    name="review",
    help="Judge and correct entries. Every action is recorded and can be undone.\n\nExample: lexacq review queue",
)

Entries = Annotated[list[str], typer.Argument(metavar="ENTRY...", help="Ids or lemmas; - reads them from stdin.")]
Entry = Annotated[str, typer.Argument(metavar="ENTRY", help="An id or a lemma.")]
Reviewer = Annotated[
    str | None, typer.Option("--reviewer", metavar="NAME", help="[default: $LEXACQ_REVIEWER, then the login name]")
]
Comment = Annotated[str, typer.Option("--comment", metavar="TEXT", help="Why; kept in the history.")]
Revision = Annotated[
    int | None, typer.Option("--revision", metavar="N", min=1, help="Refuse if the entry has changed since this one.")
]
Force = Annotated[bool, typer.Option("--force", help="Overrule what another reviewer decided.")]
Fields = Annotated[
    list[str] | None,
    typer.Option(
        "--set", metavar="FIELD=VALUE", help="lemma, pos, class, gloss, root, plurals and more; may be repeated."
    ),
]
Pos = Annotated[str | None, typer.Option("--pos", help="A part of speech: NOUN, ADJ, VERB and the rest.")]
Class = Annotated[str | None, typer.Option("--class", help="A class of name: PER, ORG, LOC and the rest.")]


@review.command()
def queue(
    status: Statuses = None,
    classes: Classes = None,
    run: Run = None,
    since: Since = None,
    until: Until = None,
    min_frequency: MinFrequency = None,
    everything: Annotated[bool, typer.Option("--all", help="Every undecided entry, not only a morning's.")] = False,
    limit: Annotated[int, typer.Option(metavar="N", min=0, help="0 lists the whole queue.")] = 30,
    ids: Annotated[bool, typer.Option("--ids", help="Print only ids, to pipe into an action.")] = False,
    db: Db = None,
    as_json: AsJson = False,
) -> None:
    """List a morning's entries, the most valuable first. --all, --status or --min-frequency lists all that pass.

    Example: lexacq review queue --run last --class PER
    """
    from lexacq.api.querying import queue_rows

    rows = queue_rows(
        db,
        limit=limit or None,
        status=status or ("candidate,learned" if everything else None),
        classes=classes,
        run=run,
        since=since,
        until=until,
        min_frequency=min_frequency,
    )
    columns = ("id", "lemma", "pos", "class", "status", "frequency", "documents", "confidence")
    if ids:
        print(*(row["id"] for row in rows), sep="\n", end="\n" * bool(rows))
    elif as_json:
        print_json(rows)
    else:
        lines = [[*(row[column] for column in columns), f"{row['worth']:.5f}"] for row in rows]
        print_table((*columns, "worth"), lines)


@review.command()
def show(entry: Entry, db: Db = None, as_json: AsJson = False) -> None:
    """Show an entry's card: its grammar, paradigm, spread, collocations, duplicates, examples and history.

    Example: lexacq review show مبتعث
    """
    with lexacq.Lexicon(db) as lexicon:
        card = lexicon.entry(entry)
    if as_json:
        print_json(card.as_json())
        return
    print(printable(f"#{card.id}  {card.lemma}  revision {card.revision}, from {card.source}"))
    lines = [
        *list(card.fields.items())[1:],
        *derivation_facts(card).items(),
        ("merged into", card.merged_into),
        ("why", card.reason),
        *card.counts.items(),
    ]
    lines.append(("forms", "، ".join(f"{form} ({uses})" for form, uses in card.forms)))
    lines += [(table.title or "paradigm", _paradigm(table)) for table in card.paradigm]
    lines.append(("by outlet", ", ".join(f"{outlet.name or '—'} ({outlet.uses})" for outlet in card.outlets)))
    lines.append(("collocations", "، ".join(f"{partner.phrase} ({partner.count})" for partner in card.collocations)))
    lines += [("trend", f"{' '.join(str(uses) for _, uses in card.trend)}, from {day}") for day, _ in card.trend[:1]]
    lines += [("duplicate?", f"#{d.id} {d.lemma} {d.kind} {d.status}; {d.why}") for d in card.duplicates]
    lines += [("example", _cited(example)) for example in card.examples]
    lines.append(("first attestation", card.first_attestation and _cited(card.first_attestation)))
    for name, value in (*lines, *(("history", line) for line in card.history)):
        if value:
            print(printable(f"    {name.replace('_', ' ')}: {value}"))


@review.command()
def approve(
    entries: Entries,
    comment: Comment = "",
    revision: Revision = None,
    force: Force = False,
    reviewer: Reviewer = None,
    db: Db = None,
) -> None:
    """Accept entries: tagging uses them, and no run changes them.

    Example: lexacq review approve 64202 تمرناست
    """
    with lexacq.Lexicon(db, reviewer=reviewer) as lexicon:
        _report(lexicon.approve(_listed(entries), comment=comment, revision=revision, force=force))


@review.command()
def reject(
    entries: Entries,
    comment: Comment = "",
    revision: Revision = None,
    force: Force = False,
    reviewer: Reviewer = None,
    db: Db = None,
) -> None:
    """Refuse entries: tagging stops using them, and no run proposes them again.

    Example: lexacq review reject 64193 --comment "an adjective"
    """
    with lexacq.Lexicon(db, reviewer=reviewer) as lexicon:
        _report(lexicon.reject(_listed(entries), comment=comment, revision=revision, force=force))


@review.command()
def correct(
    entries: Entries,
    fields: Fields = None,
    comment: Comment = "",
    revision: Revision = None,
    force: Force = False,
    reviewer: Reviewer = None,
    db: Db = None,
    rules: Rules = None,
) -> None:
    """Set fields of entries. A corrected proposal is approved too.

    Example: lexacq review correct مبتعث --set pos=NOUN --set "gloss=scholarship student"
    """
    with lexacq.Lexicon(db, reviewer=reviewer, rules=rules) as lexicon:
        _report(lexicon.correct(_listed(entries), _fields(fields), comment=comment, revision=revision, force=force))


@review.command()
def merge(
    entries: Entries,
    into: Annotated[str, typer.Option(metavar="ENTRY", help="The entry that stays.")],
    comment: Comment = "",
    revision: Revision = None,
    force: Force = False,
    reviewer: Reviewer = None,
    db: Db = None,
    rules: Rules = None,
) -> None:
    """Make entries variants of another, which gets their evidence.

    Example: lexacq review merge تامرناست --into تمرناست
    """
    with lexacq.Lexicon(db, reviewer=reviewer, rules=rules) as lexicon:
        _report(lexicon.merge(_listed(entries), into, comment=comment, revision=revision, force=force))


@review.command()
def split(
    entry: Entry,
    form: Annotated[str, typer.Argument(metavar="VARIANT")],
    fields: Fields = None,
    comment: Comment = "",
    revision: Revision = None,
    force: Force = False,
    reviewer: Reviewer = None,
    db: Db = None,
    rules: Rules = None,
) -> None:
    """Make one of an entry's variants an entry of its own.

    Example: lexacq review split "سلمى زيتاوي" زيتاوي --set class=LOC
    """
    with lexacq.Lexicon(db, reviewer=reviewer, rules=rules) as lexicon:
        _report(lexicon.split(entry, form, _fields(fields), comment=comment, revision=revision, force=force))


@review.command()
def add(
    lemmas: Annotated[list[str], typer.Argument(metavar="LEMMA...", help="Quote one of several words.")],
    pos: Pos = None,
    name_class: Class = None,
    fields: Fields = None,
    comment: Comment = "",
    reviewer: Reviewer = None,
    db: Db = None,
    rules: Rules = None,
) -> None:
    """Add approved entries, with their regular forms.

    Example: lexacq review add هاشتاق --pos NOUN --set gloss=hashtag
    """
    kind = {name: value for name, value in (("pos", pos), ("class", name_class)) if value}
    with lexacq.Lexicon(db, reviewer=reviewer, rules=rules) as lexicon:
        _report(lexicon.add(_listed(lemmas), kind | _fields(fields), comment=comment))


@review.command()
def comment(
    entries: Entries, text: Annotated[str, typer.Argument(metavar="TEXT")], reviewer: Reviewer = None, db: Db = None
) -> None:
    """Add a note to entries' history.

    Example: lexacq review comment مبتعث "also a noun"
    """
    with lexacq.Lexicon(db, reviewer=reviewer) as lexicon:
        _report(lexicon.comment(_listed(entries), text))


@review.command()
def undo(
    action: Annotated[int | None, typer.Argument(metavar="[ACTION]", help="[default: your latest]")] = None,
    reviewer: Reviewer = None,
    db: Db = None,
) -> None:
    """Take back an action, or a whole import.

    Example: lexacq review undo 12
    """
    with lexacq.Lexicon(db, reviewer=reviewer) as lexicon:
        _report(lexicon.undo(action))


@review.command()
def history(
    entries: Annotated[list[str] | None, typer.Argument(metavar="[ENTRY]...")] = None,
    since: Since = None,
    until: Until = None,
    db: Db = None,
    as_json: AsJson = False,
) -> None:
    """List who changed what, and when (in UTC).

    Example: lexacq review history --since 2024-03-01
    """
    with lexacq.Lexicon(db) as lexicon:
        rows = lexicon.history(entries or None, since=since, until=until)
    rows["made_at"] = rows["made_at"].dt.floor("s")
    _print_frame(rows, "action_id made_at reviewer action entry_id lemma undone_by change comment", as_json)


@app.command("import")
def import_(
    file: Annotated[Path, typer.Argument(metavar="FILE", help="CSV, TSV, XLSX, JSON Lines, or a word a line.")],
    dry_run: Annotated[bool, typer.Option("--dry-run", help="Show what would change, and change nothing.")] = False,
    pos: Pos = None,
    name_class: Class = None,
    conflicts: Annotated[
        str,
        typer.Option(
            metavar="stop|skip|overwrite", help="For a row whose entry has changed since the export, or was rejected."
        ),
    ] = "stop",
    encoding: Encoding = None,
    reviewer: Reviewer = None,
    db: Db = None,
    rules: Rules = None,
    as_json: AsJson = False,
) -> None:
    """Apply a word list, a gazetteer or an edited export: all of it, or if a row is bad, none.

    Example: lexacq import reviewed.xlsx --dry-run
    """
    report = lexacq.import_(
        file,
        db=db,
        dry_run=dry_run,
        pos=pos,
        name_class=name_class,
        conflicts=conflicts,
        encoding=encoding,
        reviewer=reviewer,
        rules=rules,
    )
    if report.ignored:
        say(f"Columns that were not read: {', '.join(report.ignored)}.")
    for line in report.skipped:
        say(f"Skipped {line}")
    if as_json:
        print_json(asdict(report))
    else:
        print("".join(f"{printable(str(change))}\n" for change in report.changes), end="")
    if report.problems:
        raise LexacqError("\n  ".join((f"{file}: it cannot be imported, because of these rows:", *report.problems)))
    say(report.headline)


@app.command()
def dump(file: Annotated[Path, typer.Argument(metavar="FILE")], db: Db = None) -> None:
    """Write the whole lexicon, history included, to a file that either database can be restored from.

    Example: lexacq dump lexicon.jsonl.gz
    """
    say(f"Wrote {lexacq.dump(file, db=db):,} rows to {file}.")


@app.command()
def restore(file: Annotated[Path, typer.Argument(metavar="FILE")], db: Db = None) -> None:
    """Make a new lexicon from a dump.

    Example: lexacq restore lexicon.jsonl.gz --db postgresql://localhost/lexicon
    """
    say(f"Restored {lexacq.restore(file, db=db):,} rows.")


@app.command()
def notebooks(folder: Annotated[Path, typer.Argument(metavar="FOLDER")] = Path("notebooks")) -> None:
    """Copy the notebooks and their sample into a folder. Files that are there already are kept.

    Example: lexacq notebooks my-notebooks
    """
    copied = lexacq.notebooks(folder)
    print("".join(f"{path}\n" for path in copied), end="")
    say(f"Copied {len(copied)} files. Open them with: jupyter lab {folder}")


def _paradigm(table: "Table") -> str:
    """Attested forms are in brackets."""
    forms = (form for cells in table.rows.values() for cell in cells for form in cell)
    return "، ".join(f"[{form.spelling}]" if form.attested else form.spelling for form in forms)


def _cited(citation: "Citation") -> str:
    return f"{citation.text[: citation.start]}[{citation.word}]{citation.text[citation.end :]} ({citation.source})"


def _listed(entries: list[str]) -> list[str]:
    if entries != ["-"]:
        return entries
    from lexacq.sources.encoding import decode

    lines = decode(typer.get_binary_stream("stdin").read(), "standard input").splitlines()
    return [line for line in lines if line.strip()]


def _fields(pairs: list[str] | None) -> dict[str, str]:
    for pair in pairs or ():
        if "=" not in pair:
            raise UsageError(f"--set {pair}: write it as FIELD=VALUE")
    return {name.strip(): value for name, _, value in (pair.partition("=") for pair in pairs or ())}


def _report(outcome: "Outcome") -> None:
    for change in outcome.changes:
        print(printable(str(change)))
    say(outcome.headline)


def _print_frame(frame: "pd.DataFrame", columns: str, as_json: bool) -> None:
    plain = frame.astype(object).where(frame.notna(), None)
    if as_json:
        print_json(plain.to_dict("records"))
    else:
        print_table(columns.split(), plain[columns.split()].to_numpy().tolist())
