"""Runs the phrase grammar on the default path, where the words before a token are known only once all are chosen."""

import numpy as np

from lexacq.arabic.grammar import Grammar
from lexacq.arabic.readings import PHRASE
from lexacq.arabic.typefinder import phrase_grammar
from lexacq.arabic.typefinder.cascade import credited
from lexacq.arabic.typefinder.position import Position
from lexacq.tagging.batch import Batch
from lexacq.tagging.reading_table import PerShape


class PhraseStep:
    def __init__(self, grammar: Grammar) -> None:
        self._grammar = grammar
        self._is_guess = PerShape(lambda reading: reading.is_guess)

    def run(self, batch: Batch) -> None:
        """Credits the step with the guesses that it proposes. After لم only a verb can stand, so there it decides."""
        for at in np.flatnonzero(batch.values(self._is_guess)).tolist():
            before = batch.readings[max(batch.sentence_starts[at], at - phrase_grammar.REACH) : at]
            if phrase_grammar.find_trigger(self._grammar, before) is None:
                continue
            options, chosen = batch.options[at], batch.readings[at]
            guesses = [reading for reading in options.readings if reading.is_guess]
            proposal = phrase_grammar.propose(Position(self._grammar, options.spelling, (), guesses, before))
            if chosen not in proposal.readings:
                verbs = [reading for reading in proposal.readings if reading.pos == "VERB"]
                if not verbs:
                    continue
                odds = batch.odds(at)
                chosen = max(verbs, key=lambda verb: odds[options.readings.index(verb)])
                batch.confidences[at] = odds[options.readings.index(chosen)]
            batch.retag(at, credited(chosen, PHRASE, proposal.rule))
