import json

import pytest

import lexacq
from lexacq.tagging import parallel
from lexacq.tagging import tagger as tagger_module


@pytest.fixture
def text(sample, monkeypatch):
    """It is cut into many parts, some within a line, and is long enough for two workers."""
    monkeypatch.setattr(tagger_module, "BATCH_TOKENS", 30)
    monkeypatch.setattr(parallel, "CHARACTERS_PER_WORKER", 500)
    return "\n".join(json.loads(line)["text"] for line in sample.read_text(encoding="utf-8").splitlines())


@pytest.fixture
def pools(monkeypatch):
    """The size of each pool that was started."""
    sizes, pool = [], parallel.processes.pool
    monkeypatch.setattr(parallel.processes, "pool", lambda size, *rest: sizes.append(size) or pool(size, *rest))
    return sizes


def test_workers_give_the_same_results(tagger, text, pools):
    alone, shared = tagger.tag(text), lexacq.tag(text, jobs=2)
    assert pools == [2]
    assert (shared.to_conllu(chains=True), shared.to_jsonl()) == (alone.to_conllu(chains=True), alone.to_jsonl())
    assert [token.readings for token in shared.tokens] == [token.readings for token in alone.tokens]


@pytest.mark.parametrize("format", ["conllu", "jsonl"])
def test_workers_write_the_same_output(rules_tagger, text, pools, format):
    parts = list(lexacq.Tagger(rules_only=True, jobs=2).format_in_parts(text, format, chains=True))
    assert pools == [2] and len(parts) > 5
    alone = rules_tagger.tag(text)
    assert "".join(parts) == (alone.to_jsonl() if format == "jsonl" else alone.to_conllu(chains=True))


def test_a_short_text_starts_no_worker(pools):
    assert lexacq.tag("وصل الوفد", rules_only=True, jobs=8).tokens and not pools


def test_wrong_calls_are_refused(rules_tagger):
    with pytest.raises(lexacq.LexacqError, match="jobs must be 1 or more"):
        lexacq.Tagger(jobs=0)
    with pytest.raises(lexacq.LexacqError, match="no format 'xml'"):
        next(rules_tagger.format_in_parts("وصل الوفد", "xml"))
