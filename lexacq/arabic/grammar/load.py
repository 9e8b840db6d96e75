"""Gathers the rule files into one grammar."""

import hashlib
import os
from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path

from lexacq.arabic.entries import Entry
from lexacq.arabic.grammar import affixes, clitics, corrections, lasting_names, patterns, phrases, word_lists, words
from lexacq.arabic.grammar.clitics import Clitic, Contraction, Rewrite, RunTogether
from lexacq.arabic.grammar.tables import read_bytes, read_rows
from lexacq.arabic.script.letters import spelling
from lexacq.arabic.script.vowels import outline
from lexacq.errors import LexacqError
from lexacq.resources import data_folder
from lexacq.settings_file import settings_file


@dataclass(frozen=True, eq=False)
class Grammar:
    clitics: tuple[Clitic, ...]
    start_rewrites: tuple[Rewrite, ...]
    end_rewrites: tuple[Rewrite, ...]
    contractions: tuple[Contraction, ...]
    run_together: tuple[RunTogether, ...]
    undesired: frozenset[tuple[str, str]]
    endings: tuple[affixes.Ending, ...]
    name_ending: affixes.Ending  # that of a name, which has no affixes
    rule_a: tuple[affixes.AffixRule, ...]
    rule_b: tuple[affixes.AffixRule, ...]
    noun_patterns: tuple[patterns.NounPattern, ...]
    verb_patterns: tuple[patterns.VerbPattern, ...]
    derivatives: tuple[patterns.Derivatives, ...]
    keywords: dict[str, phrases.Keyword]
    phrase_rules: dict[str, phrases.PhraseRule]
    abbreviations: frozenset[str]
    feminine: frozenset[str]  # the outlines of feminine nouns that lack ة
    lists: word_lists.WordLists
    confusable_letters: dict[str, list[str]]
    nationalities: dict[str, str]  # the key of a spelling, and that of the seed's
    rare_readings: frozenset[tuple[str, str]]
    corrections: tuple[corrections.Correction, ...]
    particles: tuple[Entry, ...]
    idioms: tuple[Entry, ...]
    user_entries: tuple[Entry, ...]  # the closed-class words and idioms of the user's folder
    user_names: tuple[Entry, ...]  # its lasting names; the built-in ones are read only to make a seed
    digest: str  # changes with any rule file, so that caches know when they are stale
    user_folder: Path | None


def load_grammar(rules: str | os.PathLike[str] | None = None) -> Grammar:
    """The built-in rules, extended by files of the same names in the folder `rules` (default `$LEXACQ_RULES`)."""
    rules = rules or os.environ.get("LEXACQ_RULES") or settings_file().path("rules")
    folders = (data_folder("rules"), data_folder("patterns"))
    user_folder = Path(rules).resolve() if rules else None
    if user_folder:
        _check_user_folder(user_folder, {path.name for folder in folders for path in folder.glob("*.tsv")})
    # The user's rows come first, so that they win where only one row can.
    everywhere = (user_folder, *folders) if user_folder else folders
    digest = hashlib.sha256()
    for folder in everywhere:
        for path in sorted(folder.glob("*.tsv")):
            digest.update(path.name.encode() + read_bytes(path))
    return _read(everywhere, user_folder, digest.hexdigest()[:16])


def _check_user_folder(folder: Path, names: set[str]) -> None:
    if not folder.is_dir():
        raise LexacqError(f"{folder}: no such folder of rules")
    for path in folder.glob("*.tsv"):
        if path.name not in names:
            raise LexacqError(f"{path}: not the name of a rule file; use one of {', '.join(sorted(names))}")


@lru_cache(maxsize=4)
def _read(folders: tuple[Path, ...], user_folder: Path | None, digest: str) -> Grammar:
    endings = affixes.read_endings(folders)
    all_clitics = clitics.read_clitics(folders)
    verb_patterns = patterns.read_verb_patterns(folders)
    groups = dict.fromkeys(ending.group for ending in endings)
    own, built_in = folders[:-2], folders[-2:]
    return Grammar(
        clitics=all_clitics,
        start_rewrites=clitics.read_rewrites(folders, "start"),
        end_rewrites=clitics.read_rewrites(folders, "end"),
        contractions=clitics.read_contractions(folders, all_clitics),
        run_together=clitics.read_run_together(folders),
        undesired=clitics.read_undesired(folders),
        endings=endings,
        name_ending=next(ending for ending in endings if ending.group == "name"),
        rule_a=affixes.read_affix_rules(folders, "affix-rule-a.tsv"),
        rule_b=affixes.read_affix_rules(folders, "affix-rule-b.tsv"),
        noun_patterns=patterns.read_noun_patterns(folders),
        verb_patterns=verb_patterns,
        derivatives=patterns.read_derivatives(folders, verb_patterns),
        keywords=phrases.read_keywords(folders),
        phrase_rules=phrases.read_phrase_rules(folders),
        abbreviations=frozenset(
            spelling(row["word"]).rstrip(".") for row in read_rows(folders, "abbreviations.tsv", "word gloss")
        ),
        feminine=frozenset(outline(row.arabic("lemma")) for row in read_rows(folders, "feminine.tsv", "lemma gloss")),
        lists=word_lists.read_word_lists(folders),
        confusable_letters=word_lists.read_confusable_letters(folders),
        nationalities=word_lists.read_nationalities(folders),
        rare_readings=word_lists.read_rare_readings(folders),
        corrections=tuple(corrections.read_corrections(folders[::-1])),
        particles=tuple(words.read_particles(built_in, groups)),
        idioms=tuple(words.read_idioms(built_in)),
        user_entries=(*words.read_particles(own, groups), *words.read_idioms(own)),
        user_names=tuple(lasting_names.read_lasting_names(own)),
        digest=digest,
        user_folder=user_folder,
    )
