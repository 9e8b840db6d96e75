import pickle
from unittest import mock

from hypothesis import given, settings
from hypothesis import strategies as st

from lexacq.cache import stack as stacks
from lexacq.cache.stack import MOST_LAYERS, Stack

KEYS = st.one_of(st.integers(0, 60).map(str), st.text("aب \n\0\xff", max_size=2))
CHANGES = st.dictionaries(st.sampled_from("tu"), st.dictionaries(KEYS, st.text("aب\0\xfe", max_size=2), max_size=40))


@settings(max_examples=40)
@given(st.lists(CHANGES, max_size=8))
def test_a_stack_reads_as_the_dictionaries_that_got_the_same_changes(changes):
    stack, expected = Stack(), {"t": {}, "u": {}}
    with mock.patch.object(stacks, "MERGED_AT_ONCE", 3):
        for change in changes:
            stack = stack.changed(change)
            for table, pairs in change.items():
                expected[table] |= pairs
    stack = pickle.loads(pickle.dumps(stack))
    for table, pairs in expected.items():
        assert {key: stack.get(table, key) for key in [*pairs, "missing"]} == pairs | {"missing": ""}
        assert stack.whole(table) == {key: value for key, value in pairs.items() if value}
        assert stack.keys(table) == stack.whole(table).keys()


def test_small_changes_leave_a_large_layer_alone_and_stay_few():
    stack = Stack().changed({"t": {str(number): "old" for number in range(2000)}})
    (large,) = stack.layers
    for number in range(200):
        stack = stack.changed({"t": {str(number): "new"}})
        assert stack.layers[0] is large and len(stack.layers) <= 5


def test_a_large_merge_waits_for_a_large_change_but_not_for_ever(monkeypatch):
    monkeypatch.setattr(stacks, "ALWAYS_MERGED", 0)
    monkeypatch.setattr(stacks, "MERGED_PER_KEY", 1)
    stack, depths = Stack(), []
    for number in range(2 * MOST_LAYERS):
        stack = stack.changed({"t": {str(number): "x"}})
        depths.append(len(stack.layers))
    assert max(depths) == MOST_LAYERS and len(stack.keys("t")) == 2 * MOST_LAYERS


def test_what_was_removed_takes_no_room_once_it_is_merged():
    stack = Stack().changed({"t": {"a": "1", "b": "2"}}).changed({"t": {"a": ""}})
    assert stack.most_keys("t") == 1


def test_a_key_that_is_not_unicode_is_only_missing():
    assert Stack().changed({"t": {"a": "1"}}).get("t", "\udcff") == ""
