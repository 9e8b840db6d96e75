"""Finds and reads the settings file. Every command asks it where the lexicon is, so it imports almost nothing."""

import os
from collections.abc import Collection, Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from lexacq.errors import UsageError

DEFAULT = "lexacq.toml"
VARIABLE = "LEXACQ_CONFIG"

_KEYS: dict[str, tuple[type, ...]] = {
    "db": (str,),
    "rules": (str,),
    "jobs": (int,),
    "wait": (float, int),
    "compress_text": (bool,),
    "thresholds": (dict,),
    "feeds": (dict,),
    "report": (dict,),
}
_KINDS = {str: "text in quotes", int: "a whole number", float: "a number", dict: "a [section]", bool: "true or false"}


@dataclass(frozen=True, slots=True)
class SettingsFile:
    """Without a file, it has no values."""

    name: Path = Path(DEFAULT)
    values: Mapping[str, Any] = field(default_factory=dict, repr=False)  # they may hold a password

    def path(self, key: str) -> Path | None:
        return self.resolve(self.values[key]) if self.values.get(key) else None

    def resolve(self, path: str) -> Path:
        """Paths start from the file's own folder, since cron starts somewhere else."""
        return self.name.parent / os.path.expanduser(path)  # noqa: PTH111 (Path's raises for an unknown user)

    def section(self, name: str, kinds: Mapping[str, tuple[type, ...]]) -> dict[str, Any]:
        values = dict(self.values.get(name, {}))
        _check(self.name, values, kinds, f"{name}.")
        return values


def settings_file() -> SettingsFile:
    """`$LEXACQ_CONFIG`, which `--config` sets, or else `lexacq.toml` in the current folder."""
    named = os.environ.get(VARIABLE)
    path = Path(os.path.expanduser(named or DEFAULT))  # noqa: PTH111
    if not named and not os.path.lexists(path):
        return SettingsFile()
    import tomllib

    try:
        data = path.read_bytes()
        # Notepad and PowerShell save with a byte-order mark.
        values = tomllib.loads(data.decode("utf-16" if data[:2] in (b"\xff\xfe", b"\xfe\xff") else "utf-8-sig"))
    except OSError as error:
        raise UsageError(f"{path}: cannot read the settings: {error.strerror}") from None
    except UnicodeError:
        raise UsageError(f"{path}: save the settings as UTF-8") from None
    except tomllib.TOMLDecodeError as error:
        raise UsageError(f"{path}: not valid TOML: {error}") from None
    _check(path, values, _KEYS, "")
    return SettingsFile(path, values)


def _check(path: Path, values: Mapping[str, Any], kinds: Mapping[str, tuple[type, ...]], prefix: str) -> None:
    for key, value in values.items():
        if key not in kinds:
            raise UsageError(f"{path}: unknown setting {prefix}{key}; {_advice(key, kinds)}")
        if type(value) not in kinds[key]:
            raise UsageError(f"{path}: {prefix}{key} must be {_KINDS[kinds[key][0]]}")
        # A Windows path between double quotes turns into such characters.
        if isinstance(value, str) and any(character < " " for character in value):
            raise UsageError(f"{path}: {prefix}{key} holds a control character; put backslashes in 'single quotes'")


def _advice(key: str, known: Collection[str]) -> str:
    from difflib import get_close_matches

    if key in _KEYS:
        return "it belongs above the first [section]"
    close = get_close_matches(key, known, 1)
    return f"did you mean {close[0]}?" if close else f"use one of {', '.join(known)}"
