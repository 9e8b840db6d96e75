"""Reads a host that the lexicon lacks: every lemma that its affixes and patterns allow, each at a cost."""

from collections.abc import Iterable
from functools import cache, lru_cache, partial
from typing import NamedTuple

from lexacq.arabic.entries import Entry
from lexacq.arabic.featurefinder import find_features
from lexacq.arabic.grammar import Grammar
from lexacq.arabic.grammar.affixes import Ending
from lexacq.arabic.grammar.clitics import CLASSES
from lexacq.arabic.grammar.patterns import NounPattern, VerbPattern
from lexacq.arabic.morphology.affixes import Affixes, Frame
from lexacq.arabic.morphology.asked import ROOTS, Asked
from lexacq.arabic.morphology.conjugation import ACTIVE, is_regular, stem_templates
from lexacq.arabic.morphology.templates import Radicals, TemplateIndex, fill
from lexacq.arabic.readings import DEFAULT, Reading, new_reading
from lexacq.arabic.script.letters import ARTICLE, fold, unvowelled
from lexacq.arabic.script.vowels import seat_hamza
from lexacq.arabic.snapshot import Snapshot
from lexacq.arabic.tokenizer.clitics import Split

# Costs are minus logarithms of how often such a stem turns up, on the scale of `Entry.commonness`.
#: Choosing one letter freely.
LETTER_COST = 2.3
#: A known root in a known pattern.
DERIVED_COST = 0.0
#: ي or ة added to a word that the lexicon has.
BUILT_ON_KNOWN_COST = -1.5
#: What any run of letters costs before its letters are counted. Names are far likelier than loanwords.
NAME_COST, LOANWORD_COST = -10.0, -7.0
#: So many names begin with the article that its two letters cost only half a free one.
ARTICLE_LETTERS = 1.5
#: Affixes and clitics rarer than this are not worth a guess.
RARE = 7.0
#: No Arabic word under all its affixes is longer.
LONGEST_WORD = 30
LONGEST_VERB = 6

_NAME_CLITICS = CLASSES["conjunction"] | CLASSES["preposition"]


class StemGuess(NamedTuple):
    """What a stem may belong to."""

    entry: Entry
    features: str
    cost: float
    rule: str  # its pattern, or what else speaks for it; "" if nothing does
    groups: frozenset[str] = frozenset()  # for a verb, the groups that this stem takes


def name_readings(splits: Iterable[Split], ending: Ending) -> list[Reading]:
    """Each host as a name. Names take no pronouns."""
    found = []
    for split in splits:
        host = split.host
        if not split.classes or (len(host) > 2 and not split.classes & ~_NAME_CLITICS):
            free_letters = len(host) - ARTICLE_LETTERS * host.startswith(ARTICLE)
            cost = split.cost + NAME_COST + LETTER_COST * free_letters
            pos = "PROPN" if len(host) > 1 else "X"  # a lone letter is an abbreviation
            features = "Number=Sing" if pos == "PROPN" else ""
            entry = Entry(host, pos, status="guess")
            found.append(new_reading((split, entry, pos, features, cost, DEFAULT, "", ending, "")))
    return found


