"""The running example of the paper."""

from table import Node, Table

_NODES = [
    ("r", "", 10),
    ("A", "r", 30),
    ("B", "r", 0),
    ("C", "r", 0),
    ("a1", "A", 40),
    ("a2", "A", 20),
    ("a3", "A", 20),
    ("b1", "B", 30),
    ("c0", "C", 10),
    ("c1", "c0", 10),
    ("c2", "c0", 10),
    ("c3", "c0", 10),
    ("c4", "c0", 10),
]


def derive() -> Table:
    """Each node is labelled with its id."""
    return Table([Node(name, parent, name, [weight]) for name, parent, weight in _NODES])
