"""A lexicon made with one miniature seed is given another. The texts are model-written."""

from dataclasses import replace

import pytest
from typer.testing import CliRunner

import lexacq
from lexacq.api import building
from lexacq.arabic.entries import LASTING, Entry, Stem
from lexacq.arabic.morphology.declension import regular_stems
from lexacq.cli import building as commands
from lexacq.errors import UsageError
from lexacq.ingestion import seed_update
from lexacq.progress import Progress
from lexacq.seed.left_out import leave_out
from tests.databases import change, contents, query


def word(lemma, pos="NOUN", **fields):
    return Entry(lemma, pos, regular_stems(lemma, pos == "ADJ"), source="buckwalter", commonness=10.0, **fields)


def name(lemma, **fields):
    return Entry(lemma, "PROPN", (Stem(lemma, "name"),), **{"source": "buckwalter"} | fields)


COMMON = [word("مَدِينَة"), word("حَمْلَة"), word("كِتاب")]
OLD = [*COMMON, word("قَلَم"), word("وَرْد"), word("خُطَّة"), word("سَيْف"), name("تِمَرْناسْت", gloss="Tamarnast")]
TOWN = name("تِمَرْناسْت", name_class="LOC", source=LASTING, gloss="Tamarnast", attributes=(("location", "الجزائر"),))
COUNTRY = name("الجزائر", name_class="LOC", source=LASTING)
NEW = [*COMMON, word("قَلَم", root="قلم"), word("وَرْد", root="ورد"), word("تَوْعَوِيّ", "ADJ"), TOWN, COUNTRY]
NIGHTS = [
    ["بدأت الخطة التوعوية في مدينة تمرناست.", "هذه خطة من البرنامج التوعوي في مدينة تمرناست أيضا."],
    ["إلى مدينة تمرناست مع الخطة التوعوية.", "عن الدور التوعوي من مدينة تمرناست، وهو بين الكتب التوعوية."],
]


class Notes(Progress):
    def __init__(self):
        self.heard = []

    def note(self, message):
        self.heard.append(message)


@pytest.fixture
def release(monkeypatch):
    """Makes these entries the seed."""

    def install(entries):
        def convert(grammar, without):
            return leave_out(map(replace, (*grammar.particles, *entries)), without)

        monkeypatch.setattr(building, "seed_entries", convert)
        monkeypatch.setattr(building, "seed_version", lambda: repr(entries))

    install(OLD)
    return install


@pytest.fixture
def old(release, new_lexicon):
    """It has had two nights with the old seed, and the new one is installed."""
    db = new_lexicon(seeded=False)
    for night in NIGHTS:
        ingest(db, *night)
    release(NEW)
    return db


def ingest(db, *texts, **options):
    notes = Notes()
    lexacq.ingest([lexacq.Document(text) for text in texts], db=db, rules_only=True, progress=notes, **options)
    return notes.heard


def rows(db, key, columns="id, status"):
    return query(db, f"SELECT {columns} FROM entry WHERE key = :key ORDER BY id", key=key)


def entry_table(db):
    return query(db, "SELECT * FROM entry ORDER BY id")


def test_the_next_run_updates_the_seed_once(old):
    (pen, _), (classless, _), (town, _), (adjective, _) = before = [
        *(*rows(old, "قلم"), *rows(old, "تمرناست"), *rows(old, "توعوي"))
    ]
    assert [status for _, status in before] == ["seed", "seed", "learned", "candidate"]
    kept = f"SELECT * FROM example WHERE entry_id IN ({town}, {adjective}) ORDER BY entry_id, place"
    examples, counts = query(old, kept), rows(old, "توعوي", "frequency, documents")

    (note,) = ingest(old, "في كتاب.")
    assert "added: 1; revised: 2; taken over from the learner: 2; merged: 1; removed: 1." in note
    assert rows(old, "قلم", "id, root") == [(pen, "قلم")]
    assert rows(old, "تمرناست", "id, status, merged_into_id") == [(classless, "rejected", town), (town, "seed", None)]
    assert rows(old, "توعوي", "id, status, lemma") == [(adjective, "seed", "تَوْعَوِيّ")]
    assert examples
    assert (query(old, kept), rows(old, "توعوي", "frequency, documents")) == (examples, counts)
    assert query(old, f"SELECT location_id FROM political_place WHERE entry_id = {town}") == rows(old, "الجزاءر", "id")
    assert (rows(old, "سيف"), rows(old, "خطه", "status")) == ([], [("seed",)]), "the news had met only the second"
    assert [found.id for found in lexacq.lookup("بالتوعوية", db=old)] == [adjective]

    assert ingest(old, "من كتاب.") == []
    settled = entry_table(old)
    lexacq.init(old, update=True)
    assert entry_table(old) == settled


def test_reading_and_a_dry_run_change_nothing(old):
    before = entry_table(old)
    assert lexacq.lookup("قلم", db=old)
    assert ingest(old, "في كتاب.", dry_run=True) == []
    assert entry_table(old) == before
    assert ingest(old, "في كتاب.")


