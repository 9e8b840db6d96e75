"""What `train --all` gives each stage. The stages have tests of their own."""

from pathlib import Path

import pytest

import lexacq
from lexacq.api import training
from lexacq.training.shipped import RUN, part_of

FILES = [
    *(f"gold/{name}.conllu" for name in ("padt-train", "padt-dev", "iahlt-train")),
    *(f"gold/{name}.tsv" for name in ("hidden-lemmas", "expected-entries")),
    *(f"names/{name}-train.conllu" for name in ("anercorp", "wikifane", "newsfane", "wojood")),
    *(f"news/2015-07-{day}.jsonl.gz" for day in (21, 22, 23)),
    *(f"european/{name}-ud-dev.conllu" for name in ("en_ewt", "fr_gsd", "es_gsd", "de_gsd")),
    "names/anercorp-dev.conllu",
    "archive/old.jsonl.gz",
    "recent/new.jsonl.gz",
    "lexicons/names-people.tsv.gz",
]


@pytest.fixture
def data(tmp_path):
    for name in FILES:
        (tmp_path / name).parent.mkdir(exist_ok=True)
        (tmp_path / name).write_text("".join(f"# {number}\n\n" for number in range(2 * RUN)))
    return tmp_path


def test_the_stages_come_in_order_and_see_nothing_that_scores_them(data, monkeypatch):
    stages, read = [], {}

    def stage(treebanks=(), *, output, lang="ar", **options):
        given = {"treebanks": treebanks} | {name: files for name, files in options.items() if isinstance(files, list)}
        stages.append((lang, {name: [path.name for path in files] for name, files in given.items() if files}))
        read.update({path.name: path.read_text() for files in given.values() for path in files})
        return [Path(output, f"{len(stages)}.npz")]

    train_all = training.train
    monkeypatch.setattr(training, "train", stage)
    assert len(train_all(all_from=data, output=data / "weights")) == 6
    (_, tagger), (_, refining), (_, learner), *european = stages
    assert (refining["treebanks"], refining["refine"]) == (tagger["treebanks"], tagger["raw"])
    assert tagger["treebanks"] == ["padt-train.conllu"]
    assert [name.partition("-")[0] for name in tagger["names"]] == ["anercorp", "wikifane", "newsfane", "wojood"]
    assert learner == {
        "learner": ["old.jsonl.gz", "2015-07-23.jsonl.gz"],
        "hold_out": ["hidden-lemmas.tsv", "expected-entries.tsv"],
    }
    assert [lang for lang, _ in european] == ["en", "fr", "es", "de"]
    assert {Path(name).name for name in FILES} - set(read) == {"padt-dev.conllu", "anercorp-dev.conllu", "new.jsonl.gz"}
    whole = data / "names" / "wojood-train.conllu"
    assert part_of(whole, "wojood", set_aside=True) + read[whole.name] == whole.read_text()
    assert read[whole.name].startswith(f"# {RUN}\n")


def test_a_missing_file_is_named_before_anything_is_trained(cli, data):
    (data / "european" / "de_gsd-ud-dev.conllu").unlink()
    result = cli("train", "--all", data, "-o", data / "weights")
    assert (result.returncode, "de_gsd-ud-dev.conllu: no such file" in result.stderr) == (1, True)
    assert not (data / "weights").exists()


def test_it_takes_no_other_files(data):
    with pytest.raises(lexacq.LexacqError, match="give no others"):
        lexacq.train("mine.conllu", all_from=data, output=data / "weights")
