import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from lexacq.arabic.entries import Entry
from lexacq.resources import PACKAGE, data_folder
from lexacq.seed import version
from lexacq.seed.left_out import inferred_left_out

#: Imported by the conversion, but they only find files, read or cache them, and report errors.
INERT = ("__init__.py", "cache", "errors.py", "resources.py", "settings_file.py", "sources")


def test_the_version_covers_all_that_the_conversion_imports():
    """Or the seed could change while its version stayed, and existing lexicons would never get it."""
    script = (
        "import sys, lexacq.seed.merge\n"
        "print(*(m.__file__ for name, m in sys.modules.items() if name.startswith('lexacq')), sep='\\n')"
    )
    listed = subprocess.run([sys.executable, "-c", script], capture_output=True, encoding="utf-8", check=True).stdout
    imported = {Path(line).resolve() for line in listed.splitlines()}
    assert PACKAGE / "seed" / "buckwalter.py" in imported
    uncovered = imported - set(version.conversion_files())
    assert [path for path in uncovered if path.relative_to(PACKAGE).parts[0] not in INERT] == []


@pytest.mark.parametrize("changed", ["seed/merge.py", "arabic/script/vowels.py", "rules/idioms.tsv"])
def test_a_changed_file_changes_the_version(changed, tmp_path, monkeypatch):
    before = version.seed_version()
    for folder in (PACKAGE / "seed", PACKAGE / "arabic", data_folder("rules"), data_folder("patterns")):
        shutil.copytree(folder, tmp_path / folder.name, ignore=shutil.ignore_patterns("__pycache__"))
    monkeypatch.setattr(version, "PACKAGE", tmp_path)
    monkeypatch.setattr(version, "data_folder", tmp_path.joinpath)
    assert version.seed_version() == before
    with (tmp_path / changed).open("a") as file:
        file.write("# more\n")
    assert version.seed_version() != before


def test_another_release_of_the_data_changes_the_version(monkeypatch):
    before = version.seed_version()
    monkeypatch.setattr(version.metadata, "version", lambda _: "99")
    assert version.seed_version() != before


def test_only_what_the_first_seed_had_can_have_been_left_out_of_it():
    seed = [Entry(lemma, "NOUN") for lemma in ("كِتاب", "قَلَم", "إِعْلان", "كارِثِيّ")]
    assert inferred_left_out(seed, received=["قَلَم"]) == ["اعلان", "كتاب"]
