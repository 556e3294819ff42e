"""The page of medians, spreads and ratios, from the raw JSON in results/."""
import json
from collections.abc import Callable, Iterable
from pathlib import Path
from statistics import median
from typing import Any

Json = dict[str, Any]

INTRODUCTION = """\
# Measured results

`./dev bench` rewrites this page from the raw JSON beside it. Each time is a median, with half the
range of the repetitions after ±. Everything runs on two threads unless it says otherwise. Times
drift on a shared machine, so trust the ratios within one table more than the seconds.
[docs/performance.md](../docs/performance.md) says how each peer is run, and
[docs/rip.md](../docs/rip.md) has the RIP model beside ns-3.
"""
PEERS = {"search": "a search from each router", "graphblas": "SuiteSparse:GraphBLAS",
         "igraph-one-thread": "igraph, one thread", "eigen-dense": "dense rounds on Eigen",
         "memory-floor": "writing 3 bytes a route"}
NETWORKS = {"grid/costs:1": "grid", "ring/costs:1": "ring", "random/costs:1": "random, degree 8",
            "grid/costs:10": "grid, costs 1:10", "random/costs:10": "random, costs 1:10"}


def digits(number: float) -> str:
    return f"{number:,.0f}" if number >= 99.5 else f"{number:.3g}"


def duration(seconds: float) -> str:
    return f"{digits(seconds * 1000)} ms" if seconds < 1 else f"{digits(seconds)} s"


def timing(times: list[float]) -> str:
    return f"{duration(median(times))} ±{(max(times) - min(times)) / 2 / median(times):.0%}"


def table(titles: list[str], rows: Iterable[list[str]]) -> str:
    rule = ["---", *["--:"] * (len(titles) - 1)]
    return "".join(f"| {' | '.join(row)} |\n" for row in [titles, rule, *rows])


def provenance(part: str, raw: Json) -> str:
    machine = raw["machine"]
    versions = ", ".join(f"{name} {version}" for name, version in raw["versions"].items())
    return (f"`./dev bench {part}`, {raw['date']}; {machine['processor']}, {machine['cores']} "
            f"cores, {machine['isa']}; {versions}.\n")


def benchmark_times(raw: Json) -> dict[str, list[float]]:
    units = {"ns": 1e-9, "us": 1e-6, "ms": 1e-3, "s": 1}
    times: dict[str, list[float]] = {}
    for row in sorted(raw["benchmarks"], key=lambda row: int(row["family_index"])):
        name = row["run_name"].removesuffix("/real_time").removesuffix("/process_time")
        times.setdefault(name, []).append(row["real_time"] * units[row["time_unit"]])
    return times


def peers_section(raw: Json) -> str:
    times = benchmark_times(raw)

    def cell(size: int, network: str, who: str) -> str:
        theirs = times.get(f"peers/{size}/{network}/{who}")
        if not theirs or who == "dvbench":
            return timing(theirs) if theirs else ""
        ratio = median(theirs) / median(times[f"peers/{size}/{network}/dvbench"])
        return f"{timing(theirs)}, **{digits(ratio)}×**"

    text = "## Cold start beside the peers\n\nIn bold, the peer's time over dvbench's.\n\n"
    for size in (10_000, 2_000):
        rows = [[title, *(cell(size, network, who) for network in NETWORKS)]
                for who, title in {"dvbench": "dvbench", **PEERS}.items()]
        text += table([f"{size:,} routers", *NETWORKS.values()],
                      (row for row in rows if any(row[1:]))) + "\n"
    return text + provenance("peers", raw)


def micro_section(raw: Json) -> str:
    rows = ([name, timing(times)] for name, times in benchmark_times(raw).items())
    return ("## Parts\n\n`kernel/bits` and the failures, cold start included, are on the "
            "10,000-router grid. `kernel/lanes` is on 2,000 random routers with costs 1:10, and "
            "`generate` makes a million routers. `read` takes that many random routers, with four "
            "links each, from memory on one thread.\n\n"
            f"{table(['benchmark', 'time'], rows)}\n{provenance('micro', raw)}")


