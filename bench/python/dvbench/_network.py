"""A network, and how it joins a study's options."""
from __future__ import annotations

import functools
import os
from typing import Any, Callable, Hashable, Mapping, NamedTuple, Optional, Sequence

from . import _core, _listings
from ._calls import Error, call, optional_module, warn
from ._names import text_of
from ._options import Options, Path, encoded_format, encoded_path, plain_options, refuse_others

COSTING = ("costs", "seed", "max_memory")
SOURCES = ("nodes", "topo", "degree", "input", "input_format", "cost_attr", "no_link")


class Link(NamedTuple):
    """`cost` is what a adds to a route heard from b, and `cost_back` is the reverse."""
    a: Hashable
    b: Hashable
    cost: int
    cost_back: int


class Network:
    """Routers and the links between them. It never changes.

    Make one with generate(), read(), from_networkx(), from_edges() or from_scipy(). Each takes
    `costs=C` or `costs=(MIN, MAX)` to replace the costs, and `seed=` to decide the draw.
    """

    _compiled: _core.Network
    _options: Options  # those that made it, for a result to record
    _names: dict[Hashable, str]  # of the caller's own nodes, if it came from such
    _numbered: bool  # whether routers are 0, 1, 2 and so on
    _notes: tuple[str, ...]

    def __new__(cls, *arguments: object, **options: object) -> Network:
        raise Error("make a Network with Network.generate(), .read(), .from_networkx(), "
                    ".from_edges() or .from_scipy()")

    @classmethod
    def generate(cls, topo: str = "grid", nodes: Optional[int] = None, **options: Any) -> Network:
        """A network of a family such as "grid", "ring" or "random", with routers 0, 1, 2 and so on.

        Options: degree, costs, seed, max_memory.
        """
        refuse_others("generate()", options, ("degree", *COSTING))
        if nodes is None:
            raise Error('generate() needs a size, as in generate("grid", 100)')
        plain = plain_options({"topo": topo, "nodes": nodes, **options})
        return cls._make(_core.make_network, plain, numbered=True)

    @classmethod
    def read(cls, path: Path, **options: Any) -> Network:
        """The network in a file of any format that the command reads. Routers are their names.

        Options: input_format, cost_attr, no_link, costs, seed, max_memory.
        """
        refuse_others("read()", options, ("input_format", "cost_attr", "no_link", *COSTING))
        plain = {"input": encoded_path("path", path), **plain_options(options)}
        return cls._make(_core.make_network, plain)

    @classmethod
    def from_networkx(cls, graph: Any, weight: Any = "weight", **options: Any) -> Network:
        """From a NetworkX graph of any class. Routers are its nodes.

        `weight` is the edge attribute that holds costs, a function of (a, b, attributes), or None
        for a cost of 1. The default also finds `cost` and `metric`, as in a file.
        Options: no_link, costs, seed, max_memory.
        """
        weight = chosen_weight(weight, options)
        return cls._list("from_networkx()", _listings.of_graph(graph, weight), weight, options)

    @classmethod
    def from_edges(cls, rows: Any, weight: Any = "weight", *, source: Any = None,
                   target: Any = None, **options: Any) -> Network:
        """From rows (a, b), (a, b, cost) or (a, b, attributes), from dicts, or from a DataFrame.

        A row gives the cost both ways, unless the reverse is listed too. Columns are found by
        their titles as in a CSV file, or named by `source`, `target` and `weight`.
        Options: no_link, costs, seed, max_memory.
        """
        weight = chosen_weight(weight, options)
        listing = _listings.of_rows(rows, source, target, weight)
        return cls._list("from_edges()", listing, weight, options)

    @classmethod
    def from_scipy(cls, matrix: Any, **options: Any) -> Network:
        """From a square sparse matrix, whose entry [a, b] is the cost from a to b.

        In a dense NumPy array, 0 and infinity stand for no link.
        Options: no_link, costs, seed, max_memory.
        """
        return cls._list("from_scipy()", _listings.of_matrix(matrix), None, options)

    @functools.cached_property
    def routers(self) -> Sequence[Hashable]:
        """The routers, in the order of the tables' rows, which is also the order that breaks ties.

        That is by value if all names are whole numbers, and otherwise by the bytes of the names.
        """
        if self._numbered:
            return range(len(self))
        nodes = {name: node for node, name in self._names.items()}
        return tuple(nodes.get(name, name) for name in self._compiled.names())

    @property
    def links(self) -> list[Link]:
        """Every link once, in order of its ends, with costs in the scaled unit."""
        routers = self.routers
        numbers = iter(memoryview(self._compiled.links()).cast("I"))
        return [Link(routers[a], routers[b], cost, back)
                for a, b, cost, back in zip(numbers, numbers, numbers, numbers)]

    @property
    def cost_scale(self) -> int:
        """What fractional costs were multiplied by. All other costs are in the scaled unit."""
        return self._compiled.summary()[2]

    @property
    def notes(self) -> tuple[str, ...]:
        """The warnings that were given when it was made."""
        return self._notes

    def to_networkx(self) -> Any:
        """A Graph with scaled costs as `weight`, or a DiGraph if any differ by direction."""
        networkx = optional_module("networkx", "to_networkx()")
        links = self.links
        directed = any(link.cost != link.cost_back for link in links)
        graph = networkx.DiGraph() if directed else networkx.Graph()
        graph.add_nodes_from(self.routers)
        graph.add_weighted_edges_from((a, b, cost) for a, b, cost, _ in links)
        if directed:
            graph.add_weighted_edges_from((b, a, back) for a, b, _, back in links)
        return graph

    def save(self, path: Path, format: Optional[str] = None) -> None:
        """Writes it as "edges", "graphml", "dot" or "csv", by default as the extension says."""
        file, name = encoded_path("path", path), encoded_format(format)
        call(lambda task: _core.save_network(task, self._compiled, file, name))

    def __len__(self) -> int:
        """The number of routers."""
        return self._compiled.summary()[0]

    def __repr__(self) -> str:
        routers, links, scale = self._compiled.summary()
        origin = self._options.get("topo") or self._options.get("input")
        parts = [origin.decode(errors="replace") if origin else "",
                 f"{routers:,} router{'s' * (routers != 1)}", f"{links:,} link{'s' * (links != 1)}",
                 f"costs scaled by {scale}" if scale != 1 else ""]
        return f"<dvbench.Network: {', '.join(filter(None, parts))}>"

    def __copy__(self) -> Network:
        return self

    def __deepcopy__(self, memo: object) -> Network:
        return self

    def __reduce__(self) -> Any:
        raise Error("a Network cannot be pickled; pass what it was made from, or use save()")

    @classmethod
    def _make(cls, make: Callable[[_core.Task, _core.Request], _core.Network], options: Options,
              numbered: bool = False, reword: Callable[[str], str] = str) -> Network:
        request = _core.Request("run", options, None)
        notes: list[str] = []
        network = object.__new__(cls)
        network._compiled = call(lambda task: make(task, request), on_note=notes.append)
        network._options = {name: value for name, value in options.items() if name != "max_memory"}
        network._names, network._numbered = {}, numbered
        network._notes = tuple(map(reword, notes))
        for note in network._notes:
            warn(note)
        return network

    @classmethod
    def _list(cls, caller: str, listing: _listings.Listing, weight: Any,
              options: Options) -> Network:
        refuse_others(caller, options, ("no_link", *COSTING))
        if weight is not None and not callable(weight) and weight != "weight":
            options["cost_attr"] = text_of(weight)
        compiled = listing.compiled()
        try:
            network = cls._make(
                lambda task, request: _core.make_listed_network(task, request, compiled),
                plain_options(options), not listing.names, with_weight)
        except Error as error:
            raise Error(with_weight(str(error))) from None
        network._names = listing.names
        network._options = without(network._options, SOURCES)
        return network

    def _name_of(self, node: Any) -> str:
        try:
            return self._names.get(node) or text_of(node)
        except TypeError:
            raise Error(f"{node!r:.60} is no router, since it is not hashable") from None

    def _word_of(self, node: Any) -> str:
        """For an event, in which "random" draws a router unless one is called so."""
        name = self._name_of(node)
        return name if name == "random" and name not in self.routers else _core.event_word(name)

    def _request(self, kind: str, options: Mapping[str, Any]) -> _core.Request:
        """The study records how the network was made, so long as that still makes it."""
        given = plain_options(options, self._name_of, self._word_of)
        for keyword in given.keys() & SOURCES:
            raise Error(f"{keyword}= is for making or reading a network, and one was given; "
                        "leave it out")
        own = without(self._options, ["seed"] if "seeds" in given else [])
        if "seed" in given and given["seed"] != own.get("seed") and not self._survives(given):
            own = {}
        return _core.Request(kind, {**own, **given}, None if "nodes" in own else self._compiled)

    def _survives(self, given: Options) -> bool:
        """Whether the network comes out the same under a study's own seed."""
        generated = "nodes" in self._options
        request = _core.Request("run", {**self._options, "seed": given["seed"]},
                                None if generated else self._compiled)
        remade = call(lambda task: _core.make_network(task, request), on_note=lambda note: None)
        return remade.has_links_of(self._compiled)

    def _warn_unless_known(self, note: str) -> None:
        if with_weight(note) not in map(with_weight, self._notes):
            warn(note)


