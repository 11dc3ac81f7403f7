#!/usr/bin/env python3
"""Derives the hierarchies that the page fetches for bare codes, which www/examples/hierarchies.json lists.

Needs pip, zstd and the apt-get of Debian 12.
"""

from pathlib import Path

import go
import icd10
import mondo

FILES = {"go-2022-07-01.obo.gz": go, "icd-10-cm-2026-04-01.csv.gz": icd10, "mondo-2026-05-05.obo.gz": mondo}
FOLDER = Path(__file__).resolve().parents[2] / "www" / "examples"

if __name__ == "__main__":
    for name, source in FILES.items():
        source.hierarchy().write(FOLDER / name)
        print(f"{name}: {(FOLDER / name).stat().st_size:,} bytes")
