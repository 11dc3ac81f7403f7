"""The Gene Ontology's `is_a` graph: alone, and weighted by the human genes annotated to each term."""

import sqlite3
from collections import defaultdict
from contextlib import closing

import packages
from ontology import Ontology, Term
from table import Node, Table

_LIBRARY = "usr/lib/R/site-library"
_TERMS = "SELECT go_id, term FROM go_term ORDER BY go_id"
# The parent with the lowest id comes first. GO.db joins the three ontologies under `all`.
_PARENTS = """
    SELECT term.go_id, parent.go_id
    FROM (SELECT * FROM go_bp_parents UNION SELECT * FROM go_cc_parents UNION SELECT * FROM go_mf_parents) AS edge
    JOIN go_term AS term ON term._id = edge._id
    JOIN go_term AS parent ON parent._id = edge._parent_id
    WHERE edge.relationship_type = 'isa'
    ORDER BY parent.go_id
"""
_OLD_IDS = "SELECT go_id, secondary FROM go_synonym JOIN go_term USING (_id) WHERE secondary NOT NULL ORDER BY 2"
_GENES = "SELECT go_id, count(DISTINCT _id) FROM go GROUP BY go_id"


def hierarchy() -> Ontology:
    with packages.debian("r-bioc-go.db=3.16.0-1") as files:
        with closing(sqlite3.connect(files / _LIBRARY / "GO.db/extdata/GO.sqlite")) as database:
            parents, old_ids = _grouped(database.execute(_PARENTS)), _grouped(database.execute(_OLD_IDS))
            terms = [Term(term, label, parents[term], old_ids[term]) for term, label in database.execute(_TERMS)]
    return Ontology("2022-07-01", terms)


def derive() -> Table:
    """A gene counts once for a term, however many kinds of evidence it has."""
    with packages.debian("r-bioc-org.hs.eg.db=3.16.0-1") as files:
        with closing(sqlite3.connect(files / _LIBRARY / "org.Hs.eg.db/extdata/org.Hs.eg.sqlite")) as annotations:
            genes = dict(annotations.execute(_GENES))
    edges = ((term, parent) for term in hierarchy().terms for parent in term.parents or [""])
    return Table([Node(term.id, parent, term.label, [genes.get(term.id, 0)]) for term, parent in edges])


def _grouped(pairs: sqlite3.Cursor) -> dict[str, list[str]]:
    groups = defaultdict(list)
    for key, value in pairs:
        groups[key].append(value)
    return groups
