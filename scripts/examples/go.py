"""The Gene Ontology's `is_a` tree, weighted by the human genes annotated to each term."""

import sqlite3
from contextlib import closing

import packages
from table import Node, Table

# Of several parents, the one with the lowest id is kept. GO.db joins the three ontologies under `all`.
_TERMS = """
    SELECT term.go_id, coalesce(min(parent.go_id), ''), term.term
    FROM go_term AS term
    LEFT JOIN (
        SELECT * FROM go_bp_parents UNION SELECT * FROM go_cc_parents UNION SELECT * FROM go_mf_parents
    ) AS edge ON edge._id = term._id AND edge.relationship_type = 'isa'
    LEFT JOIN go_term AS parent ON parent._id = edge._parent_id
    GROUP BY term.go_id
    ORDER BY term.go_id
"""
_GENES = "SELECT go_id, count(DISTINCT _id) FROM go GROUP BY go_id"


def derive() -> Table:
    """A gene counts once for a term, however many kinds of evidence it has."""
    with packages.debian("r-bioc-go.db=3.16.0-1", "r-bioc-org.hs.eg.db=3.16.0-1") as files:
        library = files / "usr/lib/R/site-library"
        with closing(sqlite3.connect(library / "GO.db/extdata/GO.sqlite")) as ontology:
            terms = ontology.execute(_TERMS).fetchall()
        with closing(sqlite3.connect(library / "org.Hs.eg.db/extdata/org.Hs.eg.sqlite")) as annotations:
            genes = dict(annotations.execute(_GENES))
    return Table([Node(term, parent, label, [genes.get(term, 0)]) for term, parent, label in terms])
