"""collocations."""

import shlex
from dataclasses import asdict
from typing import TYPE_CHECKING, Annotated, Any

import typer

import lexacq
from lexacq.cli.app import AsJson, Db, Rules, app
from lexacq.cli.display import print_json, print_table, printable, progress_bar, say
from lexacq.cli.searching import Since, Source, Until, print_uses
from lexacq.collocating.relations import RELATIONS
from lexacq.errors import UsageError

if TYPE_CHECKING:
    from lexacq.collocating.sketches import Collocation


@app.command()
def collocations(
    word: Annotated[list[str], typer.Argument(metavar="WORD")],
    pos: Annotated[
        str | None, typer.Option("--pos", metavar="POS", help="WORD is a NOUN, ADJ, VERB, PROPN or ADP.")
    ] = None,
    relation: Annotated[
        list[str] | None, typer.Option(metavar="NAME", help=f"One of {', '.join(RELATIONS)}. May be repeated.")
    ] = None,
    partner: Annotated[
        str | None, typer.Option("--with", metavar="PARTNER", help="Show the concordance lines with this partner.")
    ] = None,
    partner_pos: Annotated[
        str | None, typer.Option("--with-pos", metavar="POS", help="The partner's part of speech.")
    ] = None,
    since: Since = None,
    until: Until = None,
    source: Source = None,
    limit: Annotated[
        int | None,
        typer.Option(min=1, metavar="N", help="Partners in a relation, or lines. [default: 10; all]"),
    ] = None,
    min_count: Annotated[
        int | None, typer.Option(min=1, metavar="N", help="A partner's least uses. [default: in two documents]")
    ] = None,
    everything: Annotated[bool, typer.Option("--all", help="Count all documents, not the newest 100,000.")] = False,
    as_json: AsJson = False,
    db: Db = None,
    rules: Rules = None,
) -> None:
    """Show a word's or name's typical partners by relation, ranked by logDice.

    Example: lexacq collocations أزمة
    """
    text = " ".join(word)
    shared: dict[str, Any] = {"db": db, "pos": pos, "relation": relation, "rules": rules}
    shared |= {"since": since, "until": until, "source": source, "everything": everything}
    if partner is not None:
        if min_count:
            raise UsageError("--min-count chooses partners; it does not go with --with")
        with progress_bar() as progress:
            uses = lexacq.collocation_lines(
                text, partner, partner_pos=partner_pos, limit=limit, progress=progress, **shared
            )
        return print_json(list(map(asdict, uses))) if as_json else print_uses(uses)
    if partner_pos:
        raise UsageError("--with-pos needs --with")
    with progress_bar() as progress:
        found = lexacq.collocations(text, limit=limit or 10, min_count=min_count, progress=progress, **shared)
    if as_json:
        scope = _scope_options(since, until, source, everything)
        print_json([asdict(partner) | {"lines": _lines_command(partner, scope)} for partner in found])
    elif found:
        _print_sketches(found)
        say(f"For a partner's lines: lexacq collocations {shlex.quote(text)} --with PARTNER")
    else:
        say(f"No partners of {text} were found in the lexicon's documents.")


def _scope_options(since: str | None, until: str | None, sources: list[str] | None, everything: bool) -> list[str]:
    given = (("--since", since), ("--until", until), *(("--source", source) for source in sources or ()))
    return [f"{option}={value}" for option, value in given if value] + ["--all"] * everything


def _lines_command(found: "Collocation", scope: list[str]) -> str:
    """It names no lexicon, whose address may hold a password."""
    partner = ("--relation", found.relation, "--with", found.lemma, "--with-pos", found.pos)
    return shlex.join(("lexacq", "collocations", found.word, "--pos", found.word_pos, *partner, *scope))


def _print_sketches(found: list["Collocation"]) -> None:
    for word, pos in dict.fromkeys((partner.word, partner.word_pos) for partner in found):
        for relation in RELATIONS.values():
            rows = [
                (partner.lemma, f"{partner.count:,}", f"{partner.score:.1f}", partner.phrase)
                for partner in found
                if (partner.word, partner.word_pos, partner.relation) == (word, pos, relation.name)
            ]
            if rows:
                print(printable(f"{word} ({pos}): {relation.english} [{relation.name}]"))
                print_table(("partner", "count", "logDice", "as in"), rows)
                print()
