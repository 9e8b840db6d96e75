"""How long the running server takes to answer, over HTTP on loopback.

    python benchmarks/serve.py DATA LEXICON

The lexicon should hold every night of DATA/news. Each query is asked once, so none is answered from memory: XQuAD's
Arabic and English questions, and headlines from the news.
"""

import gzip
import json
import random
import statistics
import subprocess
import sys
import time
from pathlib import Path

import httpx

EACH = 200


def queries(data: Path) -> dict[str, list[str]]:
    groups = {
        f"{lang} questions": [
            line.split("\t")[1] for line in (data / "search" / f"queries.{lang}.tsv").read_text("utf-8").splitlines()
        ]
        for lang in ("ar", "en")
    }
    with gzip.open(min((data / "news").glob("*.jsonl.gz")), "rt", encoding="utf-8") as night:
        groups["headlines"] = [title for line in night if (title := (json.loads(line).get("title") or "").strip())]
    return {name: random.Random(0).sample(sorted(set(texts)), EACH) for name, texts in groups.items()}


def report(name: str, times: list[float]) -> None:
    high = statistics.quantiles(times, n=20)[-1]
    print(f"{name}: median {statistics.median(times):.0f} ms, 95th percentile {high:.0f} ms")


def main(data: Path, lexicon: str) -> None:
    command = [sys.executable, "-m", "lexacq", "serve", "--db", lexicon, "--port", "0"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
        try:
            assert server.stdout
            with httpx.Client(base_url=server.stdout.readline().split()[2], trust_env=False, timeout=60) as client:
                print("documents:", client.get("/api/collection").json()["documents"])
                every = []
                for name, texts in queries(data).items():
                    times = []
                    for text in texts:
                        start = time.perf_counter()
                        client.get("/api/search", params={"q": text}).raise_for_status()
                        times.append(1000 * (time.perf_counter() - start))
                    report(name, times)
                    every += times
                report("all", every)
        finally:
            server.terminate()


if __name__ == "__main__":
    main(Path(sys.argv[1]), sys.argv[2])
