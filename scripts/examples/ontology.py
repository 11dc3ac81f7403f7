"""The OBO file that a bundled ontology is written as."""

from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from table import write_gzipped


class Term(NamedTuple):
    id: str
    label: str
    parents: Sequence[str]
    old_ids: Sequence[str] = ()
    """The ids that were merged into it, or that it replaces."""


class Ontology(NamedTuple):
    release: str
    terms: Sequence[Term]

    def write(self, path: Path) -> None:
        lines = ["format-version: 1.2", f"data-version: {self.release}"]
        for term in self.terms:
            name = "".join(f"\\{letter}" if letter in "\\!{" else letter for letter in term.label)
            lines += ["", "[Term]", f"id: {term.id}", f"name: {name}"]
            lines += [f"alt_id: {old}" for old in term.old_ids] + [f"is_a: {parent}" for parent in term.parents]
        write_gzipped(path, "\n".join(lines) + "\n")
