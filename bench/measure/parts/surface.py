"""Every family at three spreads of cost, so that no slow case hides between the others."""
import subprocess
from itertools import groupby

from harness import Bench, Json, in_turns, say
from markdown import arguments_of, digits, duration, process_time, table
from released import COMMIT, beside_release

FAMILIES = ["grid", "torus", "ring", "line", "tree", "fat-tree", "random", "scale-free", "waxman"]
COSTS = ["1", "1:10", "1:1000"]


def time_compare(bench: Bench, network: str) -> Json:
    command = bench.command(f"compare {network}")
    try:
        return in_turns(bench, [command], 0.5, bench.limit_seconds)[0].record()
    except subprocess.TimeoutExpired:
        say(f"stopped after {bench.limit_seconds:g} s: {command.line}")
        return {"command": command.line, "process_seconds": [bench.limit_seconds], "stopped": True}


def measure(bench: Bench) -> Json:
    routers = bench.size(10_000)
    cells = []
    for family in FAMILIES:
        for costs in COSTS:
            network = f"--nodes {routers} --topo {family} --costs {costs}"
            cells.append({"family": family, **beside_release(bench, bench.command(network), 1),
                          "compare": time_compare(bench, network)})
    return {"routers": routers, "cells": cells}


def speed_up(cell: Json) -> float:
    return process_time(cell["release"]) / process_time(cell["now"])


def compare_time(record: Json) -> str:
    return ("over " if record.get("stopped") else "") + duration(process_time(record))


def row(family: str, cells: list[Json]) -> list[str]:
    return [family,
            *(f"{duration(process_time(cell['now']))}, {speed_up(cell):.2f}×" for cell in cells),
            *(compare_time(cell["compare"]) + ("" if cell["compare"].get("converged", True)
                                               else " †") for cell in cells)]


def section(raw: Json) -> str:
    titles = ["family", *(f"{job}, costs {costs}" for job in ("cold start", "`compare`")
                          for costs in COSTS)]
    rows = [row(family, list(cells))
            for family, cells in groupby(raw["cells"], lambda cell: str(cell["family"]))]
    least = min(raw["cells"], key=speed_up)
    text = (f"## Every family\n\nWhole processes, on {raw['routers']:,} routers. After each cold "
            f"start is how many times faster it was than commit {COMMIT}, with equal figures.\n\n"
            f"{table(titles, rows)}\nThe least ratio is {digits(speed_up(least))}×, for "
            f"{arguments_of(least['now'])}.\n")
    if any("†" in cell for cells in rows for cell in cells):
        text += "\n† A policy was still counting at the limit of rounds, and ended there.\n"
    return text


def quotes(raw: Json) -> dict[str, str]:
    compares = [cell["compare"] for cell in raw["cells"]]
    # Nothing tells apart those that were stopped, so all of them are named.
    slowest = [one for one in compares if one.get("stopped")] or [max(compares, key=process_time)]
    *others, last = map(arguments_of, slowest)
    names = ",\n  ".join(others) + (" and\n  " if others else "") + last
    return {"slowest": f"of {len(compares)} kinds of network, the slowest\n  "
                       f"{'are' if slowest[1:] else 'is'} {names}, at {compare_time(slowest[0])}"}
