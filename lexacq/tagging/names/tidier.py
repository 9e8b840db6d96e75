"""Brings the model's spans to lexacq's conventions, and mends those that the grammar shows to be wrong."""

from collections.abc import Iterable, Iterator

from lexacq.arabic.grammar import Grammar
from lexacq.arabic.readings import PHRASE, Reading
from lexacq.arabic.script.letters import ARTICLE, fold, key
from lexacq.arabic.snapshot import Snapshot
from lexacq.arabic.typefinder.phrase_grammar import REACH, Trigger, find_trigger, keyword_of
from lexacq.tagging.batch import Batch
from lexacq.tagging.names.mentions import Mention

#: Below this the model's class yields to the keyword just before the name, or to its list.
UNSURE = 0.7
#: Below this a span is wrong more often than right, so words that the lexicon knows stay words.
DOUBTFUL = 0.5
#: An unknown token that the context model finds this likely to be a common word is one, whatever the names model says.
SURE_WORD = 0.95

_FUNCTION_WORDS = frozenset(("PUNCT", "SYM", "ADP", "CCONJ", "SCONJ", "PRON", "DET", "PART", "AUX"))


def trigger_before(grammar: Grammar, batch: Batch, at: int) -> Trigger | None:
    """The keyword that announces a name at this token."""
    start = batch.sentence_starts[at]
    quoted = at > start and batch.tokens[at - 1] in '«"“('
    if batch.readings[at].split.before and batch.readings[at].split.before[0].kind != "word":
        return None
    trigger = find_trigger(grammar, batch.readings[max(start, at - REACH) : at - quoted])
    return trigger if trigger and trigger.keyword else None


