"""search, concordance, dictionary, index and serve."""

import gc
from collections.abc import Iterable
from contextlib import ExitStack, suppress
from dataclasses import asdict
from typing import TYPE_CHECKING, Annotated

import typer

import lexacq
from lexacq.cli.app import AsJson, Db, Encoding, Rules, Wait, app
from lexacq.cli.display import print_json, print_table, printable, progress_bar, say
from lexacq.cli.search_command import Format, answer, marked, one_line
from lexacq.errors import UsageError

if TYPE_CHECKING:
    from lexacq.searching.results import Use
    from lexacq.store.dictionaries import Dictionary

#: Words of context on each side in a concordance for reading; JSON Lines has the whole sentence.
CONTEXT_WORDS = 7

dictionary_app = typer.Typer(no_args_is_help=True, rich_markup_mode=None)
app.add_typer(dictionary_app, name="dictionary")

Lang = Annotated[
    str | None, typer.Option("--lang", metavar="L", help="Its language: ar, en, fr, es or de. [default: detected]")
]
Since = Annotated[str | None, typer.Option(metavar="DATE", help="Only documents of this day, as 2015-07-21, or later.")]
Until = Annotated[str | None, typer.Option(metavar="DATE", help="Only documents of this day or earlier.")]
Source = Annotated[
    list[str] | None, typer.Option(metavar="OUTLET", help="Only this outlet's documents. May be repeated.")
]


@app.command()
def search(
    query: Annotated[list[str] | None, typer.Argument(metavar="[QUERY]", show_default=False)] = None,
    lang: Lang = None,
    within: Annotated[
        list[str] | None, typer.Option("--in", metavar="L", help="Only documents in this language. May be repeated.")
    ] = None,
    queries: Annotated[
        str | None, typer.Option(metavar="FILE", help="A query on each line; - is standard input.")
    ] = None,
    since: Since = None,
    until: Until = None,
    source: Source = None,
    limit: Annotated[int, typer.Option(min=1, metavar="N", help="Hits for each query.")] = 10,
    format: Annotated[Format | None, typer.Option(help="[default: text; with --queries, jsonl]")] = None,
    db: Db = None,
    rules: Rules = None,
    encoding: Encoding = None,
) -> None:
    """Search the documents by lemma, name and compound, across languages.

    Example: lexacq search 'management of water resources' --in ar
    """
    answer(
        query,
        queries,
        format,
        encoding,
        db=db,
        lang=lang,
        within=within,
        since=since,
        until=until,
        source=source,
        limit=limit,
        rules=rules,
    )


@app.command()
def concordance(
    word: Annotated[list[str], typer.Argument(metavar="WORD")],
    root: Annotated[bool, typer.Option("--root", help="WORD is a root.")] = False,
    lemma: Annotated[bool, typer.Option("--lemma", help="WORD is a lemma, and no name.")] = False,
    name: Annotated[bool, typer.Option("--name", help="WORD is a name.")] = False,
    lang: Lang = None,
    since: Since = None,
    until: Until = None,
    source: Source = None,
    limit: Annotated[int | None, typer.Option(min=1, metavar="N", help="Only the newest so many.")] = None,
    format: Format = Format.text,
    db: Db = None,
    rules: Rules = None,
) -> None:
    """Show every use of a lemma, root or name.

    Example: lexacq concordance --root كتب
    """
    kinds = [kind for kind, given in (("root", root), ("lemma", lemma), ("name", name)) if given]
    if len(kinds) > 1:
        raise UsageError("give only one of --root, --lemma and --name")
    with progress_bar() as progress:
        uses = lexacq.concordance(
            " ".join(word),
            kind=kinds[0] if kinds else None,
            db=db,
            lang=lang,
            since=since,
            until=until,
            source=source,
            limit=limit,
            rules=rules,
            progress=progress,
        )
    if format == Format.jsonl:
        for use in uses:
            print_json(asdict(use))
    else:
        print_uses(uses)


