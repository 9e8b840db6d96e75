import csv
from datetime import datetime

import pytest

import lexacq
from lexacq.arabic.script.letters import unvowelled


@pytest.fixture
def learn(seeded, tmp_path):
    """Ingests each text as an article of its own, and returns the learner's rows of a table by bare lemma or name."""
    numbers = iter(range(1000))

    def ingest(texts, table="words", **options):
        documents = [
            lexacq.Document(text, id=str(number), source=f"outlet-{number % 3}", date=datetime(2024, 3, 5))
            for text, number in zip(texts, numbers, strict=False)
        ]
        lexacq.ingest(documents, db=seeded, **options)
        lexacq.export(table, tmp_path / "rows.csv", db=seeded, status=("candidate", "learned"))
        with (tmp_path / "rows.csv").open(encoding="utf-8-sig", newline="") as file:
            return {unvowelled(row.get("lemma") or row["name"]): row for row in csv.DictReader(file)}

    ingest.db = seeded
    return ingest