class Tidier:
    def __init__(self, grammar: Grammar, snapshot: Snapshot) -> None:
        self._grammar, self._snapshot = grammar, snapshot

    def tidied(self, batch: Batch, proposed: Iterable[Mention]) -> list[Mention]:
        found: list[Mention] = []
        for span in proposed:
            self._trim(batch, span)
            if span.first == span.end or self._is_no_name(batch, span):
                continue
            for mention in _parts(batch, span):
                mention.trigger = trigger_before(self._grammar, batch, mention.first)
                adjoins = found and found[-1].first >= batch.sentence_starts[mention.first]
                mention.name_class = self._class_of(batch, mention, found[-1] if adjoins else None)
                found.append(mention)
        return _with_rest_of_lists(batch, found)

    def _trim(self, batch: Batch, span: Mention) -> None:
        readings, person = batch.readings, span.name_class == "PER"
        while span.first < span.end and readings[span.first].pos in ("PUNCT", "SYM"):
            span.first += 1
        while span.end > span.first + 1 and _is_loose_end(batch, span.end - 1, person):
            span.end -= 1
        if person:  # a title is no part of a name
            while span.end > span.first + 1 and self._describes_person(batch, span.first):
                span.first += 1
            span.end = self._end_of_person(batch, span)
        elif span.end > span.first + 1 and self._is_stray_nationality(batch, span.first, span.end):
            span.end -= 1

    def _end_of_person(self, batch: Batch, span: Mention) -> int:
        """Before a blessing (حفظه الله "God keep him"), God after a family name, or the paper addressed: بري للديار."""
        for at in range(span.first + 1, span.end):
            reading = batch.readings[at]
            is_paper = batch.tokens[at].startswith("لل") and reading.pos != "PROPN" and not reading.is_guess
            is_wish = reading.pos == "VERB" and bool(reading.split.after) and at + 2 == span.end
            is_after_surname = batch.readings[at - 1].split.host.startswith(ARTICLE) and not reading.split.before
            is_invoked = is_after_surname and self._is_divine(batch, at)
            if is_paper or is_invoked or (is_wish and self._is_divine(batch, at + 1)):
                return at
        return span.end

    def _is_divine(self, batch: Batch, at: int) -> bool:
        split = batch.readings[at].split
        return fold(split.host) in self._grammar.lists.divine_names and all(c.kind != "word" for c in split.before)

    def _is_no_name(self, batch: Batch, span: Mention) -> bool:
        first, size = span.first, span.end - span.first
        reading = batch.readings[first]
        if reading.pos == "VERB" and reading.step == PHRASE:
            return True  # only a verb can follow لم
        keyword = keyword_of(self._grammar, reading) if size > 1 and span.name_class == "PRODUCT" else None
        if span.name_class != "PER" and self._is_divine(batch, first + (keyword is not None)):
            return True  # كتاب الله "the book of God" gives no title
        if _is_transcription(batch, span) or (
            span.confidence < DOUBTFUL and size == 1 and _is_indefinite(batch, first)
        ):
            return True
        if span.confidence < UNSURE and _is_plainly_a_word(batch, first, size == 1):
            return True
        if (
            span.confidence < DOUBTFUL
            and not _is_speaker(batch, span)
            and all(map(_is_known_word, batch.readings[first : span.end]))
        ):
            return True
        if size == 1 and span.name_class == "PER" and self._only_leads_to_names(batch.readings[first], span.confidence):
            return True
        if size == 1 and _word_share(batch, first) > min(span.confidence, SURE_WORD):
            return reading.pos == "ADJ" or not trigger_before(self._grammar, batch, first)
        return size == 2 and _is_new_adjective(batch, first + 1) and batch.readings[first].pos == "NOUN"

    def _class_of(self, batch: Batch, mention: Mention, previous: Mention | None) -> str:
        """`previous` is the name before it in its sentence."""
        name_class, trigger, unsure = mention.name_class, mention.trigger, mention.confidence < UNSURE
        if trigger and trigger.distance == 1:
            announced = trigger.rule.name_class
            if (name_class, announced) == ("LOC", "GEO") or (unsure and announced != "PER"):
                name_class = announced
        elif previous and _is_whereabouts(batch, mention, previous):
            name_class = "LOC"
        elif previous and unsure and _is_next_of_list(batch, mention, previous):
            name_class = previous.name_class
        if name_class == "PER" and _is_numbered(batch, mention):
            return "PRODUCT"
        head = keyword_of(self._grammar, batch.readings[mention.first]) if name_class == "GEO" else None
        if head and head.kind == "political-place":  # one corpus files ports under bodies of water
            return "LOC"
        return name_class

    def _only_leads_to_names(self, reading: Reading, confidence: float) -> bool:
        """A link, such as أبو "father of", is nobody's whole name, and a title seldom is."""
        is_link = key(reading.split.host) in self._grammar.lists.name_links
        return is_link or (confidence < UNSURE and self._is_title(reading))

    def _describes_person(self, batch: Batch, at: int) -> bool:
        """A title, or a nationality: الإيفواري يايا توريه. Before بن "son of" that is a given name."""
        reading = batch.readings[at]
        if (reading.pos == "ADJ" or reading.is_guess) and reading.split.host.startswith(ARTICLE):
            has_father = fold(batch.tokens[at + 1]) in self._grammar.lists.name_links
            adjective = key(reading.lemma) if reading.pos == "ADJ" else key(reading.split.host).removeprefix(ARTICLE)
            if adjective in self._snapshot.countries and not has_father:
                return True
        is_rank = reading.split.host.startswith(ARTICLE) and key(reading.lemma) in self._grammar.lists.second_ranks
        return is_rank or self._is_title(reading)

    def _is_title(self, reading: Reading) -> bool:
        keyword = keyword_of(self._grammar, reading)
        return keyword is not None and keyword.kind in ("title", "job") and reading.split.host.startswith(ARTICLE)

    def _is_stray_nationality(self, batch: Batch, first: int, end: int) -> bool:
        """In فيورنتينا الإيطالي "Italy's Fiorentina" the adjective describes the name; البنك السعودي includes it."""
        last, head = batch.readings[end - 1], keyword_of(self._grammar, batch.readings[first])
        if last.pos != "ADJ" or key(last.lemma) not in self._snapshot.countries or (head and head.inside):
            return False
        return batch.readings[end - 2].pos == "PROPN" and (
            batch.readings[end - 2].is_guess or not batch.tokens[end - 2].startswith(ARTICLE)
        )


def _parts(batch: Batch, span: Mention) -> Iterator[Mention]:
    """The span, cut where a conjunction starts another name, or a preposition the one who is addressed."""
    first = span.first
    for at in range(first + 1, span.end) if span.name_class in ("PER", "LOC") else ():
        is_addressed = span.name_class == "PER" and _is_addressee(batch.readings[at])
        if is_addressed or _starts_another(batch, at):
            yield Mention(first, at, span.name_class, span.confidence, span.found_by)
            first = at
        if is_addressed:
            span.name_class = batch.readings[at].entry.name_class or "PER"
    span.first = first
    yield span


def _with_rest_of_lists(batch: Batch, mentions: list[Mention]) -> list[Mention]:
    """Adds each new name that the model passed over, though the context model found it and و joins it to one."""
    firsts, found = {mention.first for mention in mentions}, []
    for mention in mentions:
        found.append(mention)
        at = mention.end
        while (
            at < batch.sentence_ends[mention.first]
            and at not in firsts
            and batch.readings[at].is_guess
            and batch.readings[at].pos == "PROPN"
            and _has_conjunction(batch.readings[at])
        ):
            found.append(Mention(at, at + 1, mention.name_class, min(mention.confidence, DOUBTFUL), mention.found_by))
            at += 1
    return found


def _is_loose_end(batch: Batch, at: int, person: bool) -> bool:
    """A person's name may end in what is spelt like a particle."""
    pos = batch.readings[at].pos
    return pos in _FUNCTION_WORDS and len(batch.tokens[at]) < 4 and (not person or pos == "PUNCT")


