"""Votes as they are stored: the usual ones by number, and any other by its name."""

from collections.abc import Mapping

from lexacq.packing import narrowed, widened

#: A vote's number is its place here, so the list may only grow at its end.
_NUMBERED = """
mentions modelled announced quoted before-name after-name before-noun after-noun after-post described unclitic
begins-with-name ends-with-name shortened plain namehood commonness asked hidden-name hidden-adjective
PER ORG LOC GEO TIME PRODUCT EVENT CATEGORY keyword:PER keyword:ORG keyword:LOC keyword:GEO keyword:TIME
keyword:PRODUCT keyword:EVENT keyword:CATEGORY under:و under:ب under:ل under:ف under:ك
name =NOUN =ADJ =VERB /NOUN /ADJ /VERB ?noun ?adjective ?verb ?name name-odds noun-odds surely-noun surely-adjective
fits meant counted beside strange long person place
uses open first last <0 <1 <2 <3 <4 <5 <6 <7 <8 <9 <10 <11 <12 <13 <14 <15
>0 >1 >2 >3 >4 >5 >6 >7 >8 >9 >10 >11 >12 >13 >14 >15
speaker hint:ORG hint:LOC hint:GEO hint:PRODUCT hint:EVENT hint:CATEGORY
sure-name he she they opens after-like after-unlike indefinite governs before-quoted
doubt spilt-before spilt-after enclosed half-enclosed located confronted after-nationality he-acts she-acts
before-post described-as-she ends-another before-topic
near:PER near:ORG near:LOC near:GEO near:PRODUCT near:EVENT beside:PER beside:ORG beside:LOC
opens:PER opens:ORG opens:LOC
""".split()  # noqa: SIM905
_NUMBERS = {name: number for number, name in enumerate(_NUMBERED)}

CodedVotes = dict[int | bytes, int]


def coded(votes: Mapping[str, int]) -> CodedVotes:
    return {_NUMBERS[name] if name in _NUMBERS else narrowed(name): count for name, count in votes.items()}


def decoded(votes: CodedVotes) -> dict[str, int]:
    return {_NUMBERED[key] if isinstance(key, int) else widened(key): count for key, count in votes.items()}
