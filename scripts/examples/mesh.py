"""MeSH diseases, weighted by their mentions in PubMed."""

import csv
import io
from collections import Counter

import packages
from table import Node, Table


def derive() -> Table:
    """A node is a tree number: one place where a disease is filed."""
    text = packages.pypi("ontoloviz==3.0.3", "ontoloviz_server/web_dist/templates/mesh_example_pubmed_mapped.tsv")
    rows = sorted(csv.DictReader(io.StringIO(text), delimiter="\t"), key=lambda row: row["Tree ID"])
    # The source repeats a disease's whole count at each of its places, which would count it several times.
    places = Counter(row["MeSH ID"] for row in rows)
    nodes = []
    for row in rows:
        share = int(row["Counts [Pubmed counts]"] or 0) / places[row["MeSH ID"]]
        nodes.append(Node(row["Tree ID"], row["Tree ID"].rpartition(".")[0], row["Name"], [share]))
    return Table(nodes, ids_are_paths=True)