def column(runs: list[Json], figure: str) -> list[float]:
    return [run[figure] for run in runs]


def program_row(title: str, runs: list[Json], first: list[Json]) -> list[str]:
    seconds = median(column(runs, "seconds"))
    routes = runs[0]["routes"]
    return [title, timing(column(runs, "seconds")),
            "" if runs is first else f"{digits(seconds / median(column(first, 'seconds')))}×",
            duration(median(column(runs, "process_seconds"))),
            f"{digits(max(column(runs, 'peak_memory_bytes')) / 1e6)} MB",
            digits(routes / seconds / 1e9) if routes else ""]


def program_remarks(groups: dict[str, dict[str, list[Json]]]) -> str:
    alone, sweep = groups["sweep"].values()
    separately = sweep[0]["rows"] * median(column(alone, "seconds"))
    text = (f"The sweep's {sweep[0]['rows']:,} rows would take {duration(separately)} as separate "
            f"runs at the time measured for one: "
            f"{digits(separately / median(column(sweep, 'seconds')))} times as long.\n")
    if ranks := groups["size, grid"].get("100,000 routers, two ranks"):
        threads = median(column(groups["size, grid"]["100,000 routers"], "seconds"))
        loads = [column(run["rank_loads"], "seconds") for run in ranks]
        balance = median(sum(load) / len(load) / max(load) for load in loads)
        speed = threads / median(column(ranks, "seconds"))
        text += (f"\nTwo ranks of one thread ran at {speed:.0%}"
                 f" of the speed of one process with two. The mean rank was busy for {balance:.0%} "
                 f"of the slowest one's time, and rank 1 sent rank 0 "
                 f"{digits(ranks[0]['rank_loads'][1]['bytes'] / 1e6)} MB.\n")
    return text


def programs_section(raw: Json) -> str:
    groups: dict[str, dict[str, list[Json]]] = {}
    for run in raw["runs"]:
        groups.setdefault(run["group"], {}).setdefault(run["name"], []).append(run)
    rows = (program_row(f"{group}: {name}", runs, next(iter(variants.values())))
            for group, variants in groups.items() for name, runs in variants.items())
    titles = ["job", "time", "over its group's first", "whole process", "memory", "10⁹ routes/s"]
    return ("## Whole commands\n\nThe jobs of a group took turns; `programs.json` has each command."
            " Networks have 10,000 routers unless the job says otherwise.\n\n"
            f"{table(titles, rows)}\n{program_remarks(groups)}\n{provenance('programs', raw)}")


def million_section(result: Json) -> str:
    cold = result["runs"][0]["phases"][0]
    execution = result["execution"]
    row = [f"{cold['reachable']:,}", f"{cold['rounds']:,}", f"{cold['cost_sum']:,}",
           duration(execution["seconds"]), f"{digits(execution['peak_memory_bytes'] / 1e6)} MB"]
    return ("## A million routers\n\nThe grid, all pairs, run once with a checkpoint every minute."
            f"\n\n{table(['routes', 'rounds', 'cost_sum', 'time', 'memory'], [row])}\n"
            f"`./dev bench million`, which plain `./dev bench` leaves out; "
            f"{result['machine']['processor']}, {execution['threads']} threads, "
            f"{execution['isa']}; dvbench {result['version']}.\n")


def render(results: Path) -> str:
    sections: dict[str, Callable[[Json], str]] = {
        "peers": peers_section, "programs": programs_section, "million": million_section,
        "micro": micro_section}
    paths = {results / f"{part}.json": section for part, section in sections.items()}
    return "\n".join([INTRODUCTION, *(section(json.loads(path.read_text()))
                                      for path, section in paths.items() if path.exists())])
