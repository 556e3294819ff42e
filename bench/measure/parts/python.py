"""What the Python package adds to the library's time."""
import importlib
import random
import sys
import time
from collections.abc import Callable
from statistics import median
from typing import Any

from harness import Bench, Json, Samples
from markdown import table, target, timing

MOST_TIMES_LIBRARY = 1.2
MOST_CONVERSION_SECONDS = 1


def seconds_of(work: Callable[[], object]) -> float:
    started = time.perf_counter()
    work()
    return round(time.perf_counter() - started, 6)


def main_job(bench: Bench, dvbench: Any) -> Json:
    routers = bench.size(10_000)
    command = Samples(bench.command(f"--nodes {routers} --topo grid"))
    results = []

    def from_python() -> None:
        network = dvbench.Network.generate("grid", routers)
        results.append(dvbench.run(network, threads=2).to_dict())

    seconds = []
    for _ in range(1 if bench.tiny else 31):
        command.take()
        seconds.append(seconds_of(from_python))
    if results[-1]["runs"][0]["phases"] != command.result["runs"][0]["phases"]:
        raise SystemExit("the Python package's figures differ from the command's")
    return {"routers": routers, "command": command.record(), "seconds": seconds,
            "library_seconds": [round(one["execution"]["seconds"], 6) for one in results]}


def conversion(bench: Bench, dvbench: Any) -> Json:
    links = bench.size(100_000)
    graph = importlib.import_module("networkx").gnm_random_graph(links // 4, links, seed=1)
    draw = random.Random(1)
    for _, _, attributes in graph.edges(data=True):
        attributes["weight"] = draw.randint(1, 100)
    return {"links": links, "seconds": [seconds_of(lambda: dvbench.Network.from_networkx(graph))
                                        for _ in range(1 if bench.tiny else 5)]}


def measure(bench: Bench) -> Json:
    sys.path.insert(0, str(bench.build / "python"))
    dvbench = importlib.import_module("dvbench")
    return {"main_job": main_job(bench, dvbench), "conversion": conversion(bench, dvbench)}


def section(raw: Json) -> str:
    job, converted = raw["main_job"], raw["conversion"]
    ratio = median(job["seconds"]) / median(job["command"]["seconds"])
    return "## From Python\n\n" + table(["job", "time", "over C++", "target"], [
        [f"A grid of {job['routers']:,} routers: the library's own time in the command",
         timing(job["command"]["seconds"]), "", ""],
        ["The same in Python", timing(job["library_seconds"]), "", ""],
        ["All of `Network.generate`, `run` and `to_dict`", timing(job["seconds"]), f"{ratio:.2f}×",
         target(f"at most {MOST_TIMES_LIBRARY}×", ratio <= MOST_TIMES_LIBRARY)],
        [f"`Network.from_networkx`, {converted['links']:,} weighted links",
         timing(converted["seconds"]), "",
         target(f"under {MOST_CONVERSION_SECONDS} s",
                median(converted["seconds"]) < MOST_CONVERSION_SECONDS)]])
