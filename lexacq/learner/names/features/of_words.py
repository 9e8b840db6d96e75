"""What the words of a supposed name, and its class, tell of it."""

from itertools import pairwise

from lexacq.arabic.entries import PLACE_CLASSES
from lexacq.arabic.script.letters import name_key
from lexacq.learner.names.kin import is_headed
from lexacq.learner.names.trial import Trial, feature
from lexacq.learner.names.words import EVERYDAY, Word


@feature
def taken_for_person(name: Trial) -> float:
    """One word is seldom a person's whole name."""
    return name.name_class == "PER"


@feature
def taken_for_place(name: Trial) -> float:
    """The model is surest of places."""
    return name.name_class in PLACE_CLASSES


@feature
def taken_for_body(name: Trial) -> float:
    """Organisations have the longest names, and the most that are common words."""
    return name.name_class == "ORG"


@feature
def taken_for_event(name: Trial) -> float:
    """An event's name is hard to tell from its description."""
    return name.name_class == "EVENT"


@feature
def taken_for_people(name: Trial) -> float:
    """A people, a language or a faith is named by a word that is also common."""
    return name.name_class == "CATEGORY"


@feature
def given_name(name: Trial) -> float:
    """It opens with a name that the seed lists without a class, as it does people's."""
    return name.words[0].is_given_name


@feature
def given_name_alone(name: Trial) -> float:
    """محمد or عبد الله means many people."""
    return name.name_class == "PER" and len(name.telling_words) == 1 and not name.words[-1].is_unknown


@feature
def known_by_father(name: Trial) -> float:
    """ابن خلدون is one man, as بن سعيد and أبو محمد are not."""
    return len(name.words) > 1 and name.name.key.startswith(name_key("ابن "))


@feature
def bare_surname(name: Trial) -> float:
    """A person known by one unknown word mostly has a fuller name."""
    return name.name_class == "PER" and len(name.telling_words) == 1 and name.words[-1].is_unknown


@feature
def surname_with_article(name: Trial) -> float:
    """Such a family name belongs to thousands: الغامدي."""
    return name.name_class == "PER" and name.words[0].is_definite and ends_in_nisba(name)


@feature
def unknown_thing(name: Trial) -> float:
    """A place or a body has no other name than the unknown word."""
    return name.name_class in ("ORG", "LOC", "GEO") and name.words[0].is_unknown


@feature
def common_noun_and_name(name: Trial) -> float:
    """A noun that is no keyword belongs to the sentence, and only what follows is a name: جمارك دبي, سلطات عدن."""
    first, *rest = name.words
    is_noun = first.is_common and first.keyword is None and not first.is_definite
    return is_noun and any(word.name_class or word.is_nationality for word in rest)


@feature
def indefinite(name: Trial) -> float:
    """Common words with no article among them speak of any such thing: مجلس بلدي "a town council"."""
    return all(word.is_common and not word.is_definite for word in name.words)


@feature
def opens_with_direction(name: Trial) -> float:
    """جنوب الخليل "south of Hebron" is a side of a place."""
    return len(name.words) > 1 and name.words[0].key in name.lists.directions


@feature
def ends_in_site(name: Trial) -> float:
    """A closing phrase in ب says where it is."""
    return len(name.words) > 2 and name.words[-1].spelling.startswith("بال")


@feature
def has_conjunction(name: Trial) -> float:
    """Part of a long name (والفنون), or the joint of two."""
    return any(word.clitics.startswith("و") for word in _unlinked_words(name))


def _unlinked_words(name: Trial) -> list[Word]:
    """Its later words that could have a clitic. None has after a link such as بن "son of"."""
    return [word for before, word in pairwise(name.words) if before.key not in name.lists.name_links]


@feature
def all_foreign(name: Trial) -> float:
    """The seed has none of its words, even as a rare one."""
    return all(word.is_foreign for word in name.words)


@feature
def rare_word(name: Trial) -> float:
    """The seed has it as a word of the news that it holds to be rare: الإنترنت "the internet"."""
    return all(word.is_unknown and word.is_plain and word.is_glossed for word in name.words)


@feature
def loan_with_article(name: Trial) -> float:
    """A foreign word that takes the article is often a common noun: الديربي "the derby"."""
    return name.words[0].is_foreign and name.words[0].is_definite and name.name_class not in PLACE_CLASSES


@feature
def word_for_place(name: Trial) -> float:
    """Many a quarter or village is called by a common word, which is no name without its keyword."""
    return name.name_class in PLACE_CLASSES and all(word.is_common for word in name.words)