class Guesser:
    def __init__(self, grammar: Grammar, snapshot: Snapshot, affixes: Affixes, asked: Asked) -> None:
        self._snapshot, self._asked = snapshot, asked
        self._affixes = affixes
        alike = {
            (unvowelled(p.pattern), p.pos, p.features, p.root, p.singulars): p for p in reversed(grammar.noun_patterns)
        }
        self._nouns = TemplateIndex((p.pattern, p) for p in grammar.noun_patterns if p in alike.values())
        # Conjugations that differ only in their vowels look alike here, so the first of them stands for all.
        shapes: dict[tuple[str, str, str], tuple[VerbPattern, set[str]]] = {}
        for pattern in grammar.verb_patterns:
            for stem in stem_templates(pattern):
                if stem.features == ACTIVE and not stem.groups.startswith("imperative"):
                    shape = (unvowelled(stem.form), unvowelled(pattern.perfect), pattern.shape)
                    shapes.setdefault(shape, (pattern, set()))[1].update(stem.groups.split())
        self._verbs = TemplateIndex(
            (shape[0], (pattern, frozenset(groups))) for shape, (pattern, groups) in shapes.items()
        )
        self._nominals_and_keys = lru_cache(maxsize=1 << 16)(partial(asked.by, self._nominals))
        self.verbs = lru_cache(maxsize=1 << 16)(self._verbs_of)

    def words(self, splits: Iterable[Split]) -> list[Reading]:
        """Each host as a noun, an adjective or a verb."""
        found: list[Reading] = []
        self._asked.keys.append(ROOTS)
        for split in splits:
            host, classes = split.host, split.classes
            if split.cost > RARE and any(clitic.cost > RARE for clitic in (*split.before, *split.after)):
                continue
            for place, frame in self._affixes.cuts(fold(host), classes):
                stem = host[place]
                if len(stem) < 2:
                    continue
                fault = "" if host.endswith(frame.suffix) else "dotless-ta" if frame.suffix == "ة" else "dotless-ya"
                for ending in likely_endings(frame, classes):
                    if ending.type == "noun":
                        guesses = self._inflected(stem, ending)
                    elif len(stem) <= LONGEST_VERB:
                        guesses = [guess for guess in self.verbs(stem) if ending.group in guess.groups]
                    else:
                        continue
                    cost = split.cost + ending.cost + 3 * bool(fault)
                    for entry, stem_features, stem_cost, rule, _ in guesses:
                        features = find_features(entry.pos, ending, stem_features, entry.gender, bool(split.after))
                        found.append(
                            new_reading(
                                (split, entry, entry.pos, features, cost + stem_cost, DEFAULT, rule, ending, fault)
                            )
                        )
        return found

    def nominals(self, word: str) -> list[StemGuess]:
        guesses, keys = self._nominals_and_keys(word)
        self._asked.keys += keys
        return guesses

    def singulars(self, plural: str) -> list[str]:
        """What the singular of a broken plural may be: صواريخ "rockets" gives صاروخ and صاروخة."""
        return [
            singular for pattern, radicals in self._nouns.match(plural) for singular in _singulars(pattern, radicals)
        ]

    def _inflected(self, stem: str, ending: Ending) -> list[StemGuess]:
        """The nouns and adjectives that a stem can belong to, given its ending."""
        group = ending.group
        if "ة" in stem:
            return []
        plain = self.nominals(stem)
        if group in ("bare", "accusative"):
            return plain
        singulars = [guess for guess in plain if "Plur" not in guess.features]
        if group == "dual":
            return singulars
        adjectives = [guess for guess in singulars if guess.entry.pos == "ADJ"]
        if group == "masculine-plural":
            return singulars if adjectives else []
        feminines = self.nominals(stem + "ة")
        if group == "feminine":
            return adjectives + feminines
        feminines = [guess for guess in feminines if "Plur" not in guess.features]
        return (singulars if group == "feminine-plural" else adjectives) + feminines

    def _nominals(self, word: str) -> list[StemGuess]:
        """The likeliest singular noun, singular adjective and plurals that a word without its affixes can be."""
        feminine = word.endswith("ة")
        gender = "Fem" if feminine else "Masc"
        base = word.removesuffix("ة")
        loose = LOANWORD_COST + LETTER_COST * max(len(base), 4)
        best = {"NOUN": StemGuess(Entry(word, "NOUN", gender=gender, status="guess"), "", loose, "")}
        plurals: list[StemGuess] = []

        def offer(pos: str, cost: float, rule: str, root: str = "", pattern: str = "", features: str = "") -> None:
            if pos not in best or cost < best[pos].cost:
                own = "" if pos == "ADJ" else "Fem" if "Fem" in features else gender
                entry = Entry(word, pos, gender=own, root=root, pattern=pattern, status="guess")
                best[pos] = StemGuess(entry, "Gender=Fem" if "Fem" in features else "", cost, rule)

        for pattern, radicals in self._nouns.match(word):
            root, cost = self._root(pattern.root, radicals)
            if cost > loose:
                continue
            shape = unvowelled(pattern.pattern)
            if "Plur" in pattern.features:
                plurals += self._plurals(word, pattern, radicals, root, cost)
                continue
            offer("NOUN", cost + (pattern.pos != "NOUN"), f"pattern {shape}", root, shape, pattern.features)
            if pattern.pos == "ADJ":
                offer("ADJ", cost, f"pattern {shape}", root, shape, pattern.features)
        if base.endswith("ي") and len(base) > 3:
            cost, rule, root = self._nisba(base[:-1], loose)
            offer("NOUN", cost + 1.5, rule, root)
            if not feminine:
                offer("ADJ", cost, rule, root)
        elif feminine and (known := self._known(base)):
            offer("NOUN", BUILT_ON_KNOWN_COST + 1.5, f"feminine of {known.lemma}", known.root)
        return [*best.values(), *sorted(plurals, key=lambda guess: guess.cost)[:2]]

    def _nisba(self, base: str, loose: float) -> tuple[float, str, str]:
        """إسعافي "first-aid" from إسعاف; توعوي "awareness-raising" from توعية."""
        bases = [base, base + "ة", base + "ا", base + "يا"]
        if base.endswith("و"):
            bases += [base[:-1] + tail for tail in ("ية", "ة", "ى", "ء")]
        if known := next(filter(None, map(self._known, bases)), None):
            return (
                BUILT_ON_KNOWN_COST + 2.0 * (known.pos == "PROPN" or len(base) < 4),
                f"nisba of {known.lemma}",
                known.root,
            )
        inner = self.nominals(base)[0]
        if inner.rule.startswith("pattern"):
            return min(inner.cost + 2.0, loose - 2.0), f"nisba of {inner.rule}", inner.entry.root
        return loose - 2.0, "nisba", ""

    def _plurals(self, word: str, pattern: NounPattern, radicals: Radicals, root: str, cost: float) -> list[StemGuess]:
        rule = f"pattern {unvowelled(pattern.pattern)}"
        for singular in _singulars(pattern, radicals):
            if (known := self._known(singular)) and known.pos != "PROPN":
                entry = Entry(known.lemma, "NOUN", gender=known.gender, root=root, status="guess")
                return [StemGuess(entry, "Number=Plur", cost + 0.5, f"{rule}, plural of a known word")]
        entry = Entry(word, "NOUN", root=root, pattern=unvowelled(pattern.pattern), status="guess")
        return [
            StemGuess(entry, "Number=Plur", cost + (-0.3 if pattern.type == "noun" and len(word) > 4 else 1.0), rule)
        ]

    def _verbs_of(self, stem: str) -> list[StemGuess]:
        return [
            self._verb(pattern, groups, radicals)
            for (pattern, groups), radicals in self._verbs.match(stem)
            if is_regular(pattern, radicals)
        ]

    def _verb(self, pattern: VerbPattern, groups: frozenset[str], radicals: Radicals) -> StemGuess:
        root, cost = self._root(pattern.root, radicals)
        shape = unvowelled(pattern.perfect)
        lemma = unvowelled(seat_hamza(fill(pattern.perfect, radicals))) if "ء" in radicals else fill(shape, radicals)
        entry = Entry(lemma, "VERB", root=root, pattern=shape, status="guess")
        # Verbs are a smaller and slower-growing class than nouns, and the weak ones smaller still.
        cost += 1.0 + (pattern.shape != "sound") + 2.0 * (pattern.form in ("IX", "QIV"))
        return StemGuess(entry, ACTIVE, cost, f"pattern {shape}", groups)

    def _root(self, template: str, radicals: Radicals) -> tuple[str, float]:
        """A root and its cost. Where a pattern hides a weak letter, the lexicon's roots say which it is."""
        root = fill(template, radicals)
        options = (root, root.replace("و", "ي"), root.replace("ي", "و"), root[:-1] + "ي" if root[-1] == "ء" else root)
        for option in options if "و" in root or "ي" in root or "ء" in root else options[:1]:
            if option in self._snapshot.roots:
                return option, DERIVED_COST + 1.5 * (len(root) > 3)
        return root, DERIVED_COST + LETTER_COST * (len(root) - 1)

    def _known(self, lemma: str) -> Entry | None:
        """The commonest noun, adjective or name with this lemma. Learned entries vouch for nothing."""
        key = fold(lemma)
        best = None
        for stem_key in (key, key[:-1]) if lemma.endswith("ة") else (key,):
            self._asked.keys.append(stem_key)
            if stem_key in self._snapshot.stem_keys:
                for entry, _ in self._snapshot.stems(stem_key):
                    usable = entry.pos in ("NOUN", "ADJ", "PROPN") and entry.status != "learned"
                    if (
                        usable
                        and fold(unvowelled(entry.lemma)) == key
                        and (not best or entry.commonness > best.commonness)
                    ):
                        best = entry
        return best


@cache
def likely_endings(frame: Frame, classes: int) -> tuple[Ending, ...]:
    likely = (ending for ending in frame.endings if ending.cost <= RARE and not classes & ~ending.takes)
    return () if frame.merged else tuple(e for e in likely if e.type in ("noun", "verb") and e.group != "short")


def _singulars(pattern: NounPattern, radicals: Radicals) -> list[str]:
    return [_seat_unvowelled(fill(singular, radicals)) for singular in pattern.singulars]


def _seat_unvowelled(word: str) -> str:
    return "أ" + word[1:] if word.startswith("ء") else word
