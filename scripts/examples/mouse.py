"""Gut bacteria of mice on two diets: reads by taxon in each sample, and a sample sheet."""

import warnings
from collections import defaultdict

import packages
from table import Node, Table

_RANKS = ("superkingdom", "phylum", "class", "order", "family", "genus")
_DIETS = {"BK": "low-fat", "Western": "Western"}


def derive() -> Table:
    """Sums each OTU's reads onto its lowest named taxon."""
    study = _read()
    counts, taxa, facts = study.assayData["counts"], study.featureData.data, study.phenoData.data
    sheet = [
        (f"{mouse}-d{day:02.0f}", _DIETS[diet], mouse, f"{day:.0f}")
        for mouse, day, diet in zip(facts["mouseID"], facts["relativeTime"], facts["diet"], strict=True)
    ]
    order = sorted(range(len(sheet)), key=lambda at: (int(sheet[at][2].removeprefix("PM")), int(sheet[at][3])))

    reads: dict[tuple[str, ...], list[float]] = defaultdict(lambda: [0.0] * len(order))
    for row, lineage in zip(counts.values, zip(*(taxa[rank] for rank in _RANKS), strict=True), strict=True):
        path = tuple(name for name in lineage if name != "NA")
        for depth in range(1, len(path)):
            reads.setdefault(path[:depth], [0.0] * len(order))
        reads[path] = [total + row[at] for total, at in zip(reads[path], order, strict=True)]
    nodes = [Node("/".join(path), "/".join(path[:-1]), _label(path[-1]), reads[path]) for path in sorted(reads)]
    rows = [("sample", "diet", "mouse", "day"), *(sheet[at] for at in order)]
    return Table(nodes, [row[0] for row in rows[1:]], sheet=rows)


def _label(name: str) -> str:
    return name.replace("IncertaeSedis", " incertae sedis").replace("_", " ")


def _read():
    import rdata  # Only this example needs it.

    # The study's data frames have no row names that the converter accepts, so they stay as plain columns.
    constructors = {name: make for name, make in rdata.conversion.DEFAULT_CLASS_MAP.items() if name != "data.frame"}
    with packages.debian("r-bioc-metagenomeseq=1.40.0-1") as files, warnings.catch_warnings():
        warnings.simplefilter("ignore")
        return rdata.read_rda(next(files.rglob("mouseData.rda")), constructor_dict=constructors)["mouseData"]
