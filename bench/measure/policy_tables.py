"""Prints the tables of docs/policies.md and the README's. Every figure in them is exact.

usage: policy_tables.py DVBENCH [MAP...]

With maps, it prints their tables in place of those of the generated networks.
"""
import json
import statistics
import subprocess
import sys
from collections.abc import Callable
from pathlib import Path
from typing import Any

Json = dict[str, Any]
Cell = Callable[[list[Json]], str]  # of one policy's rows

POLICIES = ("none", "split-horizon", "poison-reverse", "babel", "dual")
GENERATED = {
    f"{family}, {costs}": ["--nodes", "196", "--degree", "4", "--topo", family, "--costs", costs]
    for costs in ("1", "1:10") for family in ("grid", "ring", "random", "scale-free")}
HEADLINE = ["--nodes", "100", "--topo", "random", "--costs", "1:100"]


def sweep(dvbench: str, each: str, network: list[str]) -> Json:
    command = [dvbench, "sweep", "--each", each, *network, "--policy", "all,loop-free"]
    result: Json = json.loads(subprocess.run([*command, "--format", "json"], check=True,
                                             capture_output=True).stdout)
    return result


def rounds(rows: list[Json]) -> str:
    return f"{statistics.median_low(row['rounds'] for row in rows):,}"


def lost(rows: list[Json]) -> str:
    return f"{statistics.mean(row['outage'] for row in rows):,.0f}"


def sent(rows: list[Json]) -> str:
    return f"{statistics.mean(row['entries'] + row['signals'] for row in rows):,.0f}"


def share(rows: list[Json], figure: str) -> str:
    return f"{statistics.mean(row[figure] > 0 for row in rows):.0%}"


def usual(rows: list[Json]) -> str:
    return f"{rounds(rows)} / {lost(rows)} / {sent(rows)}"


def worst(rows: list[Json]) -> str:
    return (f"{max(row['rounds'] for row in rows):,} / {share(rows, 'looped_destinations')} / "
            f"{share(rows, 'counting_destinations')}")


def table_row(name: str, result: Json, cell: Cell) -> str:
    cells = [cell([row for row in result["failures"] if row["policy"] == policy])
             for policy in POLICIES]
    return f"| {name} | {' | '.join(cells)} |"


def print_table(title: str, rows: list[str]) -> None:
    print(f"| {title} | {' | '.join(f'`{policy}`' for policy in POLICIES)} |")
    print("|---|" + "--:|" * len(POLICIES), *rows, "", sep="\n")


def main(dvbench: str, *maps: str) -> None:
    networks = {Path(path).name: ["--input", path] for path in maps} or GENERATED
    for each in ("link", "router"):
        results = {name: sweep(dvbench, each, network) for name, network in networks.items()}
        print_table(f"A {each} fails",
                    [table_row(name, result, usual) for name, result in results.items()])
        print_table(f"A {each} fails (infinity)",
                    [table_row(f"{name} ({result['infinity']:,})", result, worst)
                     for name, result in results.items()])
    if maps:
        return
    headline = sweep(dvbench, "router", HEADLINE)
    print_table("A router dies", [
        table_row("Rounds to converge, median", headline, rounds),
        table_row("Traffic lost, mean route-rounds", headline, lost),
        table_row("Entries and signals sent, mean", headline, sent),
        table_row("Failures that loop", headline, lambda rows: share(rows, "looped_destinations"))])


if __name__ == "__main__":
    if len(sys.argv) < 2:
        sys.exit(__doc__)
    main(*sys.argv[1:])
