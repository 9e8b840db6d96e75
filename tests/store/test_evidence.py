"""The ledger, on made-up observations and with bounds so low that a few documents meet them."""

import random
from datetime import datetime

import pytest

from lexacq.learner import families as grouping
from lexacq.learner import sampling
from lexacq.learner.evidence import Evidence, documents, witnesses
from lexacq.learner.observations import Observed, Sighting
from lexacq.store import bulk, entry_evidence, runs
from lexacq.store import evidence as ledger
from lexacq.store import tables as t
from lexacq.store.database import Database
from lexacq.store.document_states import Labels, NewDocument, insert_new
from lexacq.store.evidence import Ledger
from lexacq.store.evidence_rows import made_whole, rows_with
from lexacq.store.families import read_families
from lexacq.store.migrate import migrate
from lexacq.store.sources import SourceReader


@pytest.fixture
def connection(new_lexicon):
    with Database(new_lexicon(seeded=False)) as database, database.creating() as connection:
        migrate(connection)
        marks = dict.fromkeys(("identity", "base_version", "learned_version"), "")
        first = {"id": 1, "created_at": datetime(2024, 1, 1), "next_entry_id": 1}
        connection.execute(t.Lexicon.__table__.insert().values(first | marks))
        runs.begin_run(connection, datetime(2024, 1, 1), [], "{}")
        yield connection


def store(connection, observed, chance):
    """Takes each document's sightings."""
    days = (datetime(2024, 1, chance.randint(1, 28)) for _ in observed)
    labels = (Labels(day, chance.choice("abc"), "", "", "", "", False) for day in days)
    insert_new(connection, 1, [NewDocument(own, "", f"{chance.getrandbits(64):016x}", "") for own in labels], True)
    rows = ((number, Observed(own, {}, 0, 0).encode()) for number, own in observed.items())
    bulk.insert(connection, t.Observation, "document_id data", rows)


def made_up(chance):
    """A spelling's links lead to those with the next numbers, and now and then to a far one."""
    found = []
    for number in {int(60 * chance.random() ** 2) for _ in range(6)}:
        kind = "word" if number % 4 == 3 else "name"
        links = {number // 2, number // 2 + number % 3, *[chance.randrange(30)] * (chance.random() < 0.1)}
        votes = {chance.choice(("name", "/NOUN")): 100, "name-odds": chance.choice((-5, 5))}
        place = (chance.randint(1, 3), chance.getrandbits(32), 5, 9, 0, chance.randint(9, 400))
        joined = "|".join(sorted(map(str, links)))
        found.append(Sighting(kind, f"كلمة{number}", joined, chance.choice("aaab"), votes, *place))
        if kind == "name" and chance.random() < 0.3:
            found.append(Sighting("attribute", f"كلمة{number}\tPER\tgender\tMasc", "", "", {}, *place))
    return found


def stored_families(connection):
    numbers = range(bulk.next_id(connection, t.Evidence))
    return {
        next(row.id for row in rows if row.family is None): [row.evidence() for row in rows]
        for rows in read_families(connection, numbers)
    }


def described(evidence):
    counts = (sorted(own.items()) for own in (evidence.votes, evidence.variants))
    return str((evidence.form, evidence.links, evidence.detail, *counts, sorted(evidence.postings)))


@pytest.mark.parametrize("seed", range(2))
def test_any_order_of_adding_and_removing_leaves_what_the_documents_sum_to(connection, monkeypatch, seed):
    for module in (sampling, ledger):
        monkeypatch.setattr(module, "SAMPLE", 3)
    monkeypatch.setattr(ledger, "DOCUMENTS_AT_ONCE", 4)
    monkeypatch.setattr(grouping, "LARGEST", {"word": 3, "name": 5})
    chance = random.Random(seed)
    observed = {number: made_up(chance) for number in range(1, 41)}
    store(connection, observed, chance)
    counted, before, sampled = set(), set(), 0
    for _ in range(40):
        flipped = set(chance.sample(sorted(observed), chance.choice((1, 1, 2, 7))))
        (book := Ledger(connection)).count(flipped - counted, flipped & counted)
        counted ^= flipped
        summed = {}
        for number in counted:
            for sighting in observed[number]:
                summed.setdefault(sighting[:2], Evidence(*sighting[:2])).add(number, sighting)
        sources, stored = SourceReader(connection).of(summed.values()), stored_families(connection)
        whole = {number: frozenset(map(described, made_whole(connection, own))) for number, own in stored.items()}
        assert set(whole.values()) == {
            frozenset(map(described, family)) for family in grouping.families(summed.values(), sources)
        }
        assert {number for number, family in whole.items() if family not in before} <= book.changes.families
        for own in (own for family in stored.values() for own in family):
            full = summed[own.kind, own.form]
            assert sorted(own.postings) == sorted(sampling.sample(full.postings, sources)[0])
            assert (own.documents, own.uses) == (full.documents, full.uses)
            sampled += own.left_out > 0
        before = set(whole.values())
    assert sampled and max(map(len, before)) > 5
    Ledger(connection).count((), counted)
    for table in ("evidence", "link", "spare_posting"):
        assert connection.exec_driver_sql(f"SELECT count(*) FROM {table}").scalar() == 0


def test_common_spellings_are_estimated_from_samples_and_counted_for_their_entry(connection, monkeypatch):
    chance = random.Random(0)
    spans = {"أوباما": range(1, 401), "باراك أوباما": range(301, 501), "اوباما": range(498, 503)}
    observed = {
        number: [Sighting("name", form, "a", "", {}, 2, number, 0, 5, 0, 9) for form in spans if number in spans[form]]
        for number in range(1, 503)
    }
    store(connection, observed, chance)
    Ledger(connection).count(observed, ())
    forms = [row.evidence() for row in rows_with(connection, "id", range(4))]
    assert max(len(form.postings) for form in forms) < 70
    assert documents(forms) == witnesses(forms) == pytest.approx(502, rel=0.1)
    sources = SourceReader(connection).of(forms)
    assert entry_evidence.supports(connection, [forms], sources) == [(1210, 502, 502, 3, "2024-01-01", "2024-01-28")]
    monkeypatch.setattr(entry_evidence, "MOST_COUNTED", 10)
    [estimated] = entry_evidence.supports(connection, [forms], sources)
    assert (estimated.frequency, estimated.documents) == (1210, documents(forms))