@feature
def bare_word(name: Trial) -> float:
    """A common word is seldom a name without the article."""
    return name.words[0].is_common and not name.words[0].is_definite and not is_headed(name.words)


@feature
def everyday_name(name: Trial) -> float:
    """The seed has it as a very common given name."""
    return name.words[0].is_given_name and name.words[0].name_commonness > EVERYDAY


@feature
def listed_thing(name: Trial) -> float:
    """The seed has it as a name of no class, and nothing takes it for a person: الكرملين."""
    return name.words[0].is_given_name and not name.words[0].pos and name.name_class != "PER"


@feature
def ends_in_divine_name(name: Trial) -> float:
    """Many a pious phrase has the shape of a name: الحمد لله, بارك الله."""
    return len(name.words) == 2 and name.words[1].key in name.lists.divine_names


@feature
def adjective_after_name(name: Trial) -> float:
    """A proper word and an adjective may be a firm, or a name and its description."""
    return len(name.words) > 1 and name.words[-1].pos == "ADJ" and not name.words[-2].is_common


@feature
def common_words(name: Trial) -> float:
    """The share of its words that the seed knows only as common words."""
    return sum(word.is_common for word in name.words) / len(name.words)


@feature
def has_unknown_word(name: Trial) -> float:
    """Most words that the seed lacks are names."""
    return any(word.is_unknown for word in name.words)


@feature
def last_word_commonness(name: Trial) -> float:
    """The commoner a word, the likelier that it is only that."""
    return name.words[-1].commonness * name.words[-1].is_common


@feature
def first_word_commonness(name: Trial) -> float:
    """The same of its first word, unless that is a keyword."""
    return name.words[0].commonness * (name.words[0].is_common and not is_headed(name.words))


@feature
def letters(name: Trial) -> float:
    """A very short string is often a fragment."""
    return min(len(name.name.spelling), 7)


@feature
def many_words(name: Trial) -> float:
    """A long string has had more chances to take in a stray word."""
    return max(0, len(name.words) - 3)


@feature
def two_words(name: Trial) -> float:
    """The usual length of a person's name, and of a mere description."""
    return len(name.words) == 2


@feature
def opens_with_title(name: Trial) -> float:
    """A title or a post is no part of a name."""
    return name.words[0].is_keyword("title", "job") and not given_name(name)


@feature
def opens_with_article(name: Trial) -> float:
    """A description does, and so does a nationality that was taken into a person's name."""
    return name.words[0].is_definite


@feature
def described(name: Trial) -> float:
    """A noun and its adjectives, none a nationality, mostly describe: الحرب الباردة is the exception."""
    first, *rest = name.words
    is_adjective = [word.pos == "ADJ" and not word.is_nationality for word in rest]
    return bool(rest) and first.is_definite and first.is_common and all(is_adjective)


@feature
def ends_in_nationality(name: Trial) -> float:
    """Part of a ministry's name, and stray after a foreign one."""
    return name.words[-1].is_nationality


@feature
def nationality_after_name(name: Trial) -> float:
    """فيورنتينا الإيطالي is a name and its description."""
    return len(name.words) > 1 and name.words[-1].is_nationality and not name.words[-2].is_common


@feature
def ends_in_nisba(name: Trial) -> float:
    """An adjective in ي, or a family name of that shape."""
    last = name.words[-1]
    return last.is_definite and last.key.endswith(("ي", "يه")) and not last.is_nationality


@feature
def ends_waiting(name: Trial) -> float:
    """A common noun without the article, or a word such as بن, waits for another."""
    last = name.words[-1]
    return (last.is_common and not last.is_definite) or last.key in name.lists.name_links


@feature
def ends_in_purpose(name: Trial) -> float:
    """A phrase in لل is typical of a body's full name, and often cut after its first word."""
    return len(name.words) > 1 and name.words[-1].spelling.startswith("لل")


@feature
def has_verb_or_particle(name: Trial) -> float:
    """Or a pronoun. Names seldom do."""
    return any(word.is_common and (word.pos not in ("NOUN", "ADJ") or word.has_pronoun) for word in name.words)


@feature
def joins_another_name(name: Trial) -> float:
    """A later word is a name under a clitic: أمريكا وإيران, or a site, as in جامعة الأزهر بغزة."""
    return any(
        word.hides_name or word.spelling.startswith("بال") or (word.is_unknown and word.spelling[0] == "و")
        for word in _unlinked_words(name)
    )


@feature
def holds_listed_place(name: Trial) -> float:
    """A place makes a keyword a name (جامعة بغداد), and is stray in a person's."""
    return any(word.name_class in PLACE_CLASSES for word in name.words)


