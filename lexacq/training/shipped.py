"""What the shipped weights are trained on: the files of a folder of public data, which docs/accuracy.md lists."""

from dataclasses import dataclass
from pathlib import Path

from lexacq.errors import LexacqError

EUROPEAN_TREEBANKS = {"en": "en_ewt", "fr": "fr_gsd", "es": "es_gsd", "de": "de_gsd"}
#: The recovery test reads these, so the learner does not.
TEST_NIGHTS = ("2015-07-21.jsonl.gz", "2015-07-22.jsonl.gz")
#: Of these corpora of names, one run of sentences in so many is set aside to score the classes that no other set has.
SET_ASIDE_ONE_IN = {"wikifane": 10, "wojood": 5}
#: The sentences of a run. It is long, so that few articles are on both sides.
RUN = 25


@dataclass(frozen=True, slots=True)
class ShippedData:
    treebank: Path
    loose: list[Path]
    names: list[Path]
    raw: list[Path]
    name_lists: list[Path]
    learner: list[Path]
    hold_out: list[Path]
    european: dict[str, Path]


def shipped_data(data: Path, scratch: Path) -> ShippedData:
    """It finds every file before the long work begins. The corpora that are trained on in part go into `scratch`."""

    def files(pattern: str) -> list[Path]:
        if found := sorted(data.glob(pattern)):
            return found
        raise LexacqError(f"{data / pattern}: no such file; the manual's page on accuracy lists the data sets")

    def in_part(corpus: str) -> list[Path]:
        (whole,) = files(f"names/{corpus}-train.conllu")
        (scratch / whole.name).write_text(part_of(whole, corpus, set_aside=False), encoding="utf-8")
        return [scratch / whole.name]

    nights, archive = files("news/*.jsonl.gz"), files("archive/*.jsonl.gz")
    return ShippedData(
        treebank=files("gold/padt-train.conllu")[0],
        loose=files("gold/iahlt-train.conllu"),
        names=[
            *files("names/anercorp-train.conllu"),  # the first sets the conventions
            *in_part("wikifane"),
            *files("names/newsfane-train.conllu"),
            *in_part("wojood"),
        ],
        raw=nights + archive,
        name_lists=files("lexicons/names-*.tsv.gz"),
        learner=archive + [night for night in nights if night.name not in TEST_NIGHTS],
        hold_out=files("gold/hidden-lemmas.tsv") + files("gold/expected-entries.tsv"),
        european={lang: files(f"european/{name}-ud-dev.conllu")[0] for lang, name in EUROPEAN_TREEBANKS.items()},
    )


def part_of(file: Path, corpus: str, set_aside: bool) -> str:
    """The sentences of a corpus of names that are set aside, or else the others."""
    try:
        sentences = file.read_text(encoding="utf-8").strip().split("\n\n")
    except UnicodeDecodeError:
        raise LexacqError(f"{file}: CoNLL-U must be UTF-8") from None
    one_in = SET_ASIDE_ONE_IN[corpus]
    return "".join(f"{sentence}\n\n" for at, sentence in enumerate(sentences) if (at // RUN % one_in == 0) == set_aside)
