"""The pages: a path and its parameters in, HTML out."""

import re
from collections.abc import Callable
from typing import Any
from urllib.parse import unquote

from lexacq.arabic.entries import NAME_CLASSES
from lexacq.errors import UsageError
from lexacq.reviewing import browsing
from lexacq.reviewing.card_reader import by_relation
from lexacq.templates import render
from lexacq.web.answers import Answers, NotFoundError
from lexacq.web.parameters import LARGEST_ID, Parameters, count_of, one

PAGES = re.compile(r"/|/entries|/words|/names|/roots/[^/]+|/documents/[0-9]+|/entries/[0-9]+(?:/collocations)?")
#: The last page of names. It costs as much as all before it, and `lexacq export names` has every name.
LAST_PAGE = 200

Values = dict[str, Any]


class Pages:
    def __init__(self, answers: Answers) -> None:
        self._answers, self._database = answers, answers.database

    def get(self, path: str, parameters: Parameters, language: str) -> str:
        """`path` is one of `PAGES`."""
        _, kind, rest = f"{path}/".split("/")[:3]
        if kind in ("", "documents"):
            return _page("page", "/", parameters, language)
        self._answers.follow()
        if kind == "entries" and path.endswith(f"/{rest}/collocations"):  # a part of the entry's page
            groups = by_relation(self._answers.cards.collocations(_id(rest)))
            return render("collocations.html", language, entry=_id(rest), groups=groups, web=True)
        makers: dict[str, tuple[str, Callable[[], Values]]] = {
            "entries": ("entry", lambda: self._entry(rest)) if rest else ("lookup", lambda: self._lookup(parameters)),
            "words": ("words", lambda: self._words(parameters)),
            "names": ("names", lambda: self._names(parameters)),
            "roots": ("root", lambda: self._root(rest)),
        }
        template, values = makers[kind]
        return _page(template, "/entries" if kind == "roots" else f"/{kind}", parameters, language, **values())

    def _entry(self, number: str) -> Values:
        return {"card": self._answers.card(_id(number))}

    def _lookup(self, parameters: Parameters) -> Values:
        word = one(parameters, "word")
        found = self._answers.entries_for(word) if word else []
        with self._database.read() as connection:
            lines = browsing.lines(connection, [entry.id for entry in found])
            typed = [line.entry for line in browsing.family(connection, browsing.root_letters(word))[:1]]
        lines.sort(key=lambda line: (line.entry.status == "rejected", -line.counts.frequency))
        roots = dict.fromkeys(entry.root for entry in (*typed, *found) if entry.root)
        return {"word": word, "lines": lines, "roots": list(roots)}

    def _words(self, parameters: Parameters) -> Values:
        run, skip = (count_of(parameters, name, 0, LARGEST_ID, least=0) for name in browsing.Cursor._fields)
        with self._database.read() as connection:
            return {"page": browsing.new_words(connection, browsing.Cursor(run, skip) if run else None)}

    def _names(self, parameters: Parameters) -> Values:
        name_class, number = one(parameters, "class").upper() or "PER", count_of(parameters, "page", 1, LAST_PAGE)
        if name_class not in NAME_CLASSES:
            raise UsageError(f"class must be one of {', '.join(NAME_CLASSES)}")
        with self._database.read() as connection:
            lines, has_more = browsing.names(connection, name_class, number)
        place = {"name_class": name_class, "number": number, "has_more": has_more and number < LAST_PAGE}
        return {"classes": NAME_CLASSES, "lines": lines, **place}

    def _root(self, written: str) -> Values:
        root = browsing.root_letters(unquote(written))
        with self._database.read() as connection:
            return {"root": root, "lines": browsing.family(connection, root)}


def error_page(error: str, parameters: Parameters, language: str) -> str:
    return _page("error", "/entries", parameters, language, error=error)


def _id(digits: str) -> int:
    if len(digits) > len(str(LARGEST_ID)):
        raise NotFoundError("there is no such entry")
    return int(digits)


def _page(template: str, tab: str, parameters: Parameters, language: str, **values: object) -> str:
    query = [(name, value) for name, own in parameters.items() for value in own if name != "ui"]
    return render(f"web/{template}.html", language, tab=tab, query=query, **values)
