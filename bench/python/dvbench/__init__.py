"""Measures distance-vector routing at scale.

    network = dvbench.Network.generate("grid", 10000, costs=(1, 10))
    result = dvbench.compare(network, events=["fail-link 0 1"])
    result.to_pandas()

Keyword arguments are the options of the dvbench command, with underscores.
"""
from . import _core
from ._calls import Error, Note
from ._network import Link, Network
from ._result import Result, load
from ._stepper import Change, Loop, Round, RouteState, Stepper
from ._studies import compare, run, scale, sweep
from ._tables import Tables, tables

__all__ = ["Change", "Error", "Link", "Loop", "Network", "Note", "Result", "Round", "RouteState",
           "Stepper", "Tables", "compare", "load", "run", "scale", "sweep", "tables"]
__version__: str = _core.version

# Tracebacks, help and pickles then have the public names.
for _name in __all__:
    globals()[_name].__module__ = __name__
