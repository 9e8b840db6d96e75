"""What the mentions of a supposed name tell of it."""

from collections import Counter
from math import log, sqrt

from lexacq.arabic.entries import NAME_CLASSES, PLACE_CLASSES
from lexacq.arabic.script.letters import ARTICLE
from lexacq.learner.names import votes as v
from lexacq.learner.names.features.of_keywords import state_body
from lexacq.learner.names.forms import hosts, is_abridged
from lexacq.learner.names.kin import is_headed
from lexacq.learner.names.trial import Trial, feature
from lexacq.learner.observations import VOTE

GROWING = (
    *("witnesses", "outlets", "keywords", "common_word_often_introduced"),
    *("unknown_and_often_seen", "body_often_seen", "headed_and_often_seen"),
)


@feature
def witnesses(name: Trial) -> float:
    """A slip of the model seldom recurs in other words."""
    return log(max(name.witnesses, 1))


@feature
def outlets(name: Trial) -> float:
    """One outlet's habit of phrase may look like a name."""
    return log(max(name.outlets, 1))


@feature
def keywords(name: Trial) -> float:
    """Each article that says شركة X "the company X" vouches for X."""
    return log(1 + name.keywords)


@feature
def common_word_often_introduced(name: Trial) -> float:
    """A common word may follow a keyword by chance, but not in article after article: إقليم سوس."""
    return log(1 + name.name.under(v.KEYWORD).total()) * any(word.is_common for word in name.words)


@feature
def unknown_and_often_seen(name: Trial) -> float:
    """A common word is often mistaken for a name because it is common. One that the seed lacks is not."""
    return log(max(name.witnesses, 1)) * (not any(word.is_common or word.is_plain for word in name.words))


@feature
def body_often_seen(name: Trial) -> float:
    """Many articles speak of one body under one name, as they seldom do under one description."""
    return log(max(name.witnesses, 1)) * state_body(name)


@feature
def headed_and_often_seen(name: Trial) -> float:
    """A keyword's stray neighbours change from one article to the next, and its own words stay."""
    return log(max(name.witnesses, 1)) * is_headed(name.words)


@feature
def sureness(name: Trial) -> float:
    """The model's mean confidence in its mentions, whatever class it gave each."""
    return sum(name.share(name_class) for name_class in NAME_CLASSES) / VOTE


@feature
def certainty(name: Trial) -> float:
    """Sets a confidence near one apart from a merely high one."""
    return sureness(name) ** 4


@feature
def modelled(name: Trial) -> float:
    """The model found it, and not a keyword or quotation marks alone."""
    return name.share(v.MODELLED)


@feature
def announced(name: Trial) -> float:
    """A keyword of its class stood not far before it."""
    return name.share(v.ANNOUNCED)


@feature
def introduced(name: Trial) -> float:
    """The share of its articles in which a keyword stood straight before it."""
    return min(1.0, name.keywords / max(1, name.documents))


@feature
def firmly_introduced(name: Trial) -> float:
    """The same of the keywords that are followed by nothing but a name of their own: مدينة, شركة."""
    return min(1.0, name.name.under(v.KEYWORD).total() / max(1, name.documents))


@feature
def repeated(name: Trial) -> float:
    """An article comes back to what it is about, in the same words."""
    return min(log(max(1, name.name.mentions / max(1, name.documents))), 1.0)


@feature
def quoted(name: Trial) -> float:
    """Arabic has no capitals, and papers quote a name that could be taken for words."""
    return name.share(v.QUOTED)


@feature
def glossed(name: Trial) -> float:
    """The news gave its Latin spelling or its abbreviation, or it is one."""
    return bool(name.name.under(v.LATIN) or name.name.under(v.STANDS_FOR))


@feature
def has_short_form(name: Trial) -> float:
    """Its last word stood alone for it, so that word is no stray one."""
    return bool(name.name.short_forms)


@feature
def read_as_name(name: Trial) -> float:
    """The context model took its last word for a name."""
    return name.share(v.NAMEHOOD) / VOTE


@feature
def context_wants_name(name: Trial) -> float:
    """With its last word hidden, the context asked for a name. Zero where no context was asked."""
    asked = name.name.votes[v.ASKED]
    return name.name.votes[v.HIDDEN_NAME] / VOTE / asked - 0.5 if asked else 0.0


@feature
def context_wants_adjective(name: Trial) -> float:
    """A stray adjective, or a nisba that was taken for a family name."""
    return name.name.votes[v.HIDDEN_ADJECTIVE] / VOTE / max(1, name.name.votes[v.ASKED])


@feature
def also_plain(name: Trial) -> float:
    """Its own articles use the same word outside any name."""
    plain = name.name.votes[v.PLAIN]
    return plain / (plain + max(1, name.name.mentions))


