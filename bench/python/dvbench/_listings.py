"""Graphs, rows and matrices as plain lists. The library applies the rules for files to those."""
from __future__ import annotations

import dataclasses
import itertools
import sys
from typing import Any, Hashable, Iterable, Mapping, Optional, Sequence

from . import _core
from ._calls import Error, optional_module
from ._names import is_missing, names_of, text_of

Columns = list[tuple[str, list[str]]]

MOST_ATTRIBUTES = 64


@dataclasses.dataclass
class Listing:
    source: str  # what messages call it
    routers: int
    names: dict[Hashable, str]  # empty if routers are called by number
    starts: list[int]
    ends: list[int]
    of_links: Columns
    directed: Optional[bool]  # None if unstated, as in an edge list
    of_routers: Columns = dataclasses.field(default_factory=list)

    def compiled(self) -> _core.Listing:
        return _core.Listing(self.source, self.routers, list(self.names.values()), self.of_routers,
                             self.starts, self.ends, self.of_links, self.directed)


def is_instance(value: object, module: str, name: str) -> bool:
    """Imports nothing: if the module is not loaded, the value is none of its."""
    return isinstance(value, getattr(sys.modules.get(module), name, ()))


def texts_of(values: Iterable[Any]) -> list[str]:
    return [text_of(value) for value in values]


def is_cost(title: object, weight: object) -> bool:
    return title == weight or str(title).lower() in ("weight", "cost", "metric")


def columns_of(attributes: Sequence[Mapping[Any, Any]], weight: object) -> Columns:
    keys = list(dict.fromkeys(itertools.chain.from_iterable(attributes)))
    # Each key takes a column, so a great many are cut down, the likely costs last of all.
    keys.sort(key=lambda key: not is_cost(key, weight))
    return [(text_of(key), texts_of([each.get(key) for each in attributes]))
            for key in keys[:MOST_ATTRIBUTES]]


def between_nodes(source: str, nodes: Iterable[Hashable], starts: Iterable[Hashable],
                  ends: Iterable[Hashable], of_links: Columns, directed: Optional[bool]) -> Listing:
    names = names_of(nodes)
    index = {node: number for number, node in enumerate(names)}
    return Listing(source, len(names), names, [index[node] for node in starts],
                   [index[node] for node in ends], of_links, directed)


def description_of(value: Any) -> str:
    """NetworkX's layouts give a position as a pair or an array."""
    is_pair = isinstance(value, (tuple, list)) or is_instance(value, "numpy", "ndarray")
    return ",".join(texts_of(value)) if is_pair else text_of(value)


def of_graph(graph: Any, weight: Any) -> Listing:
    if not is_instance(graph, "networkx", "Graph"):
        raise Error(f"expected a NetworkX graph, not {type(graph).__name__}; for rows or a "
                    "DataFrame use Network.from_edges()")
    links = list(iter(graph.edges(data=True)))  # a view's len() would go through it again
    if callable(weight):
        of_links = [("weight", texts_of(weight(*link) for link in links))]
    else:
        of_links = [] if weight is None else columns_of([link[2] for link in links], weight)
    listing = between_nodes("the graph", graph, (link[0] for link in links),
                            (link[1] for link in links), of_links, graph.is_directed())
    attributes = [own for _, own in graph.nodes(data=True)]
    listing.of_routers = [(key, [description_of(own.get(key)) for own in attributes])
                          for key in dict.fromkeys(itertools.chain.from_iterable(attributes))
                          if isinstance(key, str) and _core.describes_router(text_of(key))]
    return listing


def of_ends(starts: list[Any], ends: list[Any], of_links: Columns) -> Listing:
    try:
        nodes = dict.fromkeys(itertools.chain(starts, ends))
    except TypeError as error:
        raise Error(f"the rows: a router must be hashable ({error})") from None
    if any(map(is_missing, nodes)):
        number = next(number for number, row in enumerate(zip(starts, ends))
                      if any(map(is_missing, row)))
        raise Error(f"row {number}: a router's name is missing; drop the row or fill it in")
    return between_nodes("the rows", nodes, starts, ends, of_links, None)


def values_of(column: Any) -> list[Any]:
    """Of a DataFrame's column, with None for each kind of missing value."""
    # As a double, a single-precision 0.1 would be 0.10000000149.
    values = column.astype(str).astype(float) if column.dtype == "float32" else column
    return [None if missing else value
            for value, missing in zip(values.tolist(), column.isna().tolist())]


