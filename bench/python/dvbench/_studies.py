"""The commands run, compare, sweep and scale."""
from __future__ import annotations

from typing import Any, Callable, Iterable, TypeVar, Union

from . import _core
from ._calls import Error, Progress, call, warn
from ._network import Network, network_of
from ._options import Options, options_help, plain_options
from ._result import Result

Function = TypeVar("Function", bound=Callable[..., Result])

COMMON_HELP = """
    `progress(done, total)` is called on this thread, about ten times a second and at the end.
    Bad input raises dvbench.Error. A result that did not converge or verify gives a warning, and
    its `passed` is False.
"""


def with_options(function: Function) -> Function:
    function.__doc__ = (function.__doc__ or "").rstrip() + "\n" + COMMON_HELP
    function.__doc__ += options_help(function.__name__)
    return function


def study(kind: str, network: Any, progress: Progress, options: Options) -> Result:
    if network is None:
        request, on_note = _core.Request(kind, plain_options(options), None), warn
    else:
        held = network_of(network, options)
        request, on_note = held._request(kind, options), held._warn_unless_known
    return Result._of(call(lambda task: _core.run_study(task, request), progress, on_note))


@with_options
def run(network: Any = None, *, progress: Progress = None, **options: Any) -> Result:
    """Simulates a network from a cold start, and then through each phase of `events`.

    `network` is a Network, a NetworkX graph or a file's name; without one, give `nodes=`. A phase
    is a text such as "fail-link A B; fail-router C", a tuple such as ("fail-link", a, b) with the
    graph's own nodes, or a list of such events that happen together.
    """
    return study("run", network, progress, options)


@with_options
def compare(network: Any = None, *, progress: Progress = None, **options: Any) -> Result:
    """As run(), with each policy through the same events. Without `events` it chooses some."""
    return study("compare", network, progress, options)


@with_options
def sweep(network: Any = None, each: Union[str, None] = None, *, progress: Progress = None,
          **options: Any) -> Result:
    """Fails each "link", "router" or "pair" of links in turn, each from the converged network.

    Or give `failures`, a list of phases as run() takes them.
    """
    return study("sweep", network, progress, {"each": each, **options})


@with_options
def scale(nodes: Union[Iterable[int], str, None] = None,
          topo: Union[Iterable[str], str, None] = None, *, progress: Progress = None,
          **options: Any) -> Result:
    """Runs a series of sizes in one or more families, and fits how the cost grows."""
    if isinstance(nodes, Network):
        raise Error('scale() makes its own networks, as in scale([100, 1000], "grid")')
    return study("scale", None, progress, {"nodes": nodes, "topo": topo, **options})
