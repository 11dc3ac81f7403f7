"""US federal receipts by source and account, in dollars."""

import json
from collections import Counter, defaultdict

import packages
from table import Node, Table

# The source is the budget for 2016, so the years after 2014 are estimates.
_YEARS = ("2014", "2004", "1994", "1984", "1974", "1964")
_ROOT = ("receipts", "Federal receipts")
_DOLLARS_A_UNIT = 1000

_Path = tuple[tuple[str, str], ...]


def derive() -> Table:
    """An account that is net negative in a year (refunds, mostly) counts 0 in that year."""
    paths: dict[str, _Path] = {}
    dollars: dict[str, Counter[str]] = defaultdict(Counter)
    for row in json.loads(packages.npm("vega-datasets@3.3.1", "data/budget.json")):
        # An account that several agencies collect has a row for each, and its name may differ between them.
        path = _path(row)
        account, _ = path[-1]
        paths.setdefault(account, path)
        dollars[account].update({year: int(row[year].replace(",", "")) * _DOLLARS_A_UNIT for year in _YEARS})
    nodes: dict[str, Node] = {}
    for account, path in paths.items():
        if max(dollars[account].values()) > 0:
            parent = ""
            for node, label in path:
                nodes.setdefault(node, Node(node, parent, label, [max(dollars[node][year], 0) for year in _YEARS]))
                parent = node
    return Table(list(nodes.values()), _YEARS)


def _path(row: dict[str, str]) -> _Path:
    """The ids and labels from the root down to a row's account."""
    category = str(row["Source Category Code"])
    path = [_ROOT, (category, row["Source category name"])]
    # A category that is not divided has one subcategory, numbered 0 or named like itself.
    if row["Source subcategory"] and row["Source subcategory name"] != row["Source category name"]:
        path.append((f"{category}-{row['Source subcategory']:02}", row["Source subcategory name"]))
    return (*path, (f"{path[-1][0]}-{row['Account code']:06}", row["Account name"]))
