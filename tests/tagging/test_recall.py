"""What comes from the cache of analyses is what analysing afresh gives, whatever has changed meanwhile."""

import json
import sqlite3
from contextlib import closing
from dataclasses import is_dataclass, replace

import numpy as np
import pytest

import lexacq
from lexacq.arabic.entries import Entry, Stem
from lexacq.arabic.grammar import load_grammar
from lexacq.arabic.snapshot import Snapshot
from lexacq.arabic.tiers import Tier, with_entries
from lexacq.arabic.tokenizer.tokens import TOKEN
from lexacq.nn.vectors import Vectors
from lexacq.seed import seed_snapshot
from lexacq.tagging.analysis import Analysis
from lexacq.tagging.context.spellings import Spellings
from lexacq.tagging.recall import vocabulary as module
from lexacq.tagging.recall.vocabulary import RecallingVocabulary
from lexacq.tagging.tagger import SHIPPED_WEIGHTS

ODD = "مما ولايزال الحريقتمكنت جميييل اإلعالم كُتُب ﺍﻟﺴﻼﻡ بالـ وزغبطاتهم زغبطي مزغبط لبايدن 2015 «  BBC 😀"
ODD_TOKENS = [*ODD.split(), "ا" * 40, "الحك\u200fومة", "\ud83d", "two\nlines"]
NEVER_KEPT = ODD_TOKENS[-3:]


@pytest.fixture(scope="module")
def weights():
    return Vectors.load(SHIPPED_WEIGHTS / "vectors.npz"), Spellings.load(SHIPPED_WEIGHTS / "spellings.npz")


@pytest.fixture(scope="module")
def seed():
    return seed_snapshot(load_grammar())


@pytest.fixture(scope="module")
def text(sample):
    return "\n".join(json.loads(line)["text"] for line in sample.read_text(encoding="utf-8").splitlines())


@pytest.fixture(scope="module")
def tokens(text):
    return list(dict.fromkeys([*ODD_TOKENS, *TOKEN.findall(text)]))[:300]


@pytest.fixture
def file(tmp_path, monkeypatch):
    monkeypatch.setattr(module, "cache_folder", lambda: tmp_path)
    return tmp_path / module.FILE


@pytest.fixture
def run(weights, tokens, file):
    """Holds a new vocabulary to one that has no cache, and gives the tokens that it had to analyse."""

    def run(snapshot, grammar=None, weights=weights):
        analysis, analysed = Analysis(grammar or load_grammar(), snapshot), []
        fresh, read = analysis.vocabulary(*weights), analysis.readings_and_keys
        analysis.readings_and_keys = lambda token: analysed.append(token) or read(token)
        assert contents(RecallingVocabulary(analysis, *weights), tokens) == contents(fresh, tokens)
        return [token for token in analysed if token not in NEVER_KEPT]

    return run


def contents(vocabulary, tokens):
    found, table = [], vocabulary.table
    for number in vocabulary.numbers(tokens).tolist():
        token, first = vocabulary.tokens[number], vocabulary.first_reading.array[number]
        own = np.arange(first, first + len(token.readings))
        shapes = [table.examples[shape] for shape in table.shapes[vocabulary.table_numbers.array[own]]]
        found.append(
            (
                plain(token),
                [
                    (shape.pos, shape.features, shape.rule, shape.entry.status, plain(shape.split.before))
                    for shape in shapes
                ],
                [rows.array[number].tolist() for rows in (vocabulary.token_codes, vocabulary.vectors)],
                [rows.array[own].tolist() for rows in (vocabulary.reading_codes, vocabulary.gaps, vocabulary.leads)],
            )
        )
    return found


def plain(value):
    if is_dataclass(value):
        return [getattr(value, field) for field in value.__slots__]
    return [plain(item) for item in value] if isinstance(value, tuple | list) else value


def test_a_second_run_analyses_nothing(run, seed, tokens):
    assert len(run(seed)) == len(tokens) - len(NEVER_KEPT)
    assert run(seed) == []


def test_entries_endings_and_clitics_are_the_analysers_own_objects(run, seed, weights, tokens):
    """They are compared by identity, with those of tokens that were analysed afresh."""
    run(seed)
    analysis = Analysis(load_grammar(), seed)
    vocabulary = RecallingVocabulary(analysis, *weights)
    pairs = [
        pair
        for token, number in zip(tokens, vocabulary.numbers(tokens).tolist(), strict=True)
        for pair in zip(vocabulary.tokens[number].readings, analysis.readings(token).readings, strict=True)
        if pair[1].entry.source and pair[1].fault != "run-together"
    ]
    assert any(fresh.entry not in seed.numbers for _, fresh in pairs)
    assert all(recalled == fresh for recalled, fresh in pairs)


def test_a_new_entry_outdates_only_the_tokens_that_it_could_explain(run, seed):
    run(seed)
    learned = Entry("زغبط", "NOUN", (Stem("زغبط", "bare feminine-plural"),), status="learned")
    assert run(seed.plus([learned])) == ["وزغبطاتهم", "زغبطي"]
    assert run(seed.plus([learned])) == []
    assert run(seed.plus([replace(learned, status="approved")])) == ["وزغبطاتهم", "زغبطي"]
    assert run(seed) == ["وزغبطاتهم", "زغبطي"]


def test_so_does_an_entry_of_the_seed_that_is_revised_or_removed(run, seed):
    def revised(entry):
        return Snapshot([Tier(with_entries(seed.tiers[0].stack, {seed.numbers[peace]: entry}))])

    peace = next(entry for entry, _ in seed.stems("سلام") if entry.pos == "NOUN")
    everything = run(seed)
    for snapshot in (revised(replace(peace, commonness=1.0)), seed, revised(None), seed):
        again = run(snapshot)
        assert "ﺍﻟﺴﻼﻡ" in again and len(again) < len(everything) / 10


def test_a_word_of_a_longer_name_and_a_new_root_count_too(run, seed):
    run(seed)
    name = Entry("مزغبط خان", "PROPN", (Stem("مزغبط خان", "name"),), name_class="PER", status="approved")
    assert run(seed.plus([name])) == ["مزغبط"]
    again = run(seed.plus([name, Entry("ززززز", "NOUN", (Stem("ززززز", "bare"),), root="زغبط", status="approved")]))
    assert "مزغبط" in again and "مما" not in again


def test_so_does_a_word_that_a_guess_could_be_derived_from(run, seed):
    run(seed)
    place = Entry("زغبطيا", "PROPN", (Stem("زغبطيا", "name"),), name_class="LOC", status="approved")
    assert "زغبطي" in run(seed.plus([place]))


def test_other_rules_or_weights_share_nothing(run, seed, weights):
    everything = run(seed)
    assert run(seed, replace(load_grammar(), digest="other")) == everything
    assert run(seed, weights=(Vectors.none(), weights[1])) == everything


def test_a_token_is_analysed_again_if_a_part_that_it_shares_is_gone(run, seed, file):
    everything = run(seed)
    with closing(sqlite3.connect(file)) as connection, connection:
        connection.execute("DELETE FROM record WHERE place IN (SELECT place FROM record ORDER BY place LIMIT 5)")
    assert 0 < len(run(seed)) < len(everything)
    assert run(seed) == []


def test_tagging_is_the_same_with_the_cache_cold_warm_and_damaged(text, file):
    text = f"{text[:3000]}\n{ODD}"
    cold, warm = (lexacq.tag(text).to_jsonl() for _ in range(2))
    file.write_bytes(file.read_bytes()[:20_000])
    assert cold == warm == lexacq.tag(text).to_jsonl()
