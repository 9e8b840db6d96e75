"""Shows that tagging one line takes time in proportion to its length, whatever the line is made of.

    python benchmarks/long_lines.py [--bytes 1000000] [--rules-only] [KIND ...]

Each kind is tagged and written as CoNLL-U at a quarter of the size and at the whole. Linear growth is 4 or less,
quadratic 16.
"""

import argparse
import random
import sys
import time

import lexacq

#: Growth above this fails, unless the line takes too little time to measure.
MOST_GROWTH, MEASURABLE_SECONDS = 8, 0.5
LETTERS = "ابتثجحخدذرزسشصضطظعغفقكلمنهويةءأ"
REPEATED = {
    "one-letter": "ب",
    "words-unspaced": "وقالالوزيرإنالمفاوضات",
    "clitics": "وبال",
    "vowelled": "كَتَبَ",
    "marks": "\N{ARABIC FATHA}",
    "mixed-marks": "\N{ARABIC SHADDA}\N{ARABIC FATHA}",
    "tatweel": "\N{ARABIC TATWEEL}",
    "presentation-forms": "ﺍﻟﺴﻼﻡ",
    "bidi": "ب\N{RIGHT-TO-LEFT MARK}",
    "digits": "1",
    "latin": "a",
    "latin-dots": "a.",
    "scripts": "aب1",
    "url": "www.",
    "at-signs": "a@",
    "emoji": "😀",
    "stops": "؟",
    "brackets": "(",
    "spaces": " ",
    "words": "قال الوزير ذلك ",
    "names": "السيد محمد بن ",
    "idioms": "وزير الخارجية ",
    "abbreviations": "د.",
}
KINDS = [*REPEATED, "random-letters"]


def line(kind: str, size: int) -> str:
    if kind == "random-letters":
        return "".join(random.Random(size).choices(LETTERS, k=size // 2))
    return "ب" + REPEATED[kind] * (size // len(REPEATED[kind].encode()))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("kinds", nargs="*", metavar="KIND", help=", ".join(KINDS))
    parser.add_argument("--bytes", type=int, default=1_000_000)
    parser.add_argument("--rules-only", action="store_true")
    options = parser.parse_args()
    tagger = lexacq.Tagger(rules_only=options.rules_only)

    def seconds(text: str) -> float:
        start = time.process_time()
        tagger.tag(text, lang="ar").to_conllu()
        return time.process_time() - start

    seconds(REPEATED["words"])
    print(f"| Kind | CPU seconds for a quarter | For {options.bytes:,} bytes | Growth |\n|---|---|---|---|")
    failed = []
    for kind in options.kinds or KINDS:
        part, whole = (seconds(line(kind, size)) for size in (options.bytes // 4, options.bytes))
        print(f"| {kind} | {part:.2f} | {whole:.2f} | {whole / part:.1f} |", flush=True)
        if whole > max(MOST_GROWTH * part, MEASURABLE_SECONDS):
            failed.append(kind)
    if failed:
        sys.exit(f"worse than linear: {', '.join(failed)}")


if __name__ == "__main__":
    main()
