"""Notes what analysis asks of the lexicon. A token's readings hold for as long as the answers do."""

from collections import deque
from collections.abc import Callable, MutableSequence
from typing import TypeVar

#: The key that stands for any question about roots.
ROOTS = "√"

_Result = TypeVar("_Result")


class Asked:
    def __init__(self) -> None:
        #: Each key of a stem that is looked for goes here, found or not. It forgets them, except within `by`.
        self.keys: MutableSequence[str] = deque(maxlen=0)

    def by(self, function: Callable[[str], _Result], word: str) -> tuple[_Result, list[str]]:
        """What the function gives for a word, and the keys that it asked for."""
        keys: list[str] = []
        outer, self.keys = self.keys, keys
        try:
            return function(word), keys
        finally:
            self.keys = outer