@feature
def place_without_head(name: Trial) -> float:
    """A listed place and another word, with no keyword to tie them."""
    return holds_listed_place(name) and not is_headed(name.words)


@feature
def has_digits(name: Trial) -> float:
    """A year or a model's number."""
    return not name.name.spelling.replace(" ", "").isalpha()


@feature
def clan(name: Trial) -> float:
    """بني تميم is a tribe, or the place where it lives."""
    return len(name.words) > 1 and name.words[0].key in name.lists.clans


@feature
def spelt_letters(name: Trial) -> float:
    """The share of its words that name a Latin letter: بي بي سي."""
    return sum(word.key in name.lists.spelt_letters for word in name.words) / len(name.words)


@feature
def only_two_letters(name: Trial) -> float:
    """Most abbreviations have three, of which one may have been read as a word: إن in إن إس إس."""
    return len(name.words) <= 2 and spelt_letters(name) == 1


@feature
def opens_with_verb_or_particle(name: Trial) -> float:
    """The verb before a name was taken into it: روى البخاري "al-Bukhari related"."""
    return name.words[0].pos not in ("", "NOUN", "ADJ")


@feature
def opens_with_link(name: Trial) -> float:
    """بن or ولد "son of" has lost the name before it. Before a family name, بن may be Ben."""
    first = name.words[0]
    is_link = first.key in name.lists.name_links and not first.key.startswith(("عبد", "اب"))
    return is_link and len(name.words) > 1 and name.words[1].is_given_name


@feature
def opens_with_nisba(name: Trial) -> float:
    """Before two more words, it is a nationality or the like, even a misspelt one."""
    first = name.words[0]
    return len(name.words) > 2 and first.is_definite and first.key.endswith(("ي", "يه"))


@feature
def ends_in_free_modifier(name: Trial) -> float:
    """An adjective that only points or counts is seldom a name's own: الدولة الجديدة, الدورة الثانية."""
    last = name.words[-1]
    return len(name.words) > 1 and (last.lemma in name.lists.free_modifiers or last.lemma in name.lists.epithets)


@feature
def has_epithet(name: Trial) -> float:
    """A word that praises or places a name stands inside the string, so what follows is stray."""
    return any(word.lemma in name.lists.epithets for word in name.words[1:])


@feature
def holder_inside(name: Trial) -> float:
    """A given name after a place or a definite word opens the name of who holds the post: مطار أبها فهد العدواني."""
    return name.name_class != "PER" and any(
        word.is_given_name and not word.is_definite and (before.name_class or before.is_definite) and not before.keyword
        for before, word in pairwise(name.words)
    )


@feature
def ends_in_place(name: Trial) -> float:
    """A place completes a name: جامعة بغداد."""
    return len(name.words) > 1 and name.words[-1].name_class in PLACE_CLASSES


@feature
def place_and_nationality(name: Trial) -> float:
    """The place has said which is meant, and the nationality only describes: جامعة تكساس الأمريكية."""
    return name.words[-1].is_nationality and any(word.name_class in PLACE_CLASSES for word in name.words[:-1])


@feature
def has_nationality_inside(name: Trial) -> float:
    """Few descriptions go on after one: الجمعية السعودية للفنون."""
    return any(word.is_nationality for word in name.words[1:-1])


@feature
def has_scope(name: Trial) -> float:
    """Official names say how far a body reaches: المركز الوطني للسينما."""
    return any(word.lemma in name.lists.scope_adjectives for word in name.words[1:-1])


@feature
def has_pronoun(name: Trial) -> float:
    """منتخبنا "our team" depends on who speaks."""
    return any(word.has_pronoun and not word.is_listed for word in name.words)


@feature
def fragment_of_listed_name(name: Trial) -> float:
    """The seed has a name that begins or ends so: الهرسك."""
    return name.background.listed.is_fragment(name.name.spelling)


@feature
def ends_in_small_number(name: Trial) -> float:
    """A year belongs to a name more often than a score, a day or a verse's number does."""
    return name.words[-1].spelling.isdigit() and len(name.words[-1].spelling) < 4


@feature
def adjective_disagrees(name: Trial) -> float:
    """Its last adjective has another gender than its head, and may describe a noun before both: وزارة العدل العقاري."""
    head, last = name.words[0], name.words[-1]
    is_described = is_headed(name.words) and last.pos == "ADJ" and not last.clitics and not last.is_listed
    return is_described and head.spelling.endswith("ة") != last.spelling.endswith("ة")
