"""Notes what a document shows of names."""

from lexacq.learner.names import forms as name_forms
from lexacq.learner.notes import Notes, Scene, between
from lexacq.learner.observations import ATTRIBUTE, NAME
from lexacq.tagging.names.mentions import Mention, name_text
from lexacq.tagging.names.person_attributes import person_attributes
from lexacq.tagging.names.phrase import Phrases
from lexacq.tagging.names.thing_attributes import thing_attributes
from lexacq.tagging.tagger import Tagger


class NameObserver:
    def __init__(self, tagger: Tagger) -> None:
        self._tagger = tagger

    def reader(self, scene: Scene) -> "_Reader":
        return _Reader(scene, Phrases(self._tagger.grammar, self._tagger.snapshot, scene.batch))


class _Reader:
    def __init__(self, scene: Scene, phrases: Phrases) -> None:
        self._scene, self._phrases = scene, phrases

    def read(self, notes: Notes, first: int, end: int, glued: set[str]) -> None:
        batch, phrases = self._scene.batch, self._phrases

        def is_clean(mention: Mention) -> bool:
            return glued.isdisjoint([options.spelling for options in batch.options[mention.first : mention.end]])

        found = [
            (mention, span, name_text(span, batch.readings, batch.options))
            for mention in between(batch.witnessed, first, end)
            for span in (phrases.entry_span(mention),)
            if is_clean(span)
        ]
        full_names = name_forms.full_names([text for mention, _, text in found if mention.name_class == "PER"])
        for mention, span, text in found:
            if name_forms.is_plausible(text):
                place = self._scene.place(span.first, span.end)
                notes.add(NAME, text, *name_forms.describe(text, mention, span, batch, full_names), place)
                read = person_attributes if mention.name_class == "PER" else thing_attributes
                for name, value in dict(read(phrases, span)).items():
                    if glued and not glued.isdisjoint(value.split()):
                        continue
                    notes.add(
                        ATTRIBUTE,
                        f"{text}\t{mention.name_class}\t{name}\t{value}",
                        name_forms.link(text),
                        "",
                        {},
                        place,
                    )
        # What only a learned entry, or the article's memory, has found counts as a use and not as a witness.
        for mention in filter(is_clean, between(batch.mentions, first, end)):
            if 0 in self._scene.in_name[mention.first : mention.end] and (
                mention.entry is None or mention.entry.status != "seed"
            ):
                text = name_text(mention, batch.readings, batch.options)
                place = (0, *self._scene.place(mention.first, mention.end)[1:])
                notes.add(NAME, text, *name_forms.describe_recurrence(text, full_names), place)
