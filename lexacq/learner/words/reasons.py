"""Tells a lexicographer the two or three facts that decided a word."""

from collections.abc import Iterator, Sequence

from lexacq.learner.derivation.accounts import PATTERN, Account
from lexacq.learner.words import votes as v
from lexacq.learner.words.forms import KNOWN, Form
from lexacq.learner.words.hypotheses import Hypothesis

FORMS_SHOWN = 4
#: A doubt is named from this share or probability on.
WORTH_NAMING = 0.35


def reason(word: Hypothesis, account: Account | None, forms: Sequence[Form], is_doubted: bool) -> str:
    """How it is made, the forms that were seen, and then its contexts or the strongest doubt."""
    shown = "، ".join(form.spelling for form in forms[:FORMS_SHOWN])
    seen = f"{len(forms)} form{'s' * (len(forms) > 1)} ({shown})"
    doubt = max(_doubts(word), default=(0.0, ""))
    last = f"but {doubt[1]}" if is_doubted and doubt[0] >= WORTH_NAMING else _contexts(word)
    return "; ".join(filter(None, (_making(account), seen, last)))


def _making(account: Account | None) -> str:
    if account is None:
        return "no Arabic derivation"
    if account.base:
        return f"{account.kind} {'of' if account.is_direct else 'akin to'} {account.base.lemma}"
    kind = "" if account.kind == PATTERN else f"{account.kind}, "
    return (
        f"{kind}pattern {account.pattern} of the root {account.root}"
        if account.pattern
        else f"{kind}root {account.root}"
    )


def _contexts(word: Hypothesis) -> str:
    if not any(name.startswith(v.HIDDEN) for form in word.forms for name in form.evidence.votes):
        return ""
    kinds = ("verb",) if word.lemma.is_verb else ("noun", "adjective")
    share, kind = max((word.share(v.HIDDEN + kind), kind) for kind in kinds)
    return f"its contexts are {share:.0%} those of {kind}s and {word.share(v.HIDDEN + 'name'):.0%} those of names"


def _doubts(word: Hypothesis) -> Iterator[tuple[float, str]]:
    main = word.members[0].form
    yield word.share(v.AS_NAME), f"{word.share(v.AS_NAME):.0%} of its uses are in names"
    yield word.share(v.HIDDEN + "name"), "it stands where names do"
    if main.slip:
        yield word.mean(lambda form: form.slip_chance), f"it may be a slip for {main.slip.entry.lemma}"
    if main.known:
        yield word.share(KNOWN), f"it may be a form of {main.known.lemma}"
    if word.rivals and word.rivals[0].merit >= word.merit:
        yield WORTH_NAMING, f"its lemma may be {word.rivals[0].lemma.spelling}"
