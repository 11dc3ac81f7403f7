"""The Mondo Disease Ontology, as the CELLxGENE ontology guide holds it."""

import json
import subprocess
from collections import defaultdict

import packages
from ontology import Ontology, Term

_RELEASE = "2026-05-05"


def hierarchy() -> Ontology:
    """The package lists each term's ancestors with their distances, so its parents are those at 1."""
    member = f"cellxgene_ontology_guide/data/MONDO-ontology-v{_RELEASE}.json.zst"
    packed = packages.pypi_bytes("cellxgene-ontology-guide==1.11.1", member)
    entries = json.loads(subprocess.run(["zstd", "-d"], input=packed, capture_output=True, check=True).stdout)
    current = {term: entry for term, entry in sorted(entries.items()) if not entry["deprecated"]}
    old_ids = defaultdict(list)
    for term in sorted(entries.keys() - current.keys()):
        old_ids[entries[term].get("replaced_by")].append(term)

    def parents(entry: dict) -> list[str]:
        return sorted(above for above, levels in entry["ancestors"].items() if levels == 1 and above in current)

    terms = [Term(term, entry["label"], parents(entry), old_ids[term]) for term, entry in current.items()]
    return Ontology(_RELEASE, terms)
