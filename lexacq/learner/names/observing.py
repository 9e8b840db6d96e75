"""Notes what a document shows of names."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache
from itertools import compress, count
from operator import attrgetter
from typing import NamedTuple

from lexacq.arabic.script.letters import ARTICLE, name_key
from lexacq.learner.hidden_word import KINDS
from lexacq.learner.names import surroundings
from lexacq.learner.names import votes as v
from lexacq.learner.names.article import Article
from lexacq.learner.names.forms import is_plausible, link, sounds_like
from lexacq.learner.names.kin import Kin, is_headed
from lexacq.learner.names.listed import is_prominent
from lexacq.learner.names.peoples import Peoples
from lexacq.learner.names.spans import Found, found_names, latin_spelling
from lexacq.learner.names.words import NameWords
from lexacq.learner.notes import Notes, Place, Scene, between
from lexacq.learner.observations import ATTRIBUTE, NAME, VOTE
from lexacq.tagging.names.mentions import Mention, name_text
from lexacq.tagging.names.person_attributes import person_attributes
from lexacq.tagging.names.phrase import Introduction, Phrases
from lexacq.tagging.names.thing_attributes import thing_attributes
from lexacq.tagging.tagger import Tagger

_CACHED = 1 << 16
_HOST = attrgetter("best.split.host")


class _Standing(NamedTuple):
    """What an article's other names say of each mention of a name."""

    votes: dict[str, int]
    links: list[str]


class NameObserver:
    def __init__(self, tagger: Tagger) -> None:
        self.tagger = tagger
        self.words = NameWords(tagger.grammar, tagger.snapshot, tagger.analysis.analyser)
        self.kin, self.peoples = Kin(self.words), Peoples()
        self.links = lru_cache(_CACHED)(self.kin.links)

    def reader(self, scene: Scene) -> "_Reader":
        return _Reader(self, scene)