def print_uses(uses: list["Use"]) -> None:
    for use in uses:
        left = " ".join(one_line(use.left).split(" ")[-CONTEXT_WORDS - 1 :])
        right = " ".join(one_line(use.right).split(" ")[: CONTEXT_WORDS + 1])
        print(
            "undated" if use.undated else use.date.date(),
            one_line(use.id),
            one_line(use.lemma),
            left + marked(one_line(use.word)) + right,
            sep="\t",
        )
    say(f"Uses: {len(uses):,}. Documents: {len({use.document for use in uses}):,}.")


@dictionary_app.callback()
def dictionary() -> None:
    """Add, list and remove the dictionaries that search translates with.

    Example: lexacq dictionary add freedict-spa-eng
    """


@dictionary_app.command()
def add(
    files: Annotated[
        list[str], typer.Argument(metavar="FILE...", help="TSV, a wordnet tab file, or a FreeDict dictionary.")
    ],
    langs: Annotated[
        str | None, typer.Option(metavar="L-L", help="The languages of TSV without a header, as es-en.")
    ] = None,
    db: Db = None,
    encoding: Encoding = None,
) -> None:
    """Add dictionaries. One of the same name is replaced.

    Example: lexacq dictionary add wiktionary-es-en.tsv wn-data-arb.tab
    """
    _print_dictionaries(lexacq.dictionary(add=files, db=db, langs=langs, encoding=encoding))


@dictionary_app.command("list")
def list_(db: Db = None, as_json: AsJson = False) -> None:
    """List the added dictionaries.

    Example: lexacq dictionary list
    """
    added = lexacq.dictionary(db=db)
    if as_json:
        print_json(list(map(asdict, added)))
    else:
        _print_dictionaries(added)


@dictionary_app.command()
def remove(names: Annotated[list[str], typer.Argument(metavar="NAME...")], db: Db = None) -> None:
    """Remove dictionaries, by the names that `list` shows.

    Example: lexacq dictionary remove wiktionary-es-en.tsv
    """
    _print_dictionaries(lexacq.dictionary(remove=names, db=db))


def _print_dictionaries(added: Iterable["Dictionary"]) -> None:
    if rows := [(d.name, " ".join(d.languages), f"{d.pairs:,}", d.added_at.date()) for d in added]:
        print_table(("dictionary", "languages", "pairs", "added"), rows)
    else:
        say("No dictionary is added. Arabic and English need none.")


@app.command()
def index(
    rebuild: Annotated[bool, typer.Option("--rebuild", help="Tag every document again with today's lexicon.")] = False,
    db: Db = None,
    rules: Rules = None,
    wait: Wait = None,
    as_json: AsJson = False,
) -> None:
    """Bring the search index up to date, or make it anew. Runs keep it current by themselves.

    Example: lexacq index --rebuild
    """
    with progress_bar() as progress:
        done = lexacq.index(db, rebuild=rebuild, rules=rules, wait=wait or 0, progress=progress)
    if as_json:
        print_json(asdict(done))
    else:
        print(
            printable(f"{done.folder}: {done.documents:,} documents ({done.added:,} added, {done.removed:,} removed).")
        )


@app.command()
def serve(
    host: Annotated[
        str, typer.Option(metavar="ADDRESS", help="Any other opens the page to the network, with no password.")
    ] = "127.0.0.1",
    port: Annotated[int, typer.Option(min=0, max=65535, help="0 takes any that is free.")] = 8420,
    db: Db = None,
    rules: Rules = None,
) -> None:
    """Serve a read-only page for searching the documents and reading entries.

    Example: lexacq serve --port 8420
    """
    with ExitStack() as starting, suppress(KeyboardInterrupt):

        def ready(url: str) -> None:
            starting.close()
            gc.freeze()  # or a query would now and then wait for a walk over the whole lexicon
            print(f"Serving on {url} (Ctrl-C stops it)", flush=True)

        lexacq.serve(
            db, host=host, port=port, rules=rules, progress=starting.enter_context(progress_bar()), ready=ready
        )
