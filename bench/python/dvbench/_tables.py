"""Whole routing tables as NumPy arrays."""
from __future__ import annotations

from typing import TYPE_CHECKING, Any, Hashable, Sequence

from . import _core
from ._calls import Progress, call, optional_module
from ._network import network_of
from ._options import option_names, refuse_others

if TYPE_CHECKING:
    import numpy
    import numpy.typing

    Array = numpy.typing.NDArray[numpy.int32]

# A trace's options are those that decide routes, and no others.
TABLE_OPTIONS = [*(name for name in option_names("trace") if name != "destination"),
                 "destinations", "isa"]


class Tables(tuple["Array", "Array"]):
    """The pair (cost, next_hop) of 32-bit arrays, indexed [router, destination].

    A next hop is an index into `routers`. Both have -1 where there is no route, and a router has no
    next hop to itself. Costs are in the scaled unit. The arrays keep their memory alive.
    """

    routers: Sequence[Hashable]  # of the rows
    destinations: Sequence[Hashable]  # of the columns
    infinity: int

    @property
    def cost(self) -> Array:
        return self[0]

    @property
    def next_hop(self) -> Array:
        return self[1]

    def __repr__(self) -> str:
        return f"Tables(cost=\n{self.cost},\nnext_hop=\n{self.next_hop})"


def tables_over(compiled: _core.Tables, routers: Sequence[Hashable]) -> Tables:
    destinations = compiled.destinations()
    cells = optional_module("numpy", "tables()").asarray(compiled)
    view = Tables(matrix.T for matrix in cells.reshape(2, len(destinations), len(routers)))
    view.routers, view.infinity = routers, compiled.infinity()
    view.destinations = (routers if len(destinations) == len(routers)
                         else tuple(routers[number] for number in destinations))
    return view


def tables(network: Any = None, *, progress: Progress = None, **options: Any) -> Tables:
    """Every router's routes after the last phase, at 8 bytes a route.

        cost, next_hop = dvbench.tables(network)

    The arrays are the memory that the engine filled, and not a copy. It takes the arguments of
    run() that decide routes, in either model, such as events, policy, infinity and destinations.
    """
    optional_module("numpy", "tables()")
    held = network_of(network, options)
    refuse_others("tables()", options, TABLE_OPTIONS)
    request = held._request("run", options)
    compiled = call(lambda task: _core.simulate_tables(task, request), progress,
                    held._warn_unless_known)
    return tables_over(compiled, held.routers)
