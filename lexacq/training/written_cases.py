"""Model-written cases, for verbs whose every common form is spelt like another verb's, so that no count can help."""

from collections.abc import Iterator
from pathlib import Path

from lexacq.arabic.grammar.tables import read_rows
from lexacq.arabic.script.vowels import outline
from lexacq.arabic.tokenizer.tokens import TOKEN
from lexacq.tagging.analysis import Analysis
from lexacq.training.cases import Case

#: They are few, so each is shown so many times.
REPEATS = 5


def written_cases(analysis: Analysis, repeats: int = REPEATS) -> Iterator[Case]:
    for row in read_rows([Path(__file__).parent], "verbs-in-context.tsv", "lemma sentence"):
        before, _, rest = row["sentence"].partition("*")
        tokens, at = TOKEN.findall(before + rest), len(TOKEN.findall(before))
        verbs = [r for r in analysis.readings(tokens[at]).readings if r.pos == "VERB" and not r.is_guess]
        like = next((verb for verb in verbs if outline(verb.lemma) == outline(row["lemma"])), None)
        if like:  # a user's seed may lack it
            yield from [Case(tokens, at, like, False, "VERB", like.lemma)] * repeats
