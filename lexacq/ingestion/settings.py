"""The settings of a run, checked."""

from dataclasses import dataclass, fields
from pathlib import Path
from typing import Any

from lexacq.errors import UsageError
from lexacq.learner.settings import Thresholds
from lexacq.settings_file import settings_file
from lexacq.sources.options import FetchOptions


@dataclass(frozen=True, slots=True)
class Settings:
    jobs: int | None
    wait: float
    thresholds: Thresholds
    fetching: FetchOptions
    report_folder: Path | None
    compress_text: bool


def load_settings() -> Settings:
    """The settings file's values, and the defaults for what it leaves out."""
    file = settings_file()
    thresholds, fetching = file.section("thresholds", _kinds(Thresholds)), file.section("feeds", _kinds(FetchOptions))
    folder = file.section("report", {"folder": (str,)}).get("folder")
    jobs, wait = file.values.get("jobs"), file.values.get("wait", 0)
    try:
        if jobs is not None and jobs < 1:
            raise UsageError(f"jobs must be 1 or more, not {jobs}")
        if not wait >= 0:
            raise UsageError(f"wait must be 0 or more, not {wait}")
        return Settings(
            jobs,
            wait,
            Thresholds(**thresholds),
            FetchOptions(**fetching),
            file.resolve(folder) if folder else None,
            file.values.get("compress_text", True),
        )
    except UsageError as error:
        raise UsageError(f"{file.name}: {error}") from None


def _kinds(model: Any) -> dict[str, tuple[type, ...]]:
    special: dict[object, tuple[type, ...]] = {float: (float, int), bool | None: (bool,)}
    return {field.name: special.get(field.type) or (type(field.default),) for field in fields(model)}
