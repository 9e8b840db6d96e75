"""All sentences are model-written."""

import numpy as np
import pytest

import lexacq
from lexacq.arabic.grammar import load_grammar
from lexacq.arabic.script.letters import fold
from lexacq.nn import weights
from lexacq.nn.arrays import code
from lexacq.nn.vectors import Vectors
from lexacq.seed import seed_snapshot
from lexacq.tagging.analysis import Analysis
from lexacq.tagging.context.spellings import Spellings
from lexacq.tagging.names.model import LABELS, load_model
from lexacq.tagging.names.profiles import Profiles, Table
from lexacq.tagging.tagger import SHIPPED_WEIGHTS
from lexacq.training import swapped_names, train_profiles
from lexacq.training.fit_names import Example


@pytest.fixture(scope="module")
def grammar():
    return load_grammar()


@pytest.fixture(scope="module")
def vocabulary(grammar):
    spellings = Spellings.load(SHIPPED_WEIGHTS / "spellings.npz")
    return Analysis(grammar, seed_snapshot(grammar)).vocabulary(Vectors.none(), spellings)


def taught(vocabulary, *sentences):
    """A word in a name is written word/label."""
    examples = []
    for sentence in sentences:
        words, _, labels = zip(*(word.partition("/") for word in sentence.split()), strict=True)
        rows = np.eye(len(LABELS), dtype=np.float16)[[LABELS.index(label or "O") for label in labels]]
        examples.append(Example(0, vocabulary.numbers(words), np.empty((len(words), 0), np.uint32), rows))
    return examples


def codes(text):
    return np.array([code(fold(word)) for word in text.split()], np.uint32)


def test_a_list_tells_where_in_a_name_a_word_stands():
    table = train_profiles.listed_words([[("سالم", "زنتاكو"), ("سالم", "بروندكي")], [("زنتاكو",)]])
    found = [np.flatnonzero(row).tolist() for row in table.of(codes("سالم زنتاكو كتاب"))]
    assert found == [[1], [2, 3], []]


def test_a_listed_pair_does_not_reach_into_the_next_sentence():
    pairs = train_profiles.listed_pairs([[("سالم", "زنتاكو")]])
    profiles, words = Profiles(Table.empty(), pairs, Table.empty(), Table.empty()), codes("سالم زنتاكو")
    unlisted = profiles.of_pairs(words[::-1], words[::-1], np.array([2]))
    assert (profiles.of_pairs(words, words, np.array([2])) != unlisted).any(axis=1).all()
    assert (profiles.of_pairs(words, words, np.array([1, 1])) == unlisted).all()


def test_the_corpus_gives_a_word_and_a_pair_their_usual_class(vocabulary):
    club = "فاز نجم/B-ORG الساحل/I-ORG أمس"
    examples = taught(vocabulary, club, club, "لعب بالساحل/B-LOC أمس")
    words = train_profiles.corpus_words(examples, vocabulary.token_codes.array).of(codes("الساحل أمس لعب"))
    assert [LABELS[row[:-1].argmax()] for row in words[:2]] == ["I-ORG", "O"]
    assert words[0, LABELS.index("B-LOC")] > 0  # its use under a clitic counts too
    assert not words[2].any()  # one use is too few
    assert len(train_profiles.corpus_pairs(examples, vocabulary.token_codes.array).codes) == 1


def test_swapped_names_keep_their_labels_and_countries_their_places(vocabulary, grammar):
    examples = taught(vocabulary, "زار سالم/B-PER بن/I-PER زنتاكو/I-PER فرنسا/B-LOC", "زار حمد/B-PER مصر/B-LOC") * 20
    names = set()
    for sentence in swapped_names.Swapper(examples, vocabulary, grammar).rewritten():
        labels = [LABELS[row.argmax()] for row in sentence.labels]
        assert labels == ["O", "B-PER", *["I-PER"] * (len(sentence.tokens) - 3), "B-LOC"]
        names.add(" ".join(sentence.tokens[1:-1]))
    assert names == {"سالم بن زنتاكو", "بن زنتاكو", "حمد"}


def test_training_without_raw_text_keeps_the_shipped_profiles(write, tmp_path):
    gold = write("1\tوصل" + "\t_" * 8 + "\n2\tزنتاكو" + "\t_" * 7 + "\tNE=B-EVENT\n")
    [path] = lexacq.train(names=[gold], output=tmp_path / "weights", epochs=40)
    assert [name.name_class for name in lexacq.tag("وصل زنتاكو", weights=path.parent).names] == ["EVENT"]
    shipped = load_model(SHIPPED_WEIGHTS / "names.npz").profiles
    assert np.array_equal(load_model(path).profiles.corpus_words.rows, shipped.corpus_words.rows)


def test_a_model_of_the_first_release_is_refused(tmp_path):
    layers = ("tokens", "places", "vectors", "output", "links", "corpora")
    weights.save(tmp_path / "names.npz", weights.quantised(dict.fromkeys(layers, np.zeros((2, 2), np.float32))))
    with pytest.raises(lexacq.LexacqError, match="not for this release; rebuild them"):
        lexacq.tag("وصل الوفد", weights=tmp_path)