def test_a_failure_leaves_the_old_seed_whole(old, monkeypatch):
    before = entry_table(old)
    with monkeypatch.context() as patch:
        patch.setattr(seed_update, "record_seed", lambda *_: 1 / 0)
        with pytest.raises(ZeroDivisionError):
            lexacq.init(old, update=True)
    assert entry_table(old) == before
    assert ingest(old, "في كتاب.")


def test_old_evidence_makes_no_duplicate_and_old_runs_can_be_undone(old):
    lexacq.init(old, update=True)
    ((adjective, uses),) = rows(old, "توعوي", "id, frequency")
    assert uses == 5
    lexacq.undo(1, db=old)
    assert rows(old, "توعوي", "id, status, frequency") == [(adjective, "seed", 3)]
    assert rows(old, "تمرناست", "status, frequency") == [("rejected", 0), ("seed", 2)]
    lexacq.undo(2, db=old)
    assert rows(old, "توعوي", "id, status, frequency") == [(adjective, "seed", 0)]
    assert (contents(old)["evidence"], contents(old)["usage"]) == ([], [])


def test_a_spelling_that_the_seed_has_come_to_read_is_not_learned(release, new_lexicon):
    """The lemma that the learner would choose is not the seed's, so only the reading can tell."""
    db, texts = new_lexicon(seeded=False), ["في الزرفانية من كتاب.", "عن زرفانية مع حملة.", "إلى زرفانيتها في مدينة."]
    ingest(db, *texts)
    learners = "SELECT lemma FROM entry WHERE source = 'news'"
    assert query(db, learners) == [("زرفاني",)]
    release([*OLD, word("زَرْفانِيَّة")])
    lexacq.init(db, update=True)
    change(db, "UPDATE entry SET basis = ''")
    ingest(db, "في كتاب.", thresholds=lexacq.Thresholds(witnesses=1))  # which weighs all evidence again
    assert query(db, learners) == []


def test_decisions_stand_and_can_still_be_undone(old):
    ((classless,), (town,)) = rows(old, "تمرناست", "id")
    with lexacq.Lexicon(old, reviewer="r") as lexicon:
        actions = [
            lexicon.reject("توعوي"),
            lexicon.approve(town),
            lexicon.correct("قلم", lemma="مِرْقَم"),
            lexicon.correct("ورد", gloss="roses"),
        ]
        lexicon.comment("سيف", "rare")
    touched = "SELECT * FROM entry WHERE id IN (SELECT entry_id FROM history) ORDER BY id"
    before, history = query(old, touched), query(old, "SELECT * FROM history ORDER BY id")
    lexacq.init(old, update=True)
    assert (query(old, touched), query(old, "SELECT * FROM history ORDER BY id")) == (before, history)
    assert (rows(old, "توعوي", "status"), rows(old, "قلم")) == ([("rejected",)], [])
    assert rows(old, "تمرناست", "id, merged_into_id") == [(classless, town), (town, None)]

    with lexacq.Lexicon(old, reviewer="r") as lexicon:
        for outcome in actions:
            lexicon.undo(outcome.action)
    assert ingest(old, "في كتاب."), "what the undos gave back gets the new seed too"
    assert rows(old, "توعوي", "status") + rows(old, "قلم", "root") == [("seed",), ("قلم",)]
    assert rows(old, "تمرناست", "status, source")[1] == ("seed", LASTING)


def test_a_variant_gives_its_evidence_to_the_seeds_entry(old, release):
    older = replace(TOWN, lemma="تَمَنْراسْت", stems=(Stem("تَمَنْراسْت", "name"),))
    release([*OLD, older])
    lexacq.init(old, update=True)
    release([*COMMON, replace(older, stems=(*older.stems, *TOWN.stems))])
    lexacq.init(old, update=True)
    ((kept, uses),) = rows(old, "تمنراست", "id, frequency")
    assert uses == 4
    assert rows(old, "تمرناست", "merged_into_id, frequency") == [(kept, 0), (kept, 0)]


@pytest.mark.parametrize("recorded", [True, False])
def test_what_was_left_out_stays_out(release, new_lexicon, recorded):
    db = new_lexicon(seeded=False)
    lexacq.init(db, without=["قلم", "الجزائر"])
    if not recorded:  # as release 0.1.0 left it
        change(db, "UPDATE lexicon SET left_out = NULL, seed_version = ''")
    for seed in (NEW, NEW[::-1]):
        release(seed)
        lexacq.init(db, update=True)
        assert (rows(db, "قلم"), rows(db, "الجزاءر"), rows(db, "تمرناست", "name_class")) == ([], [], [("LOC",)])


def test_the_command(release, tmp_path):
    def run(*arguments):
        return CliRunner().invoke(commands.app, ["init", "--db", str(tmp_path / "lexicon.db"), *arguments])

    assert "no lexicon there" in str(run("--update").exception)
    run()
    release(NEW)
    assert isinstance(run("--update", "--without", "list.txt").exception, UsageError)
    first, second = run("--update"), run("--update")
    assert "Updated the seed" in first.stderr
    assert "has this release's seed" in first.stdout
    assert (second.exit_code, second.stderr) == (0, "")