@feature
def before_name(name: Trial) -> float:
    """A name word straight after it suggests that it was cut short."""
    return name.share(v.BEFORE_NAME)


@feature
def after_name(name: Trial) -> float:
    """So does one straight before it."""
    return name.share(v.AFTER_NAME)


@feature
def before_noun(name: Trial) -> float:
    """The rest of the name may have been read as a noun or an adjective."""
    return name.share(v.BEFORE_NOUN)


@feature
def after_noun(name: Trial) -> float:
    """Its first word may have been read as a noun."""
    return name.share(v.AFTER_NOUN)


@feature
def continued(name: Trial) -> float:
    """Words follow that could be more of it, the same or not."""
    return name.share_under(v.FOLLOWED)


@feature
def preceded(name: Trial) -> float:
    """A word precedes that could be its first."""
    return name.share_under(v.PRECEDED)


@feature
def under_one_clitic(name: Trial) -> float:
    """The letter that was taken off may be its own."""
    return max(name.name.under(v.UNDER).values(), default=0) / max(1, name.name.mentions)


@feature
def may_keep_clitic(name: Trial) -> float:
    """It opens with a letter that may be a clitic, and never stood where none could."""
    first = name.words[0]
    if name.name.votes[v.UNCLITIC] or name.name.under(v.UNDER) or first.is_listed:
        return 0.0
    if first.clitics or first.hides_name or first.spelling.startswith(("وال", "بال", "لل")):
        return 1.0
    return {"و": 0.8, "ب": 0.2, "ل": 0.2}.get(first.spelling[0], 0.0) * first.is_unknown


@feature
def shortened(name: Trial) -> float:
    """Its articles have a fuller name that it may be short for."""
    return name.share(v.SHORTENED)


@feature
def fuller_names(name: Trial) -> float:
    """The corpus has longer names with all its words, and those are the commoner."""
    words = hosts(name.name.spelling)
    others = sum(other.mentions for other in name.relatives if is_abridged(words, hosts(other.spelling)))
    return others / (others + max(1, name.name.mentions))


@feature
def commoner_part(name: Trial) -> float:
    """Some of its words are a far commoner name, and the rest may be stray. A nationality is no such rest."""
    words = hosts(name.name.spelling)
    parts = [other for other in name.relatives if " " in other.key and is_abridged(hosts(other.spelling), words)]
    others = max((other.mentions for other in parts), default=0)
    return others / (others + max(1, name.name.mentions)) * (not name.words[-1].is_nationality)


@feature
def begins_with_name(name: Trial) -> float:
    """Its articles have its first words as a name, so it may be two."""
    return name.share(v.BEGINS_WITH_NAME) * (not name.words[-1].is_nationality)


@feature
def ends_with_name(name: Trial) -> float:
    """Its articles have its last words as a name."""
    return name.share(v.ENDS_WITH_NAME)


@feature
def tail_of_post(name: Trial) -> float:
    """After a post, a closing phrase in ل may say what the holder is for: نائب رئيس مجلس الوزراء للتنمية."""
    has_tail = any(word.clitics == "ل" for word in name.words[2:]) and not name.words[0].is_definite
    return name.share(v.AFTER_POST) * has_tail


@feature
def known_word_introduced(name: Trial) -> float:
    """A common word is a name where a keyword or quotation marks say so: نادي الهلال."""
    return all(word.pos for word in name.words) * introduced(name)


@feature
def has_nationality(name: Trial) -> float:
    """بنفيكا البرتغالي: a nationality follows a whole name."""
    return name.share(v.DESCRIBED)


@feature
def always_continued(name: Trial) -> float:
    """The same word follows each time, and yet could not be made part of it."""
    following: Counter[str] = Counter()
    for words, count in name.name.under(v.FOLLOWED).items():
        following[words.partition(" ")[0]] += count
    return (max(following.values(), default=0) / max(1, name.name.mentions)) ** 2


@feature
def bare_common_words_quoted(name: Trial) -> float:
    """Common words that are quoted or introduced are a title: برنامج «صباح الخير»."""
    is_plain = not is_headed(name.words) and all(word.pos for word in name.words)
    return is_plain * max(quoted(name), introduced(name))


@feature
def doubted_word(name: Trial) -> float:
    """The model was unsure that one of its words is in a name at all."""
    return name.share(v.DOUBT) / VOTE


@feature
def spills_before(name: Trial) -> float:
    """The model nearly took the word before it too. The root makes small odds count."""
    return sqrt(name.share(v.SPILT_BEFORE) / VOTE)


@feature
def spills_after(name: Trial) -> float:
    """The same of the word after it."""
    return sqrt(name.share(v.SPILT_AFTER) / VOTE)


@feature
def enclosed(name: Trial) -> float:
    """Marks on both sides show both its ends."""
    return sqrt(name.share(v.ENCLOSED))


