"""The evidence for a form: its sightings summed over documents."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from functools import reduce
from typing import NamedTuple

from lexacq.arabic.entries import Entry
from lexacq.learner.observations import ATTRIBUTE, Sighting
from lexacq.learner.vote_sums import add_votes, remove_votes

#: A sentence of about this many characters shows a word best.
IDEAL_SENTENCE = 130


class Posting(NamedTuple):
    """A sighting without its form and votes."""

    document: int
    uses: int
    context: int
    start: int
    end: int
    sentence_start: int
    sentence_end: int


class Source(NamedTuple):
    """What the learner needs to know of a document."""

    outlet: str
    day: str  # ISO 8601; "" if the document is undated
    digest: str  # breaks ties, since ids depend on the order of reading


@dataclass(slots=True, eq=False)
class Evidence:
    kind: str
    form: str
    links: str = ""
    detail: str = ""
    votes: dict[str, int] = field(default_factory=dict)
    #: Of a common spelling only a sample: see `sampling`. Votes are summed over all its documents.
    postings: list[Posting] = field(default_factory=list)
    id: int = 0
    entry_id: int | None = None
    adds: str = ""  # to the seed word that it is filed under: see `added_stems`
    left_out: int = 0  # the documents that are not in the sample
    left_out_uses: int = 0
    #: How many documents gave it each pair of links and detail, so that these go with the last. Empty while all agree.
    variants: dict[tuple[str, str], int] = field(default_factory=dict)

    @property
    def documents(self) -> int:
        return len(self.postings) + self.left_out

    @property
    def uses(self) -> int:
        return sum([posting.uses for posting in self.postings], self.left_out_uses)

    def add(self, document: int, sighting: Sighting) -> None:
        add_votes(self.votes, sighting.votes)
        self._count_variant(sighting, 1)
        self.postings.append(Posting(document, *sighting[5:]))

    def remove(self, document: int, sighting: Sighting) -> None:
        remove_votes(self.votes, sighting.votes)
        self._count_variant(sighting, -1)
        kept = [posting for posting in self.postings if posting.document != document]
        if len(kept) == len(self.postings) and self.left_out:
            self.left_out, self.left_out_uses = self.left_out - 1, self.left_out_uses - sighting.uses
        self.postings = kept

    def with_postings(self, postings: list[Posting]) -> "Evidence":
        """A copy that has just these documents."""
        return replace(self, postings=postings, left_out=0, left_out_uses=0)

    def _count_variant(self, sighting: Sighting, sign: int) -> None:
        documents, variant = self.documents, variant_of(sighting)
        if not documents:
            self.links, self.detail = variant
        elif self.variants or variant != (self.links, self.detail):
            counts = self.variants or {(self.links, self.detail): documents}
            counts[variant] = counts.get(variant, 0) + sign
            if counts[variant] <= 0:  # below it for a document of an earlier release, which counted none
                del counts[variant]
            if sign > 0:
                self.links, self.detail = joined_links(self.links, variant[0]), max(self.detail, variant[1])
            elif variant not in counts:
                self.links = reduce(joined_links, (links for links, _ in counts), "")
                self.detail = max((detail for _, detail in counts), default="")
            self.variants = counts if len(counts) > 1 else {}


def variant_of(sighting: Sighting) -> tuple[str, str]:
    """Its links and detail. An attribute needs no links, since it goes with its name."""
    return "" if sighting.kind == ATTRIBUTE else sighting.links, sighting.detail


def joined_links(links: str, more: str) -> str:
    return more if links in ("", more) else "|".join(sorted({*links.split("|"), *more.split("|")}))


def documents(forms: Iterable[Evidence], witnessing: bool = False) -> int:
    """Those that use any of these forms; with `witnessing`, without the help of learned entries.

    Here and in `witnesses`, the number is an estimate where a form has only a sample.
    """
    weights = _weights(list(forms), witnessing)
    return round(sum(sorted(weights.values())))


def witnesses(forms: Iterable[Evidence]) -> int:
    """Documents that use any of these forms, those that do so in the same words counted once."""
    contexts: dict[int, int] = {}
    listed, is_sample = list(forms), False
    for form in listed:
        is_sample = is_sample or form.left_out > 0
        for posting in form.postings:
            if posting.context and posting.context < contexts.get(posting.document, 1 << 32):
                contexts[posting.document] = posting.context
    if not is_sample:
        return len(set(contexts.values()))
    weights, by_context = _weights(listed, True), dict[int, float]()
    for document, context in contexts.items():
        # Words that recur even in a sample are one witness, and stand for no others.
        by_context[context] = 1.0 if context in by_context else weights[document]
    return round(sum(sorted(by_context.values())))


def _weights(forms: list[Evidence], witnessing: bool) -> dict[int, float]:
    """How many documents each stands for. Samples are drawn alike, so if any has it, the fullest does."""
    weights: dict[int, float] = {}
    for form in sorted(forms, key=_thinness, reverse=True):
        weights |= dict.fromkeys([p.document for p in form.postings if p.context or not witnessing], _thinness(form))
    return weights


def _thinness(form: Evidence) -> float:
    return form.documents / len(form.postings) if form.left_out else 1.0


class Support(NamedTuple):
    """An entry's counts, as the main table has them."""

    frequency: int
    documents: int
    witnesses: int
    outlets: int
    first_seen: str | None  # None if all its documents are undated
    last_seen: str | None


def support(forms: list[Evidence], sources: Mapping[int, Source], whole: list[Evidence]) -> Support:
    """`whole` is the same evidence with as many of its postings as can be had."""
    seen = [sources[document] for document in {posting.document for form in forms for posting in form.postings}]
    days = [source.day for source in seen if source.day]
    return Support(
        sum([form.uses for form in forms]),
        max(documents(whole), *(form.documents for form in forms)),
        witnesses(whole),
        len({source.outlet for source in seen}),
        min(days, default=None),
        max(days, default=None),
    )


def best_examples(forms: list[Evidence], sources: Mapping[int, Source], count: int) -> list[Posting]:
    """Sentences of a readable length, in other words and from other outlets where there is a choice."""
    postings = [posting for form in forms for posting in form.postings]
    if len(postings) == 1:
        return postings
    postings.sort(
        key=lambda p: (
            abs(p.sentence_end - p.sentence_start - IDEAL_SENTENCE) + 200 * (not p.context),
            p.context,
            sources[p.document].digest,
            p.start,
        )
    )
    chosen: list[Posting] = []
    for new_outlet in (True, False):
        for posting in postings[: 8 * count]:
            if len(chosen) < count and not any(
                posting.context == other.context
                or posting.document == other.document
                or (new_outlet and sources[posting.document].outlet == sources[other.document].outlet)
                for other in chosen
            ):
                chosen.append(posting)
    return chosen


class AttributeValue(NamedTuple):
    name: str
    value: str
    witnesses: int
    first_seen: str | None
    last_seen: str | None
    example: Posting


@dataclass(slots=True)
class Proposal:
    """An entry that the evidence speaks for. Its status is candidate or learned."""

    entry: Entry
    basis: str  # its key and its type, by which it is recognised on a later night
    forms: list[Evidence]
    confidence: float | None
    reason: str
    values: list[AttributeValue] = field(default_factory=list)


@dataclass(slots=True)
class Verdict:
    """What the learner makes of some evidence."""

    proposals: list[Proposal] = field(default_factory=list)
    #: Forms that are misspellings or unlisted inflections of the entry with this id.
    filed: list[tuple[Evidence, int]] = field(default_factory=list)
    #: By their spellings, the stems that some of those add to it.
    additions: dict[str, str] = field(default_factory=dict)
