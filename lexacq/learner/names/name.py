"""The evidence that the learner takes to be of one name."""

from collections import Counter
from dataclasses import dataclass, field

from lexacq.arabic.script.letters import name_key, without_hamza
from lexacq.learner.evidence import Evidence, documents
from lexacq.learner.names import votes as v

_BESIDE = (
    *(v.FOLLOWED, v.NEXT, v.PRECEDED, v.UNDER, v.SHORT_FOR, v.SHORTENED),
    *(v.BEFORE_NAME, v.BEFORE_NOUN, v.AFTER_NAME, v.AFTER_NOUN, v.SPILT_BEFORE, v.SPILT_AFTER, v.HALF_ENCLOSED),
)
_NONE: Counter[str] = Counter()


@dataclass(slots=True, eq=False)
class Name:
    spelling: str
    forms: list[Evidence] = field(default_factory=list)  # its own spellings
    short_forms: list[Evidence] = field(default_factory=list)
    misread: list[Evidence] = field(default_factory=list)  # cut short, or with a clitic wrongly taken off or left on
    #: Those of its own spellings, and of the misread ones as far as they tell of it.
    votes: Counter[str] = field(default_factory=Counter)
    key: str = field(init=False)
    #: For `classes.main_class` to keep its answer in, until the votes change.
    known_class: str | None = field(init=False, default=None)
    _prefixed: dict[str, Counter[str]] | None = field(init=False, default=None)

    def __post_init__(self) -> None:
        self.key = name_key(self.spelling)

    @classmethod
    def of(cls, forms: list[Evidence]) -> "Name":
        """Takes spellings with one key. A hamza counts for more than its lack."""

        def merit(form: Evidence) -> tuple[float, str]:
            care = 2 if form.form != without_hamza(form.form) else 1
            return care * (form.votes.get(v.MENTIONS, 0) + 0.1), form.form

        name = cls(max(forms, key=merit).form if len(forms) > 1 else forms[0].form, forms)
        for form in forms:
            name.votes.update(form.votes)
        return name

    @property
    def mentions(self) -> int:
        return self.votes.get(v.MENTIONS, 0)

    @property
    def evidence(self) -> list[Evidence]:
        return self.forms + self.short_forms + self.misread

    @property
    def documents(self) -> int:
        """Those in which it was found without the help of learned entries, short forms aside."""
        return documents(self.forms + self.misread, witnessing=True)

    def share(self, vote: str) -> float:
        return self.votes.get(vote, 0) / (self.votes.get(v.MENTIONS) or 1)

    def under(self, prefix: str) -> Counter[str]:
        """The votes with a prefix, by what follows it. Do not change the result."""
        if self._prefixed is None:
            self._prefixed = {}
            for vote in sorted(vote for vote in self.votes if ":" in vote[:-1]):
                kind, colon, rest = vote.partition(":")
                self._prefixed.setdefault(kind + colon, Counter())[rest] = self.votes[vote]
        return self._prefixed.get(prefix, _NONE)

    def total_under(self, prefix: str) -> int:
        """With those that the evidence no longer tells apart: see `vote_sums`."""
        return self.under(prefix).total() + self.votes.get(prefix, 0)

    def copy(self) -> "Name":
        return Name(self.spelling, [*self.forms], [*self.short_forms], [*self.misread], Counter(self.votes))

    def add_spellings(self, other: "Name") -> None:
        self.forms += other.forms
        self.short_forms += other.short_forms
        self.misread += other.misread
        self._count(other.votes)

    def add_short(self, other: "Name") -> None:
        """A short form's keywords speak for the class of the whole, and its Latin spelling may be all there is."""
        self.short_forms += other.forms + other.short_forms
        self.misread += other.misread
        self._count({vote: count for vote, count in other.votes.items() if vote.startswith((v.KEYWORD, v.HINT))})

    def add_misread(self, other: "Name") -> None:
        """What stood beside a misread form stood inside the name, and says nothing of its ends."""
        self.misread += other.forms + other.misread
        self.short_forms += other.short_forms
        self._count({vote: count for vote, count in other.votes.items() if not vote.startswith(_BESIDE)})

    def _count(self, votes: dict[str, int]) -> None:
        self.votes.update(votes)
        self._prefixed = self.known_class = None


class Family:
    """The names of one family of evidence, as they are joined. A key goes on leading to the name that took it over."""

    def __init__(self, forms: list[Evidence]) -> None:
        by_key: dict[str, list[Evidence]] = {}
        for form in sorted(forms, key=lambda form: form.form):
            by_key.setdefault(name_key(form.form), []).append(form)
        self._by_key = {key: Name.of(own) for key, own in by_key.items()}
        self._names = dict.fromkeys(self._by_key.values())
        self._heirs: dict[Name, Name] = {}

    def names(self) -> list[Name]:
        """The most mentioned first."""
        return sorted(self._names, key=lambda name: (-name.mentions, name.key))

    def __len__(self) -> int:
        return len(self._names)

    def find(self, text: str) -> Name | None:
        name = self._by_key.get(name_key(text))
        while name in self._heirs:
            name = self._heirs[name]
        return name

    def find_or_add(self, text: str) -> Name:
        """A spelling that was never found whole has only misread evidence."""
        if (name := self.find(text)) is None:
            name = self._by_key[name_key(text)] = Name(text)
            self._names[name] = None
        return name

    def drop(self, name: Name, heir: Name) -> None:
        del self._names[name]
        self._heirs[name] = heir
