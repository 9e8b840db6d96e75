"""Sets a family's evidence beside the seed: what each spelling may be, and what can be said of each lemma."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache, partial

from lexacq.arabic.entries import NEWS
from lexacq.arabic.grammar import Grammar
from lexacq.arabic.morphology.token_analyser import TokenAnalyser
from lexacq.arabic.script.letters import unvowelled
from lexacq.arabic.snapshot import Snapshot
from lexacq.learner.derivation.deriver import Deriver
from lexacq.learner.features import Judge
from lexacq.learner.words.analyses import FormAnalyser
from lexacq.learner.words.features import WORD_FEATURES
from lexacq.learner.words.forms import Form
from lexacq.learner.words.hypotheses import Hypothesis, Member
from lexacq.learner.words.lemmas import UNDERIVED, Dictionary, Lemma
from lexacq.learner.words.slip_features import SLIP_FEATURES
from lexacq.learner.words.slips import Slips
from lexacq.nn.vectors import Vectors
from lexacq.tagging.context.spellings import Spellings
from lexacq.tagging.tagger import SLIPS_FILE, SPELLINGS_FILE, VECTORS_FILE, WORD_LEARNER_FILE, weights_file

#: The parts of the word learner's file of weights.
WORD_PART, SLIP_PART = "word", "slip"

_FEMININES = ("feminine", "feminine-dual")


@dataclass(frozen=True, slots=True)
class Judges:
    """Training fits the one for slips first, and leaves the other out meanwhile."""

    slip: Judge[Form] | None
    word: Judge[Hypothesis] | None

    @classmethod
    def load(cls, folder: str | None) -> "Judges":
        path = weights_file(WORD_LEARNER_FILE, folder)
        return cls(Judge.load(path, SLIP_FEATURES, SLIP_PART), Judge.load(path, WORD_FEATURES, WORD_PART))


class Weigher:
    def __init__(self, grammar: Grammar, snapshot: Snapshot, rules_only: bool, folder: str | None) -> None:
        self.reader = TokenAnalyser(grammar, snapshot)
        self.deriver = Deriver(grammar, snapshot)
        self.forms = FormAnalyser(self.reader)
        self._slips = spellings = None
        if not rules_only:
            vectors = Vectors.load(weights_file(VECTORS_FILE, folder))
            self._slips = Slips.load(weights_file(SLIPS_FILE, folder), grammar, self.reader, vectors)
            spellings = Spellings.load(weights_file(SPELLINGS_FILE, folder))
        self._lemma = lru_cache(maxsize=1 << 15)(partial(Lemma, Dictionary(self.reader, self.deriver, spellings)))

    def examine(self, forms: Sequence[Form]) -> None:
        """Fills in all that does not come from the evidence."""
        for form in forms:
            # Only a lemma that the evidence is linked to has all its forms in this family.
            links = form.evidence.links.split("|")
            form.analyses = [analysis for analysis in self.forms.analyses(form.spelling) if analysis.basis in links]
            form.known = next((r for r in self.reader.known(form.spelling) if r.entry.source != NEWS), None)
            form.slip = self._slips.likeliest(form.spelling) if self._slips else None
            if form.slip:
                accounts = (self.deriver.accounts(a.lemma, a.is_verb) for a in form.analyses[:2])
                form.derivation_cost = min((found[0].cost for found in accounts if found), default=UNDERIVED)

    def hypothesis(self, basis: str, members: Sequence[Member]) -> Hypothesis | None:
        """None for a singular that is only inferred from a broken plural, which would be an invented word."""
        lemma = self._lemma(_spelling(members), members[0].analysis.is_verb)
        if not lemma.has_feminine:
            members = [m for m in members if m.analysis.plural or m.analysis.ending.group not in _FEMININES]
        members = [m for m in members if not m.analysis.plural or lemma.may_have_plural(m.analysis.plural)]
        members = [member for member in members if not _is_known_noun(member)]
        is_seen = any(not analysis.plural for _, analysis in members)
        return Hypothesis(basis, lemma, members) if is_seen or (members and lemma.entry) else None


def weigh_slips(forms: Sequence[Form], judge: Judge[Form]) -> None:
    if suspects := [form for form in forms if form.slip]:
        for form, chance in zip(suspects, judge(suspects), strict=True):
            form.slip_chance = chance


def _is_known_noun(member: Member) -> bool:
    """محفظتك "your wallet" is the seed's محفظة where it stands as a noun, though a new محفظ could have that form."""
    form, analysis = member
    if not form.known or form.known.fault or not analysis.is_feminine:
        return False
    return unvowelled(form.known.lemma) == analysis.lemma + "ة" and member.noun_odds > 0


def _spelling(members: Sequence[Member]) -> str:
    """The writers' own spelling. A hamza that even a few of them write is real, except in افتعال and its kin."""
    counts: Counter[str] = Counter()
    for form, analysis in members:
        counts[analysis.lemma] += form.documents * (3 if analysis.lemma[0] in "أإآ" else 1)
    lemma = min(counts, key=lambda spelling: (-counts[spelling], spelling))
    hosts = [analysis.split.host for _, analysis in members]
    if lemma.endswith("ة") and all(host.endswith(("ه", lemma[-2] + "هات")) for host in hosts):
        return lemma[:-1] + "ه"  # بورتريه "portrait"
    base = lemma.removesuffix("ة").removesuffix("ي")
    infixed = base[1:3] == "ست" if len(base) == 7 else len(base) == 6 and (base[1] == "ن" or base[2] == "ت")
    return "ا" + lemma[1:] if lemma[0] in "أإ" and infixed and base[-2] == "ا" else lemma