def _is_whereabouts(batch: Batch, mention: Mention, previous: Mention) -> bool:
    """A known place in brackets after a name tells where that is from: بنفيكا (البرتغال) "Benfica (Portugal)"."""
    if batch.tokens[previous.end : mention.first] != ["("] or mention.end != mention.first + 1:
        return False
    entry = batch.readings[mention.first].entry
    is_closed = mention.end < batch.sentence_ends[mention.first] and batch.tokens[mention.end] == ")"
    return is_closed and entry.name_class == "LOC" and entry.status != "learned"


def _is_next_of_list(batch: Batch, mention: Mention, previous: Mention) -> bool:
    """Names that و joins are mostly of one class, so the surer one speaks for both."""
    is_joined = previous.end == mention.first and _has_conjunction(batch.readings[mention.first])
    return is_joined and previous.confidence > mention.confidence


def _is_speaker(batch: Batch, span: Mention) -> bool:
    """A headline opens with who speaks, and the paper that is spoken to: بري للديار: "Berri to al-Diyar:"."""
    after = batch.tokens[span.end : min(span.end + 2, batch.sentence_ends[span.first])]
    opens = span.name_class == "PER" and span.first == batch.sentence_starts[span.first]
    return opens and len(after) == 2 and after[0].startswith("لل") and after[1] == ":"


def _is_transcription(batch: Batch, span: Mention) -> bool:
    """Latin letters straight after a person's name in Arabic ones spell it again, and are no second mention."""
    is_latin = all(token.isascii() for token in batch.tokens[span.first : span.end])
    follows = span.first > batch.sentence_starts[span.first] and batch.readings[span.first - 1].pos == "PROPN"
    return span.name_class == "PER" and is_latin and follows and not batch.tokens[span.first - 1].isascii()


def _is_numbered(batch: Batch, mention: Mention) -> bool:
    """One foreign word, a hyphen and a number name a model or a strain, and no person: سوخوي - 35."""
    after = batch.tokens[mention.end : min(mention.end + 2, batch.sentence_ends[mention.first])]
    is_foreign = mention.end == mention.first + 1 and batch.options[mention.first].is_open
    return is_foreign and len(after) == 2 and after[0] == "-" and after[1].isdigit()


def _is_indefinite(batch: Batch, at: int) -> bool:
    """A name is definite, so an indefinite adjective shows a common noun before it."""
    if at + 1 == batch.sentence_ends[at]:
        return False
    following = batch.readings[at + 1]
    return following.pos == "ADJ" and not following.split.classes and not following.split.host.startswith(ARTICLE)


def _is_known_word(reading: Reading) -> bool:
    return reading.pos != "PROPN" and not reading.is_guess


def _has_conjunction(reading: Reading) -> bool:
    return bool(reading.split.before) and reading.split.before[0].kind == "conjunction"


def _is_plainly_a_word(batch: Batch, at: int, alone: bool) -> bool:
    """Whether the context model is sure of a reading that begins no name."""
    reading = batch.readings[at]
    if alone and reading.pos in _FUNCTION_WORDS:
        return True
    return (
        not reading.is_guess
        and (reading.pos == "VERB" or bool(reading.split.after))
        and bool(batch.confidences[at] > 0.9)
    )


def _word_share(batch: Batch, at: int) -> float:
    """How likely the context model finds it that an unknown token is a common word. It has seen far more of those."""
    options = batch.options[at]
    reading = batch.readings[at]
    is_bare_guess = reading.is_guess and reading.pos == "NOUN" and reading.split.host == reading.lemma
    if not options.is_open or reading.pos == "PROPN" or is_bare_guess:  # no affix tells فيسبوك from a loan
        return 0.0
    return sum(odds for odds, reading in zip(batch.odds(at), options.readings, strict=True) if reading.pos != "PROPN")


def _is_new_adjective(batch: Batch, at: int) -> bool:
    """An indefinite adjective describes a kind of thing, and names none: هجمات سيبرانية "cyber attacks"."""
    reading = batch.readings[at]
    return reading.pos == "ADJ" and "Definite=Ind" in reading.features and _word_share(batch, at) > SURE_WORD


def _is_addressee(reading: Reading) -> bool:
    """A known name under ل "to": ترامب لنتنياهو. A learned one does not count, or it would vouch for itself."""
    is_known = reading.pos == "PROPN" and reading.entry.status in ("seed", "approved") and not reading.fault
    return is_known and [clitic.form for clitic in reading.split.before] == ["ل"]


def _starts_another(batch: Batch, at: int) -> bool:
    reading = batch.readings[at]
    return _has_conjunction(reading) and reading.pos == "PROPN" and bool(batch.confidences[at] > 0.9)
