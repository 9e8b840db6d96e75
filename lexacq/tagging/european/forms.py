"""simplemma's dictionary of a language. Loading one takes longer than a whole search, which asks for a few words."""

from collections.abc import Iterator, Mapping
from functools import cached_property
from importlib.util import find_spec
from pathlib import Path
from typing import Any

from lexacq.cache import shelf
from lexacq.cache.stack import Stack
from lexacq.errors import LexacqError
from lexacq.resources import cache_folder, may_write

#: After so many questions the dictionary is loaded after all, since it then answers ten times faster.
ASKED_BEFORE_LOADING = 20_000

_TABLE = "forms"


class Forms(Mapping[str, str]):
    """The lemma of each form. It reads them from a copy in the cache, if there is one."""

    def __init__(self, lang: str) -> None:
        package = find_spec("simplemma")
        if package is None or package.origin is None:
            raise LexacqError("European languages need simplemma: pip install 'lexacq[search]'")
        self._lang, self._patience = lang, ASKED_BEFORE_LOADING
        # Its version is known only by importing it, and any installation writes this file anew.
        self._name = f"forms-{lang}", str(Path(package.origin).stat().st_ctime_ns)
        self._copy = shelf.find(*self._name)

    def keep(self) -> None:
        """Makes that copy, unless the cache has it."""
        if self._copy is None and may_write(cache_folder()):
            self._copy = shelf.keep(*self._name, lambda make: Stack().changed({_TABLE: self._whole}, make))

    def get(self, form: str, default: Any = None) -> Any:
        self._patience -= 1
        if self._copy and self._patience > 0:
            return self._copy.get(_TABLE, form) or default
        return self._whole.get(form, default)

    def get_dictionary(self, lang: str) -> Mapping[str, str]:
        """Which makes it one of simplemma's factories of dictionaries."""
        return self

    def __getitem__(self, form: str) -> str:
        lemma: str | None = self.get(form)
        if lemma is None:
            raise KeyError(form)
        return lemma

    def __iter__(self) -> Iterator[str]:
        return iter(self._whole)

    def __len__(self) -> int:
        return len(self._whole)

    @cached_property
    def _whole(self) -> Mapping[str, str]:
        from simplemma.strategies import DefaultDictionaryFactory

        return DefaultDictionaryFactory().get_dictionary(self._lang)
