"""The routes /api/collocations and /api/collocations/lines."""

from collections.abc import Callable
from dataclasses import asdict
from typing import Any
from urllib.parse import urlencode

from lexacq.arabic.entries import Entry
from lexacq.collocating import questions
from lexacq.collocating.relations import RELATIONS
from lexacq.collocating.senses import Sense
from lexacq.collocating.sketches import Collocation, Sketcher
from lexacq.errors import UsageError
from lexacq.web.parameters import LARGEST_ID, Parameters, count_of, one

PARTNERS, LINES = "/api/collocations", "/api/collocations/lines"
USUAL_PARTNERS, MOST_PARTNERS = 10, 100
USUAL_LINES, MOST_LINES = 30, 1000
#: These choose the word and the documents, and go on into the address of a partner's lines.
_KEPT = ("entry", "since", "until", "source")


class CollocationAnswers:
    def __init__(self, sketcher: Sketcher, entry: Callable[[int], Entry]) -> None:
        self._sketcher, self._entry = sketcher, entry

    def partners(self, parameters: Parameters) -> list[dict[str, Any]]:
        relations = questions.relations(parameters.get("relation"))
        limit = count_of(parameters, "limit", USUAL_PARTNERS, MOST_PARTNERS)
        found = self._sketcher.sketch(self._senses(parameters), relations, limit)
        return [
            asdict(partner) | {"heading": _heading(partner.relation), "lines": _lines_address(partner, parameters)}
            for partner in found
        ]

    def lines(self, parameters: Parameters) -> list[dict[str, Any]]:
        partner, pos = questions.word(one(parameters, "partner")), one(parameters, "partner_pos")
        relations = questions.relations(parameters.get("relation"))
        limit = count_of(parameters, "limit", USUAL_LINES, MOST_LINES)
        uses = self._sketcher.lines(self._senses(parameters), partner, questions.part_of_speech(pos), relations, limit)
        return list(map(asdict, uses))

    def _senses(self, parameters: Parameters) -> list[Sense]:
        if bool(one(parameters, "entry")) == bool(one(parameters, "word")):
            raise UsageError("give either a word or an entry")
        scope = questions.scope(one(parameters, "since"), one(parameters, "until"), parameters.get("source"))
        self._sketcher.select(scope)
        if one(parameters, "entry"):
            return self._sketcher.senses(self._entry(count_of(parameters, "entry", 0, LARGEST_ID)))
        pos = questions.part_of_speech(one(parameters, "pos"))
        return self._sketcher.senses(questions.word(one(parameters, "word")), pos)


def _heading(relation: str) -> dict[str, str]:
    return {"en": RELATIONS[relation].english, "ar": RELATIONS[relation].arabic}


def _lines_address(found: Collocation, parameters: Parameters) -> str:
    kept = {name: parameters[name] for name in _KEPT if name in parameters}
    word = {} if "entry" in kept else {"word": found.word, "pos": found.word_pos}
    partner = {"relation": found.relation, "partner": found.lemma, "partner_pos": found.pos}
    return f"{LINES}?{urlencode({**word, **kept, **partner}, doseq=True)}"