class _Reader:
    def __init__(self, observer: NameObserver, scene: Scene) -> None:
        self._observer, self._words, self._scene = observer, observer.words, scene
        self._phrases = Phrases(observer.tagger.grammar, observer.tagger.snapshot, scene.batch)
        self._hidden = _hidden_word_votes(scene)
        mentions = [*scene.batch.witnessed, *observer.peoples.find(scene)]
        self._mentions = sorted(mentions, key=attrgetter("first"))

    def read(self, notes: Notes, first: int, end: int, glued: set[str]) -> None:
        batch, in_name = self._scene.batch, self._scene.in_name

        def is_clean(mention: Mention) -> bool:
            return not glued or glued.isdisjoint(own.spelling for own in batch.options[mention.first : mention.end])

        found = found_names(self._phrases, between(self._mentions, first, end), first, end)
        found = [name for name in found if is_plausible(name.text) and is_clean(name.span)]
        article = Article(found)
        plain = self._plain_uses(first, end, found)
        introduced: set[tuple[str, str]] = set()
        weighed: dict[tuple[str, bool], _Standing] = {}
        for name in found:
            span, place = name.span, self._scene.place(name.span.first, name.span.end)
            votes = {v.MENTIONS: 1, span.name_class: max(1, round(VOTE * span.confidence))}
            is_person, is_known = span.name_class == "PER", is_prominent(span.entry)
            links = set(self._observer.links(name.text, is_person))
            introduction = Introduction("LOC", True) if name.is_mended_place else self._phrases.introduction(span)
            if not introduction and not is_known and self._phrases.is_team(span):
                introduction = Introduction("ORG", is_firm=True)
            if introduction:
                vote = (v.KEYWORD if introduction.is_firm else v.HINT) + introduction.name_class
                votes[vote] = int((name.text, vote) not in introduced)
                introduced.add((name.text, vote))
            if name.stands_for:
                votes[v.STANDS_FOR + name_key(name.stands_for)] = 1
                links.add(link(name.stands_for))
            if not is_known:  # nothing more is asked of the seed's well-known names
                if (name.text, is_person) not in weighed:
                    weighed[name.text, is_person] = self._standing(name.text, is_person, article)
                    votes[v.PLAIN] = plain.pop(_plain_key(name.text), 0)
                standing = weighed[name.text, is_person]
                votes |= surroundings.own_votes(self._phrases, name)
                votes |= self._hidden.get(span.end - 1, {})
                votes |= standing.votes
                links.update(standing.links)
                self._note_neighbours(name, votes, links)
            notes.add(NAME, name.text, "|".join(sorted(links)), "", {k: n for k, n in votes.items() if n}, place)
            self._note_attributes(notes, name, (introduction or span).name_class, place, glued)
        # What only a learned entry, or the article's memory, has found counts as a use and not as a witness.
        counted = {name.span.end for name in found}
        for mention in between(batch.mentions, first, end):
            if mention.end in counted or 0 not in in_name[mention.first : mention.end]:
                continue
            if (mention.entry is None or mention.entry.status != "seed") and is_clean(mention):
                self._note_recurrence(notes, mention, article)

    def _plain_uses(self, first: int, end: int, found: Sequence[Found]) -> Counter[tuple[str, ...]]:
        """How often the names' first words stand outside any name, alone and with the next word."""
        in_name = self._scene.in_name[first:end]
        doubted = {name.text for name in found if not is_prominent(name.span.entry)}
        openers = {article + key[0] for key in map(_plain_key, doubted) if len(key) < 3 for article in ("", ARTICLE)}
        hosts = list(map(_HOST, self._scene.batch.options[first:end]))
        plain: Counter[tuple[str, ...]] = Counter()
        for at in compress(count(), map(openers.__contains__, hosts)):
            for stop in (at + 1, at + 2):
                if stop <= len(hosts) and not any(in_name[at:stop]):
                    plain[tuple([host.removeprefix(ARTICLE) for host in hosts[at:stop]])] += 1
        return plain

    def _note_neighbours(self, name: Found, votes: dict[str, int], links: set[str]) -> None:
        """What adjoins it and may belong to it. A link leads to the longer spelling, in case that is seen too."""
        phrases, span, text = self._phrases, name.span, name.text
        if clitic := surroundings.clitic_before(phrases.batch, name):
            votes[v.UNDER + clitic] = 1
            if self._words.word(text.split()[0]).is_unknown:
                links.add(link(clitic + text))
        if following := surroundings.continuation(phrases, span):
            votes[v.FOLLOWED + " ".join(following)] = 1
            if span.name_class != "PER" and self._words.word(following[0]).is_unknown:
                links.add(link(f"{text} {following[0]}"))
        elif (number := surroundings.next_word(phrases, span)) is not None:
            votes[f"{v.NEXT}{number}"] = 1
        if before := surroundings.word_before(phrases, name):
            votes[v.PRECEDED + before] = 1
            if span.name_class != "PER":
                links.add(link(f"{before} {text}"))
        if latin := latin_spelling(phrases, span):
            is_translated = span.name_class != "PER" and is_headed(self._words.of(text))
            votes[v.LATIN + latin] = int(is_translated or sounds_like(text, latin))

    def _standing(self, text: str, is_person: bool, article: Article) -> _Standing:
        words, kin = self._words.of(text), self._observer.kin
        bearers = article.bearers(text) if is_person or words[0].is_unknown else []
        meant = bearers or (article.fuller(text) if is_person or len(words) > 1 else [])
        votes, links = article.parts(text) | {v.SHORTENED: int(bool(meant))}, []
        if len(meant) == 1 and (kin.may_be_surname if bearers else kin.may_be_abridged)(text, meant[0]):
            votes[v.SHORT_FOR + name_key(meant[0])] = 1
            links.append(link(meant[0]))
        return _Standing(votes, links)

    def _note_attributes(self, notes: Notes, name: Found, name_class: str, place: Place, glued: set[str]) -> None:
        read = person_attributes if name_class == "PER" else thing_attributes
        span = name.span if name_class == name.span.name_class else replace(name.span, name_class=name_class)
        for attribute, value in dict(read(self._phrases, span)).items():
            if not glued or glued.isdisjoint(value.split()):
                notes.add(ATTRIBUTE, f"{name.text}\t{name_class}\t{attribute}\t{value}", link(name.text), "", {}, place)

    def _note_recurrence(self, notes: Notes, mention: Mention, article: Article) -> None:
        batch = self._scene.batch
        text = name_text(mention, batch.readings, batch.options)
        if is_plausible(text):
            votes: dict[str, int] = {}
            links = set(self._observer.links(text, False))
            if mention.name_class == "PER":
                standing = self._standing(text, True, article)
                # The other votes are shares of the mentions, and this is none.
                votes = {vote: count for vote, count in standing.votes.items() if vote.startswith(v.SHORT_FOR)}
                links.update(standing.links)
            place = (0, *self._scene.place(mention.first, mention.end)[1:])
            notes.add(NAME, text, "|".join(sorted(links)), "", votes, place)


@lru_cache(_CACHED)
def _plain_key(name: str) -> tuple[str, ...]:
    return tuple(word.removeprefix(ARTICLE) for word in name.split())


def _hidden_word_votes(scene: Scene) -> dict[int, dict[str, int]]:
    """By token, what its context takes the last word of a mention for."""
    if scene.contexts is None:
        return {}
    places = [mention.end - 1 for mention in scene.batch.witnessed if not is_prominent(mention.entry)]
    columns = [KINDS.index("name"), KINDS.index("adjective")]
    answers = (VOTE * scene.contexts.ask(scene.batch, places).kinds[:, columns]).round().astype(int).tolist()
    return {
        at: {v.ASKED: 1, v.HIDDEN_NAME: name, v.HIDDEN_ADJECTIVE: adjective}
        for at, (name, adjective) in zip(places, answers, strict=True)
    }