@feature
def half_enclosed(name: Trial) -> float:
    """A mark on one side only suggests that it is part of what is quoted."""
    return name.share(v.HALF_ENCLOSED)


@feature
def in_a_list(name: Trial) -> float:
    """و joins it to another name."""
    return name.share_under(v.BESIDE)


@feature
def acts(name: Trial) -> float:
    """It is the subject of a verb."""
    return name.share(v.HE_ACTS) + name.share(v.SHE_ACTS)


@feature
def where_things_happen(name: Trial) -> float:
    """A supposed place follows في "in" or the like, as real ones do."""
    return name.share(v.LOCATED) * (name.name_class in PLACE_CLASSES)


@feature
def nationality_of_holder(name: Trial) -> float:
    """After a post, a closing nationality may be its holder's: رئيس الاتحاد الدولي السويسري فلان."""
    return name.share(v.AFTER_POST) * name.words[-1].is_nationality * (len(name.words) > 2)


@feature
def purpose_follows(name: Trial) -> float:
    """A phrase in ل after a keyword and its adjectives is mostly the rest: الاتحاد الإيطالي, then لكرة القدم."""
    following = name.name.under(v.FOLLOWED)
    return sqrt(sum(count for words, count in following.items() if words[0] == "ل") / max(1, name.name.mentions))


@feature
def pair_follows(name: Trial) -> float:
    """A word in وال after a phrase in لل is mostly its other half: للصحافة, then والنشر."""
    following = name.name.under(v.FOLLOWED)
    has_purpose = any(word.spelling.startswith("ل") and word.clitics for word in name.words[1:])
    paired = sum(count for words, count in following.items() if words.startswith("وال"))
    return has_purpose * paired / max(1, name.name.mentions)


@feature
def with_and_without_article(name: Trial) -> float:
    """A loan takes the article or not as its sentence needs, and a name mostly keeps one form: البودكاست."""
    definite = sum(form.uses for form in name.name.forms if form.form.startswith(ARTICLE))
    share = definite / max(1, sum(form.uses for form in name.name.forms))
    return 2 * sqrt(share * (1 - share))


@feature
def ends_another(name: Trial) -> float:
    """Its articles have a longer name that ends in it, and no keyword stood in for the rest."""
    return name.share(v.ENDS_ANOTHER) * (1 - introduced(name))


@feature
def always_before_one_word(name: Trial) -> float:
    """The same word follows each time, though grammar does not tie it on: عيتا, then الشعب."""
    return (max(name.name.under(v.NEXT).values(), default=0) / max(1, name.name.mentions)) ** 3


@feature
def describes_next_name(name: Trial) -> float:
    """Common words before another name only say what that is: شركة الأمن السيبراني «زنتاكو»."""
    is_plain = all(word.is_common or word.is_plain for word in name.words)
    return is_plain * (name.share(v.BEFORE_QUOTED) + name.share(v.BEFORE_NAME))


@feature
def before_quoted_name(name: Trial) -> float:
    """It is the full form of what follows, or its description."""
    return name.share(v.BEFORE_QUOTED)


@feature
def before_post(name: Trial) -> float:
    """A person is named in full where the post is given: فلان، رئيس الجمعية."""
    return sqrt(name.share(v.BEFORE_POST))


@feature
def quoted_after_keyword(name: Trial) -> float:
    """The keyword says that a name comes, and the marks where it ends: إذاعة «زنتاكو»."""
    return sqrt(name.share(v.ENCLOSED) * max(introduced(name), announced(name)))


@feature
def topic_follows(name: Trial) -> float:
    """An event is cut before what it is about: اتفاقية الأمم المتحدة, then بشأن تغير المناخ."""
    return name.share(v.BEFORE_TOPIC) ** 2 * (name.name_class != "PER")


@feature
def phrase_that_nobody_bears(name: Trial) -> float:
    """Two given names may be plain words, which have no title and do nothing: رمضان كريم "a generous Ramadan"."""
    signs = announced(name) + acts(name) + name.share(v.BEFORE_POST) + has_short_form(name)
    return all(word.pos for word in name.words) * max(0.0, 1 - 2 * signs)


@feature
def word_that_nothing_introduces(name: Trial) -> float:
    """A loan stands where words do, and no keyword or mark sets it off: هاتريك "hat-trick"."""
    is_unmarked = max(0.0, 1 - 2 * (firmly_introduced(name) + quoted(name)))
    as_word = also_plain(name) + with_and_without_article(name) - context_wants_name(name)
    return (len(name.words) == 1) * is_unmarked * as_word


@feature
def always_beside_name(name: Trial) -> float:
    """One that never stands clear of another name's words is a piece of it."""
    return max(before_name(name), after_name(name)) ** 3
