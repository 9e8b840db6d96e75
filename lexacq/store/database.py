"""Opens a lexicon's database, refuses one that is not ours, and hands out transactions."""

import sqlite3
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import UTC, datetime
from pathlib import Path
from typing import Any, Self

import sqlalchemy as sa

from lexacq.errors import LexacqError
from lexacq.store import read_only, texts
from lexacq.store.head import HEAD, VERSION_TABLE
from lexacq.store.location import Location, Where

#: Seconds that a writer waits for another. The longest write, a large night's last step, takes a few.
PATIENCE = 120
_DISK_FULL = ("disk is full", "disk I/O error", "No space left")
_READ_ONLY = (
    "you may read this lexicon but not change it, which needs permission to write to it, its side files and its "
    "folder; `lexacq backup FILE` gives you a copy of your own"
)

#: An open transaction. Outside this package it is only handed to the functions here.
Connection = sa.Connection


def now() -> datetime:
    return datetime.now(UTC).replace(tzinfo=None)


def stamp(moment: datetime) -> str:
    """A time as SQLAlchemy writes it to SQLite; PostgreSQL reads that too."""
    return moment.isoformat(" ", "microseconds")


class Database:
    def __init__(self, db: Where | Location) -> None:
        self.location = db if isinstance(db, Location) else Location.of(db)
        self.is_read_only = bool(self.location.path and read_only.is_read_only(self.location.path))
        #: What is read in the place of an older lexicon that the user may not migrate.
        self._copy: read_only.PrivateCopy | None = None
        with self._errors():
            self.engine = self._sqlite(self.location.path) if self.location.path else _postgresql(self.location)

    def _sqlite(self, path: Path) -> sa.Engine:
        # Transactions are begun by hand: the driver's own leave out reads and schema changes.
        options: dict[str, Any] = {"timeout": PATIENCE, "isolation_level": None, "check_same_thread": False}

        def connect() -> sqlite3.Connection:
            file = self._copy.path if self._copy else path
            connection = read_only.connect(file, **options) if self.is_read_only else sqlite3.connect(file, **options)
            connection.execute("PRAGMA foreign_keys = ON")
            connection.execute("PRAGMA cache_size = -64000")
            connection.create_function(texts.SQL_FUNCTION, 1, texts.plain, deterministic=True)
            return connection

        # How a read-only file can be read depends on whether a writer has it open, so each transaction asks anew.
        pool = sa.NullPool if self.is_read_only else sa.QueuePool
        return sa.create_engine("sqlite://", creator=connect, poolclass=pool)

    @classmethod
    def open(cls, db: Where | Location) -> Self:
        """An existing lexicon, brought up to this release's schema."""
        database = cls(db)
        try:
            if database.exists():
                return database
            raise LexacqError(f"{database.location}: no lexicon there; make one with `lexacq init` or `lexacq ingest`")
        except LexacqError:
            database.close()
            raise

    def exists(self) -> bool:
        """False for a missing or empty database. Raises, having changed nothing, for one that is not usable."""
        if not self.location.may_exist():
            return False
        with self.read() as connection:
            tables = sa.inspect(connection).get_table_names()
            if not tables:
                return False
            if VERSION_TABLE not in tables:
                raise LexacqError(
                    f"{self.location}: this is another program's database, not a lexicon; it was left untouched"
                )
            version = connection.exec_driver_sql(f"SELECT version_num FROM {VERSION_TABLE}").scalar()
        if version != HEAD:
            self._upgrade(str(version))
        return True

    def refuse_existing(self, advice: str = "") -> None:
        """Before the slow work of making a lexicon. `creating` asks again, when no other can be making one."""
        if self.exists():
            raise self._taken(advice)
        self.refuse_encoding()

    def refuse_encoding(self) -> None:
        """SQL_ASCII counts bytes for characters, and so cuts sentences inside letters; a code page lacks characters."""
        if self.location.path:
            return
        with self.read() as connection:
            encoding = connection.exec_driver_sql("SHOW server_encoding").scalar()
        if encoding != "UTF8":
            raise LexacqError(
                f"{self.location}: this database's encoding is {encoding}, and a lexicon needs UTF8; it was left "
                "untouched. Make another with `createdb --encoding UTF8 --template template0 NAME`"
            )

    def refuse_read_only(self) -> None:
        if self.is_read_only:
            raise LexacqError(f"{self.location}: {_READ_ONLY}")

    def _taken(self, advice: str) -> LexacqError:
        return LexacqError(f"{self.location}: there is a lexicon there already" + (f"; {advice}" if advice else ""))

    def _upgrade(self, version: str) -> None:
        """Brings an older lexicon up to date in one transaction, and refuses a newer one."""
        from lexacq.store.migrate import is_known, migrate

        if not is_known(version):
            raise LexacqError(
                f"{self.location}: this lexicon was written by a newer release of lexacq (format {version}); "
                "upgrade lexacq. It was left untouched"
            )
        if self.location.path and self.is_read_only:
            copy = read_only.PrivateCopy(self.location.path, HEAD)
            if not copy.is_current():
                copy.make(self._write_migrated)
            self._copy = copy
            return
        with self.migrating() as connection:
            migrate(connection)

    def _write_migrated(self, path: Path) -> None:
        from lexacq.store.backup import copy_lexicon

        copy_lexicon(self, path, path)
        Database.open(path).close()

    @contextmanager
    def read(self) -> Iterator[sa.Connection]:
        """One consistent view, whatever a run commits meanwhile."""
        if self._copy and not self._copy.is_current():
            self._copy = None
            self.exists()
        with self._errors(), self.engine.connect() as connection:
            driver = connection.connection.driver_connection
            connection.exec_driver_sql(
                "BEGIN" if self.location.path else "SET TRANSACTION ISOLATION LEVEL REPEATABLE READ"
            )
            try:
                yield connection
            except Exception:
                read_only.check_unchanged(driver)  # a torn read may fail in any way
                raise
            read_only.check_unchanged(driver)

    @contextmanager
    def write(self, creating: bool = False) -> Iterator[sa.Connection]:
        """A transaction that no other writer overlaps. It commits unless its block raises."""
        self.refuse_read_only()
        with self._errors(), self.engine.connect() as connection:
            if self.location.path:
                if creating:  # lets notebooks read while a run writes
                    # Articles are about as long as the default page, and would leave a quarter of each empty.
                    connection.exec_driver_sql("PRAGMA page_size = 16384")
                    connection.exec_driver_sql("PRAGMA journal_mode = WAL")
                connection.exec_driver_sql("BEGIN IMMEDIATE")
            elif creating:
                connection.exec_driver_sql(
                    "SELECT pg_advisory_xact_lock(hashtext('lexacq schema ' || current_schema()))"
                )
            else:
                connection.exec_driver_sql("UPDATE lexicon SET id = id")
            yield connection
            connection.commit()

    @contextmanager
    def creating(self, advice: str = "") -> Iterator[sa.Connection]:
        """`write` for a new lexicon. It refuses a database that has any table."""
        with self.write(creating=True) as connection:
            if sa.inspect(connection).get_table_names():
                raise self._taken(advice)
            yield connection

    @contextmanager
    def migrating(self) -> Iterator[sa.Connection]:
        """`write` for migrations. SQLite alters a table by dropping it, which must not cascade."""
        if not self.location.path:
            with self.write(creating=True) as connection:
                yield connection
            return
        with self._errors(), self.engine.connect() as connection:
            connection.detach()  # it must not go back to the pool without foreign keys
            connection.exec_driver_sql("PRAGMA foreign_keys = OFF")
            connection.exec_driver_sql("BEGIN IMMEDIATE")
            yield connection
            if broken := connection.exec_driver_sql("PRAGMA foreign_key_check").first():
                raise LexacqError(f"{self.location}: cannot migrate it: a row of {broken[0]} refers to a missing one")
            connection.commit()

    @contextmanager
    def _errors(self) -> Iterator[None]:
        try:
            yield
        except (
            sa.exc.OperationalError,
            sa.exc.InterfaceError,
            sa.exc.ArgumentError,
            sa.exc.DatabaseError,
            sqlite3.Error,
        ) as error:
            cause = self.location.scrub(" ".join(str(getattr(error, "orig", None) or error).split()))
            if "not a database" in cause:
                cause = "this file is not a lexicon; it was left untouched"
            elif "unable to open" in cause:
                need = "read it and its -wal file" if self.is_read_only else "write there"
                cause = f"cannot open it; check that it is a file, that its folder exists and that you may {need}"
            elif "readonly database" in cause:
                cause = _READ_ONLY
            elif any(sign in cause for sign in _DISK_FULL):
                cause += "; is the disk full? Nothing is lost: make room, and run the same command again"
            raise LexacqError(f"{self.location}: {cause}") from None

    @property
    def place_on_server(self) -> str:
        """What tells this PostgreSQL lexicon from any other, whoever logs in to it."""
        url = self.engine.url
        return f"{url.host} {url.port} {url.database} {url.query.get('options')}"

    def close(self) -> None:
        self.engine.dispose()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()


def _postgresql(location: Location) -> sa.Engine:
    try:
        url = sa.make_url(location.url)
    except ValueError:
        raise LexacqError(
            f"{location}: not a valid database URL; percent-encode any @, / or : in the password"
        ) from None
    arguments: dict[str, Any] = {} if "connect_timeout" in url.query else {"connect_timeout": 20}
    arguments["client_encoding"] = "utf8"  # or a server set up under the C locale would answer in bytes
    try:
        return sa.create_engine(url, connect_args=arguments, pool_pre_ping=True)
    except ImportError:
        raise LexacqError(f"{location}: PostgreSQL needs its driver: pip install 'lexacq[postgresql]'") from None
