"""All pairs of the million-router grid."""
import shlex

from harness import Bench, Json
from markdown import duration, megabytes, table

# Estimates for the projection to many ranks: seconds, a share, and seconds for each rank.
SET_UP, BALANCE, MERGE = 0.9, 0.99, 1.6


def measure(bench: Bench) -> Json:
    # It is kept in the build folder, so that a measurement that is interrupted goes on from it.
    routers = bench.size(1_000_000)
    checkpoint = bench.build / f"grid-{routers}.checkpoint"
    result = bench.command(f"--nodes {routers} --topo grid --checkpoint-every 60 "
                           f"--checkpoint {shlex.quote(str(checkpoint))}").result()
    checkpoint.unlink()
    cold = result["runs"][0]["phases"][0]
    return {**{figure: cold[figure] for figure in ("reachable", "rounds", "cost_sum")},
            "execution": result["execution"]}


def section(raw: Json) -> str:
    execution = raw["execution"]
    row = [f"{raw['reachable']:,}", f"{raw['rounds']:,}", f"{raw['cost_sum']:,}",
           duration(execution["seconds"]), megabytes(execution["peak_memory_bytes"])]
    return ("## A million routers\n\nThe grid, all pairs, run once with a checkpoint every minute."
            "\n\n" + table(["routes", "rounds", "cost_sum", "time", "memory"], [row]))


def projection(execution: Json) -> str:
    """docs/scale.md explains the terms."""
    work = round(execution["seconds"] * execution["threads"])

    def seconds(ranks: int, threads: int) -> str:
        return f"{SET_UP + work / (BALANCE * ranks * threads) + MERGE * (ranks - 1):.0f}"

    rows = ([f"{threads} threads each", *(seconds(ranks, threads) for ranks in (1, 2, 4, 8))]
            for threads in (2, 16))
    return (f"\n\n    seconds = {SET_UP} + {work} / ({BALANCE} × R × T) + {MERGE} × (R - 1)\n\n"
            f"{table(['Projected seconds', '1 rank', '2 ranks', '4 ranks', '8 ranks'], rows)}\n")


def quotes(raw: Json) -> dict[str, str]:
    execution = raw["execution"]
    return {"projection": projection(execution),
            "million": f"{duration(execution['seconds'])} and "
                       f"{megabytes(execution['peak_memory_bytes'])}"}