def chosen_weight(weight: Any, options: Options) -> Any:
    """The command's name for it is cost_attr."""
    chosen = options.pop("cost_attr", weight)
    if not isinstance(chosen, Hashable):
        raise Error(f"weight= takes the name of an attribute or a column, not {chosen!r:.60}")
    return chosen


def with_weight(message: str) -> str:
    return message.replace("cost_attr=", "weight=")


def without(options: Options, names: Sequence[str]) -> Options:
    return {name: value for name, value in options.items() if name not in names}


def network_of(network: Any, options: Options) -> Network:
    """The network of a call, which takes from `options` those that make it."""
    if isinstance(network, Network):
        return network
    if isinstance(network, (str, os.PathLike)) and "input" not in options:
        options["input"], network = network, None
    if network is None:
        making = {name: options[name] for name in options if name in SOURCES + COSTING}
        for name in making.keys() & SOURCES:
            del options[name]
        plain = plain_options(making)
        return Network._make(_core.make_network, plain, numbered="nodes" in plain)
    if _listings.is_instance(network, "networkx", "Graph"):
        reading = {name: options.pop(name) for name in ("weight", "cost_attr", "no_link")
                   if name in options}
        costing = {name: options[name] for name in COSTING if name in options}
        return Network.from_networkx(network, **reading, **costing)
    raise Error(f"expected a Network, a NetworkX graph or a file's name, not "
                f"{type(network).__name__}; see Network.from_edges() and Network.from_scipy()")