def end_columns(titles: list[Any], source: Any, target: Any, weight: Any) -> Sequence[int]:
    if (source is None) != (target is None):
        raise Error("source= and target= go together; give both or neither")
    for keyword, title in (("source", source), ("target", target)):
        if title is not None and title not in titles:
            raise Error(f"{keyword}=: there is no column {title!r}; there are {titles}")
    if source is not None:
        if source == target:
            raise Error("source= and target= name the same column; give the two ends of a link")
        return titles.index(source), titles.index(target)
    others = [number for number, title in enumerate(titles) if not is_cost(title, weight)]
    if len(others) < 2:
        raise Error("a table of links needs a column for each end")
    return _core.end_columns(texts_of(titles)) or others[:2]


def of_table(titles: list[Any], columns: list[list[Any]], source: Any, target: Any,
             weight: Any) -> Listing:
    start, end = end_columns(titles, source, target, weight)
    if weight == "weight" and titles == list(range(len(titles))) and len(titles) > 2:
        titles = [*titles[:2], "weight", *titles[3:]]  # they are untitled: A, B, cost
    of_links = [(text_of(title), texts_of(columns[number])) for number, title in enumerate(titles)
                if number not in (start, end) and weight is not None]
    return of_ends(columns[start], columns[end], of_links)


def is_collection(value: object) -> bool:
    if is_instance(value, "numpy", "ndarray"):
        return bool(getattr(value, "ndim"))
    return isinstance(value, Iterable) and not isinstance(value, (str, bytes))


def of_tuples(rows: list[Any], weight: Any) -> Listing:
    starts, ends, attributes = [], [], []
    for number, row in enumerate(rows):
        cells = list(row) if is_collection(row) and not isinstance(row, Mapping) else []
        if len(cells) not in (2, 3):
            raise Error(f"row {number}: expected (a, b), (a, b, cost) or (a, b, attributes), not "
                        f"{row!r:.60}")
        starts.append(cells[0])
        ends.append(cells[1])
        rest = cells[2] if len(cells) == 3 else {}
        attributes.append(rest if isinstance(rest, Mapping) else {"weight": rest})
    return of_ends(starts, ends, [] if weight is None else columns_of(attributes, weight))


def of_rows(rows: Any, source: Any, target: Any, weight: Any) -> Listing:
    if callable(weight):
        raise Error("weight= takes the name of a column here, not a function")
    if is_instance(rows, "pandas", "DataFrame"):
        columns = [values_of(column) for _, column in rows.items()]
        return of_table(list(rows.columns), columns, source, target, weight)
    if is_instance(rows, "networkx", "Graph"):
        raise Error("expected rows, not a graph; use Network.from_networkx()")
    if isinstance(rows, Mapping):  # as {(a, b): cost} and a graph's edges are
        rows = [(*ends[:2], cost) if isinstance(ends, tuple) else ends
                for ends, cost in rows.items()]
    if not is_collection(rows):
        raise Error(f"expected rows such as [(a, b, cost)] or a DataFrame, not "
                    f"{type(rows).__name__}; for a file use Network.read()")
    rows = list(rows)
    if len(rows) > 1 and all(isinstance(row, (list, tuple)) for row in rows) and (
            _core.is_header(texts_of(rows[0]))):
        rows = [dict(zip(rows[0], row)) for row in rows[1:] if row]  # as from csv.reader
    if rows and all(isinstance(row, Mapping) for row in rows):
        titles = list(dict.fromkeys(itertools.chain.from_iterable(rows)))
        columns = [[row.get(title) for row in rows] for title in titles]
        return of_table(titles, columns, source, target, weight)
    if source is not None or target is not None:
        raise Error("source= and target= name columns, and these rows have no titles")
    return of_tuples(rows, weight)


def of_matrix(matrix: Any) -> Listing:
    optional_module("scipy", "from_scipy()")
    sparse = optional_module("scipy.sparse", "from_scipy()")
    is_dense = is_instance(matrix, "numpy", "ndarray")
    if not is_dense and not sparse.issparse(matrix):
        raise Error(f"expected a SciPy sparse matrix or a NumPy array, not {type(matrix).__name__}")
    if len(matrix.shape) != 2 or matrix.shape[0] != matrix.shape[1]:
        raise Error(f"the matrix has the shape {matrix.shape}; a network has a row and a column "
                    "for each router")
    if matrix.dtype.kind not in "biuf":
        raise Error(f"a matrix of {matrix.dtype} holds no costs; give a real or a Boolean one")
    entries = sparse.coo_matrix(matrix, copy=True)
    entries.sum_duplicates()
    if is_dense:
        entries.data[entries.data == float("inf")] = 0
    if is_dense or matrix.dtype.kind == "b" or matrix.format in ("bsr", "dia"):
        entries.eliminate_zeros()  # these store zeros that are no links
    costs = entries.data.astype(str).tolist()
    return Listing("the matrix", matrix.shape[0], {}, entries.row.tolist(), entries.col.tolist(),
                   [] if matrix.dtype.kind == "b" else [("weight", costs)], True)
