"""Looking after a lexicon that grows unattended: its feeds, runs, reports and backups."""

import builtins
import os
import warnings
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from lexacq.errors import LexacqError, UsageError
from lexacq.exchange.output import replacing
from lexacq.ingestion.feeds import Feed, add_feeds, feed_urls, list_feeds, remove_feed
from lexacq.ingestion.report.page import render_report, write_report
from lexacq.ingestion.settings import load_settings
from lexacq.progress import Progress
from lexacq.sources.addresses import is_url, without_password
from lexacq.sources.discovery import FoundFeed, discover
from lexacq.sources.files import is_feed_file
from lexacq.sources.opml import read_opml, write_opml
from lexacq.sources.records import LABEL_CHARS, storable
from lexacq.sources.web import FetchError, web_address
from lexacq.store.backup import copy_lexicon
from lexacq.store.database import Database
from lexacq.store.location import Location, Where
from lexacq.store.lock import is_locked
from lexacq.store.runs import Run, list_runs

File = str | os.PathLike[str]


class Feeds:
    """The feeds that `ingest` polls when it is given no source. Only `discover` uses the network."""

    def __init__(self, db: Where, progress: Progress | None) -> None:
        self._db, self._progress = db, progress

    def list(self) -> builtins.list[Feed]:
        """Each feed with its number, last poll, last news and last error."""
        with Database.open(self._db) as database, database.read() as connection:
            return list_feeds(connection)

    def discover(self, url: str) -> builtins.list[FoundFeed]:
        """The feeds and sitemaps of the site that has this page. It adds none of them, and needs no lexicon."""
        try:
            page = web_address(url.strip() if "://" in url else f"https://{url.strip()}")
        except FetchError:
            raise UsageError(f"{without_password(url)}: give the http:// or https:// URL of a site's page") from None
        return discover(page, load_settings().fetching)

    def add(self, *urls: File, title: str = "") -> builtins.list[Feed]:
        """Takes URLs, or feed files. Returns those that were new. Creates the lexicon if there is none."""
        return self._add([(_feed_address(os.fspath(url)), title) for url in urls])

    def remove(self, *feeds: int | str) -> builtins.list[Feed]:
        """Takes numbers or URLs, and removes all or none. Their documents stay."""
        with Database.open(self._db) as database, database.write() as connection:
            urls, listed = feed_urls(connection), list_feeds(connection)
            numbers = {_feed_number(str(feed), urls) for feed in feeds}
            for number in numbers:
                remove_feed(connection, number, urls[number])
        return [feed for feed in listed if feed.id in numbers]

    def import_(self, opml: File) -> builtins.list[Feed]:
        """Adds the feeds of an OPML file. Returns those that were new."""
        found = read_opml(Path(opml))
        if not found:
            raise LexacqError(f"{opml}: lists no feeds")
        return self._add([(_feed_address(url), title) for url, title in found])

    def export(self, output: File | None = None) -> str:
        """Returns the feeds as OPML, and writes that to `output` if given. Passwords are starred out."""
        listed = self.list()
        for feed in listed:
            if not is_url(feed.url):
                warnings.warn(f"{feed.url}: left out, since OPML lists only URLs", stacklevel=2)
        text = write_opml((feed.url, feed.title or feed.url) for feed in listed if is_url(feed.url))
        if output:
            with replacing(Location.of(self._db).other_file(output)) as draft:
                draft.write_text(text, encoding="utf-8")
        return text

    def _add(self, found: Sequence[tuple[str, str]]) -> builtins.list[Feed]:
        with Database(self._db) as database:
            if not database.exists():
                from lexacq.api.building import init

                init(self._db, progress=self._progress)
            with database.write() as connection:
                added = add_feeds(connection, found)
                return [feed for feed in list_feeds(connection) if feed.id in added]


def feeds(db: Where = None, *, progress: Progress | None = None) -> Feeds:
    """A lexicon's feeds: `lexacq.feeds().add(url)`, and `discover`, `list`, `remove`, `import_` and `export`."""
    return Feeds(db, progress)


def _feed_address(given: str) -> str:
    url = given.strip()
    if len(url.encode(errors="replace")) > LABEL_CHARS or storable(url) != url:
        raise UsageError(
            f"{without_password(url)[:80]}: a feed's address must be valid text of at most {LABEL_CHARS:,} bytes"
        )
    if is_feed_file(url):
        return str(Path(url).absolute())
    try:
        web_address(url)
    except FetchError:
        raise UsageError(
            f"{without_password(url)}: a feed is an http:// or https:// URL, or a file that holds one"
        ) from None
    return url


def _feed_number(feed: str, urls: dict[int, str]) -> int:
    found = [number for number, url in urls.items() if feed in (str(number), url, without_password(url))]
    found = found or [number for number, url in urls.items() if url == str(Path(feed).absolute())]
    if len(found) != 1:
        cause = "several feeds look like that; give the number" if found else "no such feed"
        raise LexacqError(f"{without_password(feed)}: {cause}; see `lexacq feeds list`")
    return found[0]


def runs(db: Where = None) -> list[Run]:
    """Every run, the oldest first, with its `id`, its `state` and the counts of its summary."""

    def read() -> list[Run]:
        with database.read() as connection:
            return list_runs(connection)

    with Database.open(db) as database:
        found = read()
        # A killed run cannot mark itself. Read again, in case it has just ended.
        if found and found[-1].state == "running" and not is_locked(database):
            dead, found = found[-1], read()
            return [replace(row, state="interrupted") if row == dead else row for row in found]
    return found


def report(run: int | None = None, output: File | None = None, *, db: Where = None) -> str:
    """A run's page of HTML; by default the last finished run's.

    With `output`, a file or a folder, it writes the page there and returns its path instead.
    """
    with Database.open(db) as database:
        return str(write_report(database, run, output)) if output else render_report(database, run)[1]


def backup(output: File, *, db: Where = None, force: bool = False) -> Path:
    """Copies the lexicon into a SQLite file, which is a lexicon too. Safe during a run, and for PostgreSQL as well."""
    with Database.open(db) as database:
        path = database.location.other_file(output)
        if path.exists() and not path.is_file():
            raise UsageError(f"{path}: name a file for the backup, not a folder or a device")
        if path.exists() and not force:
            raise LexacqError(f"{path}: exists already; use --force to replace it")
        if Path(f"{path.resolve()}-wal").exists():  # SQLite would replay it into the new file
            raise LexacqError(f"{path}: is open in another program, or was not closed; choose another name")
        with replacing(path) as draft:
            draft.touch()  # a missing folder is then reported under the user's own name for the file
            copy_lexicon(database, draft, path)
    return path
