"""The features of a supposed lemma. Importing a module lists its features."""

from lexacq.learner.words.features import contexts, letters, paradigm, readings, rivals, syntax  # noqa: F401
from lexacq.learner.words.hypotheses import feature

WORD_FEATURES = feature
