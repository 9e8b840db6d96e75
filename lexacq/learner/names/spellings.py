"""Joins the spellings of one name: its transcriptions, and its forms with a clitic, the article or a keyword."""

from lexacq.arabic.script.letters import ARTICLE, name_key
from lexacq.learner.names import votes as v
from lexacq.learner.names.classes import is_same_kind, main_class
from lexacq.learner.names.forms import link, sounds, vowels_apart
from lexacq.learner.names.kin import Kin, is_headed
from lexacq.learner.names.name import Family, Name
from lexacq.learner.names.words import FATHER_OF, NameWords, Word

#: The class of a spelling with no more mentions than this is too unsure to keep it from its twin.
FEW_MENTIONS = 2
#: A letter belongs to a name if it was taken for a clitic in this share of the mentions.
ALWAYS = 0.9
#: With so many documents, that needs no sighting of the whole spelling. ك and ف seldom stand before a name.
ALWAYS_DOCUMENTS, RARE_CLITIC_DOCUMENTS = 5, 2
#: Common words of so many letters that differ only in a long vowel are one loan: الفدرالي, الفيدرالي.
LONG_LOAN = 8
#: A first letter is a clitic if the rest stands without it at least this often, for each time with it.
REST_ALONE = 0.34
#: If it does so this many times as often, the classes need not agree: the letter itself misled the model.
FAR_COMMONER = 5


