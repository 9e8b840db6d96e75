import numpy as np

from lexacq.nn import classifier, trees


def cases(count, seed):
    rows = np.random.default_rng(seed).normal(size=(count, 3)).astype(np.float32)
    rows[:, 2] = 7  # a measurement that never varies
    return rows, ((rows[:, 0] > 0) != (rows[:, 1] > 0)).astype(np.float32)


def test_trees_find_a_rule_that_no_sum_of_measurements_gives():
    rows, right = cases(2000, 0)
    model = trees.fit(rows, right, np.ones(len(rows), np.float32), 200)
    rows, right = cases(500, 1)
    assert np.mean((trees.logits(model, rows.astype(np.float64)) > 0) == right) > 0.93


def test_a_row_s_probability_does_not_depend_on_the_others():
    rows, right = cases(300, 2)
    importance = np.ones(len(rows), np.float32)
    network = classifier.fit(rows, right, importance, 4, 0.01, 20)
    model = network | trees.fit(rows, right, importance, 10)
    together = classifier.probabilities(model, rows.tolist())
    assert together == [classifier.probabilities(model, [row])[0] for row in rows.tolist()]
    assert together != classifier.probabilities(network, rows.tolist())
