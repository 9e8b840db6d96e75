"""The Tantivy index: where it lives, its fields, and one writer at a time."""

import shutil
from collections.abc import Collection, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

import tantivy

from lexacq.errors import LexacqError
from lexacq.searching import mirror
from lexacq.searching.folder import index_folder, private_folder
from lexacq.searching.keys import OTHER, SEARCH_LANGUAGES, field_of
from lexacq.searching.marks import mark_of
from lexacq.searching.terms import SENTENCE_GAP, TOKEN_GAP, Terms
from lexacq.store.database import Database
from lexacq.store.documents import Listed

#: Raise it when the fields or the terms change. The index is then built anew, in a folder of this name.
LAYOUT = "layout-1"
WRITER_MEMORY = 96_000_000
_WRITER_LOCK = "writer.lock"


class IndexBusyError(LexacqError):
    """Another process is writing the index."""


def _schema() -> tantivy.Schema:
    builder = tantivy.SchemaBuilder()
    for name in ("mark", "id", "day", "length"):
        builder.add_integer_field(name, indexed=name == "mark", fast=True)
    for name in ("lang", "source"):
        builder.add_text_field(name, tokenizer_name="raw", index_option="basic")
    # A field for each language, so that a word is as rare as it is among the documents of its own language.
    for name in (*SEARCH_LANGUAGES, OTHER):
        builder.add_text_field(name, stored=True, tokenizer_name="whitespace", index_option="freq")
        builder.add_text_field(f"{name}_phrases", stored=True, tokenizer_name="whitespace", index_option="basic")
    return builder.build()


SCHEMA = _schema()


def source_key(source: str) -> str:
    return source.strip().casefold()[:1000]


def index_to_search(database: Database) -> "Index":
    """The lexicon's own index, or for a user who may not write to that, a copy in their cache which follows it."""
    folder = index_folder(database)
    private = private_folder(database, folder)
    return Index(private, original=folder) if private else Index(folder)


class Index:
    def __init__(self, folder: Path, original: Path | None = None) -> None:
        self.folder, self._files = folder, folder / LAYOUT
        self._original = original / LAYOUT if original else None
        self.follow()

    def follow(self) -> None:
        """A copy takes up its original's commits. Failing that only costs time: catching up does the same."""
        if self._original and mirror.is_behind(self._files, self._original):
            from filelock import FileLock

            with suppress(OSError):  # the lock's time-out is one too
                self._files.mkdir(parents=True, exist_ok=True)
                with FileLock(self.folder / _WRITER_LOCK, timeout=0):
                    mirror.copy_index(self._original, self._files)

    def stamp(self) -> tuple[int, int] | None:
        """Changes with every commit."""
        try:
            status = (self._files / mirror.META).stat()
        except OSError:
            return None
        return status.st_ino, status.st_mtime_ns

    def searcher(self) -> tantivy.Searcher:
        """The index as it is now; an empty one if it is missing or damaged, which makes it look behind."""
        try:
            index = tantivy.Index.open(str(self._files))
            index.config_reader("manual")
            return index.searcher()
        except (ValueError, OSError):
            return tantivy.Index(SCHEMA).searcher()

    def held(self) -> "Held":
        return Held(self.searcher(), self._files)

    @contextmanager
    def writing(self, wait: float, anew: bool = False) -> Iterator["Writer"]:
        """Commits unless its block raises. A damaged index is begun anew."""
        from filelock import FileLock, Timeout  # which a search that only reads is spared

        lock = FileLock(self.folder / _WRITER_LOCK)
        try:
            self._files.mkdir(parents=True, exist_ok=True)
            lock.acquire(timeout=wait)
        except Timeout:
            raise IndexBusyError(
                f"{self.folder}: another process is writing the index; try again when it ends"
            ) from None
        except OSError as error:
            raise LexacqError(f"{self.folder}: cannot write the index there: {error.strerror}") from None
        try:
            with _errors(self.folder):
                writer = Writer(self._opened(anew), self._files)
            try:
                yield writer
                writer.commit()
            finally:
                writer.close()
        finally:
            lock.release()

    def _opened(self, anew: bool) -> tantivy.Index:
        if anew:
            shutil.rmtree(self._files)
            self._files.mkdir()
        try:
            index = tantivy.Index(SCHEMA, str(self._files))
            index.config_reader("manual")
        except (ValueError, OSError):
            if anew:
                raise
            return self._opened(anew=True)
        return index


class Held:
    """The marks of the documents that an index has."""

    def __init__(self, searcher: tantivy.Searcher, folder: Path) -> None:
        self._searcher, self.folder = searcher, folder  # that of its files
        self.count: int = searcher.num_docs
        self._changed: dict[int, bool] = {}  # whether each is held now

    def has(self, mark: int) -> bool:
        if mark in self._changed:
            return self._changed[mark]
        return bool(self._searcher.search(tantivy.Query.term_query(SCHEMA, "mark", mark), 1, count=False).hits)

    def every(self) -> set[int]:
        hits = self._searcher.search(tantivy.Query.all_query(), max(1, self._searcher.num_docs), count=False).hits
        marks = {int(mark or 0) for mark in self._searcher.fast_field_values("mark", [address for _, address in hits])}
        return {mark for mark in marks | self._changed.keys() if self._changed.get(mark, True)}

    def note(self, mark: int, is_held: bool) -> None:
        self.count += is_held - self.has(mark)
        self._changed[mark] = is_held


class Writer:
    def __init__(self, index: tantivy.Index, files: Path) -> None:
        self._writer, self._folder = index.writer(WRITER_MEMORY, 1), files.parent
        self.held = Held(index.searcher(), files)

    def add(self, listed: Listed, terms: Terms) -> None:
        mark, field = mark_of(listed), field_of(listed.lang)
        if self.held.has(mark):
            return
        document = tantivy.Document()
        length = terms.words.count(TOKEN_GAP) + terms.words.count(SENTENCE_GAP) + 1
        for name, number in (
            ("mark", mark),
            ("id", listed.id),
            ("day", listed.published_at.toordinal() if listed.published_at else 0),  # before every range of days
            ("length", length),
        ):
            document.add_integer(name, number)
        document.add_text("lang", field)
        document.add_text("source", source_key(listed.source))
        document.add_text(field, terms.words)
        document.add_text(f"{field}_phrases", terms.phrases)
        with _errors(self._folder):
            self._writer.add_document(document)
        self.held.note(mark, True)

    def remove(self, marks: Collection[int]) -> None:
        with _errors(self._folder):
            for mark in marks:
                self._writer.delete_documents_by_term("mark", mark)
                self.held.note(mark, False)

    def commit(self) -> None:
        with _errors(self._folder):
            self._writer.commit()

    def close(self) -> None:
        with _errors(self._folder):
            self._writer.wait_merging_threads()


@contextmanager
def _errors(folder: Path) -> Iterator[None]:
    try:
        yield
    except (ValueError, OSError) as error:
        raise LexacqError(
            f"{folder}: cannot write the index: {error}; `lexacq index --rebuild` makes it anew"
        ) from None
