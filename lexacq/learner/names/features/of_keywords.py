"""What the keywords in a supposed name, and above all the one that heads it, tell of it."""

from lexacq.arabic.entries import PLACE_CLASSES
from lexacq.arabic.script.letters import name_key
from lexacq.learner.names.kin import is_headed
from lexacq.learner.names.trial import Trial, feature


@feature
def loosely_headed(name: Trial) -> float:
    """Its keyword heads descriptions too, and no proper word follows: الفريق الطبي."""
    return name.words[0].is_keyword_in(name.lists.loose_heads) and all(word.is_common for word in name.words[1:])


@feature
def loose_head_and_place(name: Trial) -> float:
    """A town has many festivals and centres, so more must say which: مهرجان الشارقة."""
    is_loose = name.words[0].is_keyword_in(name.lists.loose_heads)
    return is_loose and len(name.words) == 2 and name.words[1].name_class in PLACE_CLASSES


@feature
def firmly_headed(name: Trial) -> float:
    """A university, a party or an airport is seldom spoken of without its name."""
    return len(name.words) > 1 and name.words[0].is_keyword_in(name.lists.firm_heads)


@feature
def head_and_proper_word(name: Trial) -> float:
    """A keyword, and a word that is no common one to say which is meant: متحف باردو."""
    return is_headed(name.words) and any(not word.is_common for word in name.words[1:])


@feature
def head_and_one_noun(name: Trial) -> float:
    """لجنة التحكيم "the jury" and سوق النفط "the oil market" name no one thing."""
    return len(name.words) == 2 and is_headed(name.words) and name.words[1].is_common and name.words[1].pos == "NOUN"


@feature
def headless_common_words(name: Trial) -> float:
    """Neither a keyword nor a proper word makes a name of it: زراعة الكبد."""
    return not is_headed(name.words) and all(word.is_common for word in name.words)


@feature
def event_without_keyword(name: Trial) -> float:
    """The model takes for an event much that it cannot place."""
    return name.name_class == "EVENT" and not name.words[0].is_keyword("event")


@feature
def head_lacks_article(name: Trial) -> float:
    """A keyword and its adjective have the article alike: جمعية الأمريكية has lost one."""
    first, *rest = name.words
    is_bare_head = is_headed(name.words) and not first.is_definite
    return is_bare_head and rest[0].pos == "ADJ" and rest[0].is_definite and not rest[0].is_listed


@feature
def altered_head(name: Trial) -> float:
    """A dual, or a keyword with a pronoun: مجلسي النواب والشيوخ, منتخبنا."""
    head = name.words[0]
    return head.has_pronoun or (head.keyword is not None and not head.key.endswith(name_key(head.keyword.lemma)))


@feature
def ends_in_title(name: Trial) -> float:
    """A title waits for its bearer: مركز الملك."""
    return name.words[-1].is_keyword("title", "job") and name.words[-1].pos == "NOUN"


@feature
def later_keyword(name: Trial) -> float:
    """A second keyword may open another name, or be this one's organ: اللجنة العليا للمهرجان."""
    later = name.words[1:]
    return any(word.is_keyword("organisation", "event", "political-place") and word.pos == "NOUN" for word in later)


@feature
def state_body(name: Trial) -> float:
    """A ministry, a court or a council is a name even in the commonest words: مجلس الشيوخ."""
    is_states = name.words[0].is_keyword_in(name.lists.state_bodies)
    return is_states and len(name.words) > 1 and not only_an_opening(name)


@feature
def headed_by_place(name: Trial) -> float:
    """A street, a building or a valley needs a proper word, where a body does not."""
    is_place = name.words[0].is_keyword("political-place", "natural-place")
    return is_place and all(word.is_common for word in name.words[1:])


@feature
def noun_and_nationality(name: Trial) -> float:
    """المدرسة المغربية describes; المنتخب المغربي names."""
    return len(name.words) == 2 and name.words[1].is_nationality and not state_body(name)


@feature
def headed(name: Trial) -> float:
    """It opens with a keyword that belongs to such names: جامعة, وزارة."""
    head = name.words[0].keyword
    return head is not None and head.inside and is_headed(name.words)


@feature
def opens_with_introducer(name: Trial) -> float:
    """It opens with a keyword that names usually stand without: مدينة, شركة."""
    head = name.words[0].keyword
    return head is not None and not head.inside and is_headed(name.words)


@feature
def only_an_opening(name: Trial) -> float:
    """A keyword and words that many names share, without a country: المجلس الوطني."""
    return name.is_opening and not any(word.is_nationality or word.is_listed for word in name.words[1:])


@feature
def plural_head(name: Trial) -> float:
    """A plural names a kind of thing: الجامعات السعودية."""
    return name.words[0].is_plural and name.words[0].is_common


@feature
def ends_in_keyword(name: Trial) -> float:
    """A keyword announces more, or is itself no name."""
    return name.words[-1].keyword is not None and not name.words[-1].is_listed


@feature
def has_purpose(name: Trial) -> float:
    """الهيئة العامة للاستثمار: few descriptions have such a phrase."""
    return any(word.clitics == "ل" for word in name.words[1:]) and is_headed(name.words)


@feature
def has_later_title(name: Trial) -> float:
    """A post inside a string is where another phrase began. A title may be a patron's: جامعة الملك سعود."""
    return any(word.is_keyword("job") and word.is_common for word in name.words[1:])
