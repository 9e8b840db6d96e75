"""Runs, the documents that they read, and the evidence in those documents."""

from datetime import datetime

from sqlalchemy import BigInteger, false
from sqlmodel import Field

from lexacq.store.tables.base import Row, link_to, moment, one_of, part_of, sparse_index
from lexacq.store.texts import StoredText

RUN_STATES = ("running", "finished", "interrupted", "undone")
#: new → kept → tagged → counted. A copy of another is a duplicate; one that a correction superseded is replaced.
DOCUMENT_STATES = ("new", "kept", "tagged", "counted", "duplicate", "replaced")


class RunRow(Row, table=True):
    __tablename__ = "run"
    __table_args__ = (one_of("state", RUN_STATES),)

    id: int | None = Field(default=None, primary_key=True)
    state: str
    started_at: datetime = moment()
    finished_at: datetime | None = moment(nullable=True)
    sources: str  # a JSON list
    settings: str = "{}"  # a JSON object: see lexacq.ingestion.record
    documents: int = 0
    duplicates: int = 0
    replaced: int = 0
    skipped: int = 0  # records without text
    not_arabic: int = 0
    failed: int = 0
    tokens: int = 0  # Arabic words
    unknown_tokens: int = 0
    new_words: int = 0
    new_names: int = 0
    new_candidates: int = 0
    waited: bytes | None = None  # what it changed of `evidence.waiting`: see lexacq.store.backlog


class Failure(Row, table=True):
    id: int | None = Field(default=None, primary_key=True)
    run_id: int = part_of("run", index=True)
    source: str
    message: str


class Feed(Row, table=True):
    id: int | None = Field(default=None, primary_key=True)
    url: str = Field(unique=True)
    title: str = ""
    added_at: datetime = moment()
    etag: str = ""
    last_modified: str = ""
    polled_at: datetime | None = moment(nullable=True)
    last_error: str = ""
    news_at: datetime | None = moment(nullable=True)  # when it last had something new


class Pause(Row, table=True):
    """A server's Retry-After, which binds every feed and every run until it ends."""

    origin: str = Field(primary_key=True)  # such as https://example.com
    ends_at: datetime = moment()


class Deferred(Row, table=True):
    """A feed's item whose article could not be fetched yet. It is kept, since the feed will soon stop listing it."""

    id: int = Field(primary_key=True)
    feed: str  # its URL without passwords, or its path; it need not be among the added feeds
    item: str  # a JSON object
    tries: int


class Document(Row, table=True):
    """An article. Offsets elsewhere count the characters of `text`, which is its title, a line break and its body."""

    __table_args__ = (one_of("state", DOCUMENT_STATES),)

    id: int = Field(primary_key=True)
    run_id: int = Field(foreign_key="run.id", index=True)
    state: str = Field(index=True)
    digest: str = Field(unique=True)  # of its address and text
    external_id: str = Field(default="", index=True)
    url: str = ""
    address: str = Field(default="", index=True)  # a digest of the URL without what does not matter; empty if none
    source: str = ""
    published_at: datetime = moment()  # the start of its run where it is undated
    lang: str
    superseded_by_id: int | None = link_to("document")  # what it is a duplicate of, or was replaced by
    tokens: int = 0
    unknown_tokens: int = 0
    title: str = ""
    text: str = Field(sa_type=StoredText)  # late, so that SQLite reads the other columns without it
    undated: bool = Field(default=False, index=True, sa_column_kwargs={"server_default": false()})


class Fingerprint(Row, table=True):
    """A document's least shingle hashes, as an index of the documents that may be copies of it."""

    __table_args__ = ({"sqlite_with_rowid": False},)

    value: int = Field(primary_key=True)
    document_id: int = part_of("document", primary_key=True, index=True)


class Observation(Row, table=True):
    """What tagging saw in one document. It is kept, so that the document's evidence can be taken out again."""

    document_id: int = part_of("document", primary_key=True)
    data: bytes  # see lexacq.learner.observations


class Rereading(Row, table=True):
    """A document as `relearn` has read it. These take the observations' place once all documents have one."""

    document_id: int = part_of("document", primary_key=True)
    tokens: int
    unknown_tokens: int
    data: bytes


class Evidence(Row, table=True):
    """The sum of the observations of one spelling of a word, name, term or attribute."""

    __table_args__ = (sparse_index("evidence", "entry_id"), sparse_index("evidence", "family"))

    id: int = Field(primary_key=True)
    kind: str
    form: str
    frequency: int
    entry_id: int | None = link_to("entry", index=False)  # the entry that it is filed under
    links: str  # this, `votes` and `postings` are empty, but in a row that an earlier release wrote
    detail: str
    votes: str
    postings: bytes
    code: int = Field(index=True, sa_column_kwargs={"server_default": "0"})  # a hash of the form
    documents: int = Field(sa_column_kwargs={"server_default": "0"})
    family: int | None = None  # the id of one of the rows that it is weighed with; empty if that is its own
    strength: int = Field(default=0, sa_column_kwargs={"server_default": "0"})  # see lexacq.learner.families
    packed: bytes | None = None  # its links, votes and postings: see lexacq.store.evidence_rows
    waiting: int = Field(default=0, sa_column_kwargs={"server_default": "0"})  # its latest documents, not yet weighed
    adds: str = Field(default="", sa_column_kwargs={"server_default": ""})  # see lexacq.learner.added_stems


class Link(Row, table=True):
    """The index of the spellings that may be evidence for one entry. A foreign key would need another as large."""

    __table_args__ = ({"sqlite_with_rowid": False},)

    code: int = Field(primary_key=True, sa_type=BigInteger)
    evidence_id: int = Field(primary_key=True)
    strength: int


class SparePosting(Row, table=True):
    """A document's uses of a common spelling, which the sample in its evidence leaves out."""

    __tablename__ = "spare_posting"
    __table_args__ = ({"sqlite_with_rowid": False},)

    evidence_id: int = part_of("evidence", primary_key=True)
    document_id: int = Field(primary_key=True)
    uses: int
    context: int
    word_start: int
    word_end: int
    sentence_start: int
    sentence_end: int


class Example(Row, table=True):
    __table_args__ = ({"sqlite_with_rowid": False},)

    entry_id: int = part_of("entry", primary_key=True)
    place: int = Field(primary_key=True)
    document_id: int = part_of("document", index=True)
    sentence_start: int
    sentence_end: int
    word_start: int
    word_end: int


class Usage(Row, table=True):
    """How often a run met an accepted entry."""

    __table_args__ = ({"sqlite_with_rowid": False},)

    entry_id: int = part_of("entry", primary_key=True)
    run_id: int = part_of("run", primary_key=True, index=True)
    frequency: int
    documents: int
    spread: bytes | None = None  # the uses by outlet and day: see lexacq.store.spread
