"""The round model, a round at a time."""
from __future__ import annotations

import contextlib
import dataclasses
import functools
import threading
from typing import Any, Hashable, Iterator, NamedTuple, Optional, Sequence

from . import _core
from ._calls import Error, call
from ._network import network_of
from ._options import option_names, refuse_others
from ._tables import Tables, tables_over

NO_ROUTER = 2 ** 32 - 1


class Change(NamedTuple):
    """A router's new route. If it was lost, the cost and the next hop are None."""
    router: Hashable
    destination: Hashable
    cost: Optional[int]
    next_hop: Optional[Hashable]


class Loop(NamedTuple):
    """A cycle of next hops toward a destination."""
    destination: Hashable
    routers: tuple[Hashable, ...]


class RouteState(NamedTuple):
    """What Babel or DUAL keeps beside a route. The lists hold neighbours."""
    feasibility_distance: Optional[int]
    sequence_number: Optional[int]  # Babel's
    active: bool  # DUAL's
    asks: list[Hashable]  # for a higher sequence number
    queries: list[Hashable]  # sent in the last round
    replies: list[Hashable]  # the same
    awaits: list[Hashable]  # whose reply it still waits for
    owes: list[Hashable]  # whom it will answer once it is passive


@dataclasses.dataclass(frozen=True)
class Round:
    """What happened in one round. It stays the same when the stepper goes on."""
    policy: str
    phase: int  # 0 is the cold start
    number: int  # from 1, within its phase
    loops: list[Loop]  # those that stand after it
    _packed_changes: bytes = dataclasses.field(repr=False)
    _routers: Sequence[Hashable] = dataclasses.field(repr=False)

    @functools.cached_property
    def changes(self) -> list[Change]:
        """By router and then destination."""
        routers = self._routers
        numbers = iter(memoryview(self._packed_changes).cast("I"))
        return [Change(routers[router], routers[destination], None, None) if hop == NO_ROUTER
                else Change(routers[router], routers[destination], cost, routers[hop])
                for router, destination, cost, hop in zip(numbers, numbers, numbers, numbers)]


class Stepper(Iterator[Round]):
    """Iterates over the rounds of the cold start and of each phase, under each policy in turn.

        for step in dvbench.Stepper(network, events=["fail-link A B"], policy="none"):
            print(step.phase, step.number, step.changes, step.loops)

    It takes the arguments of run() that decide routes. All the tables are in memory at once, so on
    a large network follow one router with `destination=`.
    """

    def __init__(self, network: Any = None, **options: Any) -> None:
        held = network_of(network, options)
        refuse_others("Stepper()", options, option_names("trace"))
        request = held._request("trace", options)
        self._lock = threading.Lock()
        self._routers, self._name_of = held.routers, held._name_of
        self._walk = call(lambda task: _core.start_walk(task, request),
                          on_note=held._warn_unless_known)

    def __next__(self) -> Round:
        with self._alone() as walk:
            if not walk.advance():
                raise StopIteration
            policy, phase, number, changes, cycles = walk.last_round()
        routers = self._routers
        loops = [Loop(routers[destination], tuple(routers[router] for router in cycle))
                 for destination, cycle in cycles]
        return Round(policy, phase, number, loops, changes, routers)

    def tables(self) -> Tables:
        """The tables as they stand now. Later rounds leave these arrays as they are."""
        with self._alone() as walk:
            return tables_over(walk.tables(), self._routers)

    def state(self, router: Hashable, destination: Hashable) -> RouteState:
        """What a loop-free policy keeps beside that route now. Under the others it is empty."""
        with self._alone() as walk:
            distance, number, active, *lists = walk.state(self._name_of(router),
                                                          self._name_of(destination))
        neighbours = [[self._routers[index] for index in indices] for indices in lists]
        return RouteState(distance, number, active, *neighbours)

    def __reduce__(self) -> Any:
        raise Error("a Stepper cannot be copied or pickled; make another")

    @contextlib.contextmanager
    def _alone(self) -> Iterator[_core.Walk]:
        """The GIL is released during a round, so it does not keep other threads out."""
        if self._lock.locked():
            raise Error("the stepper is in the middle of a round; use it from one thread at a time")
        with self._lock:
            yield self._walk