class Spellings:
    def __init__(self, words: NameWords) -> None:
        self._words, self._kin = words, Kin(words)

    def join(self, family: Family) -> None:
        if len(family) > 1:
            self._join_transcriptions(family)
        for name in reversed(family.names()):
            if (whole := self._misread_as(name, family)) and whole is not name:
                whole.add_misread(name)
                family.drop(name, whole)
        changes = (self._kin.nominative, self._kin.singular, self._kin.without_article, self._kin.without_head)
        for shortened in changes if len(family) > 1 else ():
            for name in reversed(family.names()):
                rest = shortened(name.spelling)
                bare = family.find(rest) if rest else None
                if bare and bare is not name and family.find(name.spelling) is name and self._is_one(name, bare):
                    kept, other = sorted((name, bare), key=self._fitness, reverse=True)
                    if self._is_people(kept) and other.key == kept.key.removeprefix(ARTICLE):
                        kept.add_short(other)  # without the guesses, which are worse than its own
                    else:
                        kept.add_spellings(other)
                    family.drop(other, kept)

    def _fitness(self, name: Name) -> tuple[bool, int, str]:
        """To be the headword. Common words need the keyword that is part of their name: حزب العدالة والتنمية.

        A group is entered in the plural, and with the article.
        """
        words = self._words.of(name.spelling)
        if len(words) == 1:
            is_group = bool(self._kin.singular(name.spelling)) or self._is_people(name)
            return is_group, name.mentions, name.spelling
        head = words[0].keyword
        needs_head = bool(head and head.inside) and is_headed(words) and all(word.pos for word in words)
        needs_head = needs_head and not is_headed(words[1:])  # بطولة كأس آسيا has a head to spare
        return needs_head, name.mentions, name.spelling

    def _class(self, name: Name) -> str:
        return main_class(name, self._words)

    def _is_people(self, name: Name) -> bool:
        """The model takes many a people for a person where it lacks the article: أتراك "Turks"."""
        return name.spelling.startswith(ARTICLE) and self._class(name) == "CATEGORY"

    def _is_one(self, longer: Name, bare: Name) -> bool:
        """Under the same class only: العامري may be a man and عامري a village, and بنك بيبلوس is named after a town."""
        words = self._words.of(bare.spelling)
        if self._kin.singular(longer.spelling):
            is_one_man = bare.key == name_key(self._kin.singular(longer.spelling)) and self._class(bare) == "PER"
            return not is_one_man
        if self._is_people(longer):
            return bare.under(v.KEYWORD).total() <= FEW_MENTIONS or self._class(bare) == "CATEGORY"
        if len(words) == 1 and not words[0].is_unknown:
            return False
        if is_same_kind(self._class(longer), self._class(bare)):
            return True
        by_article = longer.key == ARTICLE + bare.key and not bare.key.endswith("ي")
        return by_article and min(longer.mentions, bare.mentions) <= FEW_MENTIONS

    def _join_transcriptions(self, family: Family) -> None:
        kept: dict[str, list[Name]] = {}
        for name in family.names():
            alike = kept.setdefault(link(name.spelling), [])
            if twin := next((other for other in alike if self._is_transcription(other, name)), None):
                twin.add_spellings(name)
                family.drop(name, twin)
            else:
                alike.append(name)

    def _is_transcription(self, one: Name, other: Name) -> bool:
        if one.key.replace(" ", "") == other.key.replace(" ", ""):
            return True
        is_agreed = is_same_kind(self._class(one), self._class(other))
        if not is_agreed and min(one.mentions, other.mentions) > FEW_MENTIONS:
            return False
        first, second = self._words.of(one.spelling), self._words.of(other.spelling)
        if len(first) != len(second):
            return False
        # Beside a word that both share, even a short one may differ: دونالد ترمب, دونالد ترامب.
        shortest = 4 if is_agreed and (len(first) > 1 or self._class(one) == "PER") else 5
        return all(_is_same_word(a, b, shortest) for a, b in zip(first, second, strict=True))

    def _misread_as(self, name: Name, family: Family) -> Name | None:
        """A first letter is a clitic only if the rest occurs without it: وأذربيجان has one, and ولينغتون has none."""
        clitics = name.under(v.UNDER)
        rest = self._kin.without_clitic(name.spelling)
        if rest and (bare := family.find(rest)) and name_key(rest) in {name_key(form.form) for form in bare.forms}:
            alone = bare.mentions - bare.votes[v.UNDER + name.spelling[0]]
            proofs = clitics.total() + name.votes[v.UNCLITIC]
            is_plain = name.spelling[0] == "و" or " " in rest or alone >= FAR_COMMONER * name.mentions
            is_alike = is_plain or is_same_kind(self._class(name), self._class(bare))
            is_unproven = not proofs or alone > proofs / (1 - ALWAYS)
            if is_alike and is_unproven and alone >= max(1, REST_ALONE * name.mentions):
                return bare
        for clitic, count in clitics.items():
            if count >= ALWAYS * name.mentions and self._words.word(name.spelling.split()[0]).is_unknown:
                is_place = clitic == "ب" and self._class(name) == "LOC"  # a small place is mostly something's site
                fewest = RARE_CLITIC_DOCUMENTS if clitic in "كف" else ALWAYS_DOCUMENTS
                if name.documents >= fewest and not is_place:
                    return family.find_or_add(clitic + name.spelling)
                whole = family.find(clitic + name.spelling)
                return whole if whole and (whole.votes[v.UNCLITIC] or whole.under(v.UNDER) or not is_place) else None
        return None


def _is_same_word(one: Word, other: Word, shortest: int) -> bool:
    """Transcriptions of one foreign word. Arabic names a letter apart, such as سلمان and سليمان, are two."""
    first, second = name_key(one.spelling), name_key(other.spelling)
    if first == second:
        return True
    if {first, second} <= FATHER_OF:
        return True
    if one.is_nationality and other.is_nationality:
        return one.country == other.country and first[-1] == second[-1]  # الأمريكي, الأميركي
    if one.is_common or other.is_common:
        return min(len(first), len(second)) >= LONG_LOAN and vowels_apart(sounds(first), sounds(second))
    if first.replace("غ", "ج") == second.replace("غ", "ج") and len(first) > 3:
        return True
    is_foreign = (one.is_unknown or other.is_unknown) and not first.startswith(ARTICLE)
    return is_foreign and min(len(first), len(second)) >= shortest and vowels_apart(sounds(first), sounds(second))
