"""WordNet's nouns, weighted by how often each sense is tagged in the SemCor corpus."""

from collections import Counter

import packages
from table import Node, Table

_HYPERNYM_POINTERS = ("@", "@i")
_NOUN = "1"


def derive() -> Table:
    """A node is a synset, labelled with its first word, with a row for each hypernym."""
    with packages.debian("wordnet-base=1:3.0-37", "wordnet-sense-index=1:3.0-37") as files:
        synsets = (files / "usr/share/wordnet/data.noun").read_text(encoding="utf-8").splitlines()
        senses = (files / "usr/share/wordnet/index.sense").read_text(encoding="utf-8").splitlines()
    uses = _uses(senses)
    # The licence at the top of the file is indented.
    return Table([row for line in synsets if not line.startswith(" ") for row in _synset(line, uses)])


def _uses(senses: list[str]) -> Counter[str]:
    uses: Counter[str] = Counter()
    for line in senses:
        key, offset, _, count = line.split()
        if key.partition("%")[2].startswith(_NOUN):
            uses[offset] += int(count)
    return uses


def _synset(line: str, uses: Counter[str]) -> list[Node]:
    """Reads: offset, file, type, word count (hex), two fields a word, pointer count, four fields a pointer."""
    offset, _, _, word_count, *rest = line.partition("|")[0].split()
    pointers = rest[2 * int(word_count, 16) + 1 :]
    hypernyms = [f"n{target}" for kind, target in zip(pointers[::4], pointers[1::4]) if kind in _HYPERNYM_POINTERS]
    return [Node(f"n{offset}", parent, rest[0].replace("_", " "), [uses[offset]]) for parent in hypernyms or [""]]
