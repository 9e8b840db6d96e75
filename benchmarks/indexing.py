"""What indexing adds to a run: one night into a new lexicon, with the search extra and as if without it.

python benchmarks/indexing.py DATA [NIGHT]
"""

import shutil
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import lexacq

#: A module that is None among the imported ones cannot be found.
INGEST = """import sys
if sys.argv.pop(1) == "without":
    sys.modules["tantivy"] = None
from lexacq.cli import main
main()"""

if __name__ == "__main__":
    night = Path(sys.argv[1], "news", f"{sys.argv[2] if sys.argv[2:] else '2015-07-21'}.jsonl.gz")
    seconds = {}
    with tempfile.TemporaryDirectory() as folder:
        seed = Path(folder, "seed.db")
        lexacq.init(seed)
        for mode in ("without", "with"):
            db = shutil.copy(seed, seed.with_name(f"{mode}.db"))
            start = time.perf_counter()
            subprocess.run(
                [sys.executable, "-c", INGEST, mode, "ingest", night, "--db", db], check=True, stdout=subprocess.DEVNULL
            )
            seconds[mode] = time.perf_counter() - start
            size = sum(path.stat().st_size for path in Path(f"{db}.index").rglob("*"))
            print(f"{mode} the index: {seconds[mode]:.1f} s, index {size / 1e6:.0f} MB")
    print(f"indexing adds {seconds['with'] / seconds['without'] - 1:.0%}")
