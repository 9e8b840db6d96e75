"""What `lexacq search` does. It needs no Typer, whose imports and parser take a quarter of a search's time."""

import gc
import re
import sys
from collections.abc import Callable, Sequence
from dataclasses import asdict
from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Any

import lexacq
from lexacq.cli.display import print_json, printable, progress_bar, say
from lexacq.errors import UsageError

if TYPE_CHECKING:
    from lexacq.searching.passages import Passage
    from lexacq.searching.results import Results


class Format(StrEnum):
    text = "text"
    jsonl = "jsonl"


#: The usual options, by their arguments' names: those with one value, and those that may be repeated.
_SINGLE: dict[str, Callable[[str], object]] = {
    **dict.fromkeys(("db", "lang", "since", "until"), str),
    "limit": int,
    "format": Format,
}
_REPEATED = {"in": "within", "source": "source"}


def plain_call(words: Sequence[str]) -> dict[str, Any] | None:
    """The arguments of `answer`. None leaves the call to Typer: for help, other options, and whatever is wrong."""
    call: dict[str, Any] = {}
    rest = iter(words)
    for word in rest:
        if not word.startswith("-"):
            call.setdefault("query", []).append(word)
            continue
        name, value = word.removeprefix("--"), next(rest, "-")
        if value.startswith("-"):
            return None
        if name in _REPEATED:
            call.setdefault(_REPEATED[name], []).append(value)
            continue
        try:
            call[name] = _SINGLE[name](value)
        except (KeyError, ValueError):
            return None
    return call if call.get("limit", 1) > 0 else None


def answer(
    query: list[str] | None = None,
    queries: str | None = None,
    format: Format | None = None,
    encoding: str | None = None,
    **options: Any,
) -> None:
    """`options` are those of `lexacq.search`."""
    if bool(query) == (queries is not None):
        raise UsageError("give either a query or --queries FILE")
    texts = [" ".join(query or ())] if queries is None else _lines(queries, encoding)
    if queries is None and not texts[0].strip():
        raise UsageError("the query is empty")
    gc.set_threshold(2_000_000)  # a search ends before it has made so many objects, and so needs no collection
    with progress_bar() as progress:
        answers = lexacq.search(texts, progress=progress, **options)
    for note in dict.fromkeys(note for results in answers for note in results.notes):
        say(f"lexacq: {note}")
    for results in answers:
        if format == Format.jsonl or (format is None and queries is not None):
            print_json(asdict(results))
        else:
            _print_results(results, titled=queries is not None)


def _lines(file: str, encoding: str | None) -> list[str]:
    """A blank line is a query with no hits, so that the answers keep in step with the lines."""
    from lexacq.sources.encoding import decode, read_text

    text = (
        decode(sys.stdin.buffer.read(), "standard input", encoding) if file == "-" else read_text(Path(file), encoding)
    )
    return [line.strip() for line in re.split("\r\n?|\n", text.rstrip())] if text.strip() else []


def _print_results(results: "Results", titled: bool) -> None:
    if titled:
        print(printable(f"# {results.query}"))
    if not results.hits:
        say("No document matches.")
    for group in results.classes:
        print(printable(f"{' + '.join(group.concepts)}  ({len(group.hits)})"))
        for place in group.hits:
            hit = results.hits[place]
            facts = (hit.title, hit.source, "undated" if hit.undated else str(hit.date.date()), hit.lang, hit.id)
            print(f"  {place + 1:>2}. {one_line(' · '.join(filter(None, facts)))}\n      {_highlighted(hit.passage)}")
        print()


def _highlighted(passage: "Passage") -> str:
    return "".join(marked(one_line(text)) if is_marked else one_line(text) for text, is_marked in passage.pieces())


def marked(text: str) -> str:
    return f"\x1b[1m{text}\x1b[0m" if sys.stdout.isatty() else f"[{text}]"


def one_line(text: str) -> str:
    return printable(re.sub(r"\s+", " ", text))
