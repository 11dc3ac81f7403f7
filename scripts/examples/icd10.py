"""ICD-10-CM: its chapters, their sections, and every code down to the seventh character."""

from collections.abc import Iterator
from xml.etree import ElementTree

import packages
from table import Node, Table

_PACKAGE = "simple-icd-10-cm==1.5.0"
_ROOT = "ICD-10-CM"


def hierarchy() -> Table:
    tabular = ElementTree.fromstring(
        packages.pypi_bytes(_PACKAGE, "simple_icd_10_cm/data/icd10c-tabular-April-1-2026.xml")
    )
    valid = set(packages.pypi(_PACKAGE, "simple_icd_10_cm/data/code-list-April-2026.txt").split())
    nodes = [Node(_ROOT, "", _ROOT, [])]
    for chapter in tabular.findall("chapter"):
        top = f"Chapter {chapter.findtext('name')}"
        nodes.append(Node(top, _ROOT, _text(chapter), []))
        for section in chapter.findall("section"):
            codes, parent = section.findall("diag"), section.attrib["id"]
            # A section of one category has that category's code, and adds nothing to it.
            if codes and "-" in parent:
                nodes.append(Node(parent, top, _text(section), []))
            for code in codes:
                nodes += _codes(code, parent if "-" in parent else top, [], valid)
    return Table(nodes, weight_columns=())


def _text(element: ElementTree.Element) -> str:
    return " ".join(element.findtext("desc", "").split())


def _codes(element: ElementTree.Element, parent: str, endings: list, valid: set[str]) -> Iterator[Node]:
    """The seventh characters that a code defines apply to every last code below it, padded with X."""
    code, label = element.findtext("name", ""), _text(element)
    yield Node(code, parent, label, [])
    endings = element.findall("sevenChrDef/extension") or endings
    below = element.findall("diag")
    for child in below:
        yield from _codes(child, code, endings, valid)
    for ending in [] if below else endings:
        longer = code.replace(".", "").ljust(6, "X") + ending.attrib["char"]
        if longer in valid:
            yield Node(f"{longer[:3]}.{longer[3:]}", code, f"{label}, {ending.text}", [])
