"""lexacq tags Arabic news and grows a lexicon from it.

    import lexacq

    summary = lexacq.ingest("night.jsonl.gz")
    lexacq.export("words", "words.csv", status="learned")

The names below are the whole public API; every submodule is private. They load on first use, so that the command
line starts fast.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

__version__ = "0.2.0"

__all__ = [
    "Document",
    "LexacqError",
    "Lexicon",
    "Tagger",
    "Thresholds",
    "backup",
    "collocation_lines",
    "collocations",
    "concordance",
    "dictionary",
    "dump",
    "evaluate",
    "explain",
    "export",
    "feeds",
    "import_",
    "index",
    "ingest",
    "init",
    "lookup",
    "notebooks",
    "relearn",
    "report",
    "restore",
    "review",
    "runs",
    "search",
    "serve",
    "stats",
    "tag",
    "tokenize",
    "train",
    "undo",
]

if TYPE_CHECKING:
    from lexacq.api.building import ingest, init, relearn, undo
    from lexacq.api.collocating import collocation_lines, collocations
    from lexacq.api.operating import backup, feeds, report, runs
    from lexacq.api.querying import export, lookup, stats
    from lexacq.api.reviewing import Lexicon, dump, import_, notebooks, restore, review
    from lexacq.api.searching import concordance, dictionary, index, search, serve
    from lexacq.api.tagging import Tagger, explain, tag, tokenize
    from lexacq.api.training import evaluate, train
    from lexacq.errors import LexacqError
    from lexacq.learner.settings import Thresholds
    from lexacq.sources.documents import Document

_MODULES = {
    "api.building": ("ingest", "init", "relearn", "undo"),
    "api.collocating": ("collocation_lines", "collocations"),
    "api.operating": ("backup", "feeds", "report", "runs"),
    "api.querying": ("export", "lookup", "stats"),
    "api.reviewing": ("Lexicon", "dump", "import_", "notebooks", "restore", "review"),
    "api.searching": ("concordance", "dictionary", "index", "search", "serve"),
    "api.tagging": ("Tagger", "explain", "tag", "tokenize"),
    "api.training": ("evaluate", "train"),
    "sources.documents": ("Document",),
    "errors": ("LexacqError",),
    "learner.settings": ("Thresholds",),
}


def __getattr__(name: str) -> Any:
    for module, names in _MODULES.items():
        if name in names:
            return getattr(import_module(f"lexacq.{module}"), name)
    raise AttributeError(f"module 'lexacq' has no attribute {name!r}")


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
