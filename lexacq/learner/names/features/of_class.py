"""What tells a name's class. All are shares or facts of its words, so more of the same evidence changes nothing."""

from collections.abc import Callable
from math import pow, sqrt

from lexacq.arabic.entries import NAME_CLASSES, PLACE_CLASSES
from lexacq.learner.names import votes as v
from lexacq.learner.names.features import of_evidence, of_keywords, of_words
from lexacq.learner.names.kin import is_headed
from lexacq.learner.names.trial import Trial, clue
from lexacq.learner.observations import VOTE
from lexacq.nn.vectors import DIMENSIONS
from lexacq.tagging.names.phrase import CLASS_OF_KIND


def for_each_class(function: Callable[[Trial, str], float]) -> Callable[[Trial, str], float]:
    """Lists it once for each class: guessed_PER, guessed_ORG and so on."""

    def for_class(name_class: str) -> Callable[[Trial], float]:
        return lambda name: function(name, name_class)

    clue.functions |= {f"{function.__name__}_{name_class}": for_class(name_class) for name_class in NAME_CLASSES}
    return function


@for_each_class
def by_rule(name: Trial, name_class: str) -> float:
    """The class that the keywords and guesses give it when they are only counted."""
    return name.name_class == name_class


@for_each_class
def guessed(name: Trial, name_class: str) -> float:
    """The model's mean confidence in the class."""
    return name.share(name_class) / VOTE


@for_each_class
def ever_guessed(name: Trial, name_class: str) -> float:
    """The model errs alike at each mention, so the few where it differs may be those whose sentence told."""
    return pow(name.share(name_class) / VOTE, 0.3)


@for_each_class
def introduced_as(name: Trial, name_class: str) -> float:
    """Of its articles, those in which a keyword said so. The root makes a few count."""
    return pow(min(1.0, name.name.votes.get(v.KEYWORD + name_class, 0) / max(1, name.documents)), 0.3)


@for_each_class
def hinted_as(name: Trial, name_class: str) -> float:
    """The same of the keywords that may be followed by their owner."""
    return sqrt(min(1.0, name.name.votes.get(v.HINT + name_class, 0) / max(1, name.documents)))


@for_each_class
def near_keyword_of(name: Trial, name_class: str) -> float:
    """A keyword a few words back: الروائي التشيكي الشهير فلان."""
    return sqrt(name.share(v.NEAR + name_class))


@for_each_class
def after_head_of(name: Trial, name_class: str) -> float:
    """The keyword before it is mostly part of a name: ملعب ويمبلي."""
    return sqrt(name.heads_before[name_class] / max(1, name.name.mentions))


@for_each_class
def listed_with(name: Trial, name_class: str) -> float:
    """Names that و joins are mostly of one class."""
    return sqrt(name.share(v.BESIDE + name_class))


@for_each_class
def opens_with_name_of(name: Trial, name_class: str) -> float:
    """A maker's name and one more word are its product: مايكروسوفت ويندوز."""
    return sqrt(name.share(v.OPENS_WITH + name_class))


@for_each_class
def headed_as(name: Trial, name_class: str) -> float:
    """The keyword that it opens with."""
    head = name.words[0].keyword
    return head is not None and is_headed(name.words) and CLASS_OF_KIND[head.kind] == name_class


@clue
def located(name: Trial) -> float:
    """Things happen in places."""
    return name.share(v.LOCATED)


@clue
def confronted(name: Trial) -> float:
    """One plays against a club, and talks with a person."""
    return name.share(v.CONFRONTED)


@clue
def he_acts(name: Trial) -> float:
    """A man or a club takes a masculine verb."""
    return name.share(v.HE_ACTS)


@clue
def she_acts(name: Trial) -> float:
    """A firm or a paper takes a feminine one."""
    return name.share(v.SHE_ACTS)


@clue
def after_nationality(name: Trial) -> float:
    """Only a person's nationality comes first: البيلاروسية فلانة."""
    return name.share(v.AFTER_NATIONALITY)


@clue
def described_as_she(name: Trial) -> float:
    """A town, a firm or a paper, and no club."""
    return name.share(v.DESCRIBED_AS_SHE)


@clue
def after_post(name: Trial) -> float:
    """A post is held in a body or over a place."""
    return name.share(v.AFTER_POST)


@clue
def has_bearer(name: Trial) -> float:
    """It ends a fuller name of its article's, as a surname does."""
    return name.share_under(v.SHORT_FOR)


@clue
def is_abbreviation(name: Trial) -> float:
    """The news gave it in brackets after a body's name."""
    return bool(name.name.under(v.STANDS_FOR))


@clue
def one_word(name: Trial) -> float:
    """Few people go by one word."""
    return len(name.words) == 1


@clue
def given_name_and_proper_word(name: Trial) -> float:
    """The shape of a person's name, even where a ship or a campaign bears it: جورج واشنطن."""
    return len(name.words) > 1 and name.words[0].is_given_name and not name.words[-1].is_common


@clue
def ends_in_family_name(name: Trial) -> float:
    """The seed lists its last word without a class, as it does people's."""
    return len(name.words) > 1 and name.words[-1].is_given_name


@clue
def has_lineage(name: Trial) -> float:
    """بن "son of" or the like joins its words."""
    return any(word.key in name.lists.name_links for word in name.words[:-1])


@clue
def opens_with_place(name: Trial) -> float:
    """Firms and clubs are named after their town: دبي القابضة."""
    return len(name.words) > 1 and name.words[0].name_class in PLACE_CLASSES


@clue
def people_in_plural(name: Trial) -> float:
    """الأكراد "the Kurds"."""
    return len(name.words) == 1 and name.words[0].is_people


for _shared in (
    *(of_evidence.quoted, of_evidence.has_nationality, of_evidence.after_noun, of_evidence.modelled),
    *(of_evidence.context_wants_name, of_evidence.glossed, of_evidence.before_post),
    *(of_words.given_name, of_words.all_foreign, of_words.common_words, of_words.opens_with_article),
    *(of_words.has_digits, of_words.ends_in_purpose, of_words.ends_in_nisba, of_words.clan, of_words.spelt_letters),
    *(of_keywords.headed, of_keywords.opens_with_introducer),
):
    clue(_shared)


def _vector_component(place: int, at: int) -> Callable[[Trial], float]:
    return lambda name: name.telling_meanings[place].vector[at]


clue.functions |= {f"first_word_vector_{at}": _vector_component(0, at) for at in range(DIMENSIONS)}
clue.functions |= {f"last_word_vector_{at}": _vector_component(-1, at) for at in range(DIMENSIONS)}
