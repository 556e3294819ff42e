"""Times whole commands. Those that are compared with each other take turns."""
import json
import os
import shlex
import subprocess
import sys
import time
from pathlib import Path
from typing import Any

Json = dict[str, Any]


def run_once(build: Path, group: str, name: str, command: str, folder: Path | None = None) -> Json:
    print(f"{group}: {command}", file=sys.stderr)
    # Ranks stay on this machine and talk through its memory.
    environment = os.environ | {
        "PATH": f"{build}{os.pathsep}{os.environ['PATH']}", "OMPI_MCA_btl": "self,vader",
        "OMPI_MCA_pml": "ob1", "OMPI_MCA_oob_tcp_if_include": "lo",
        "OMPI_ALLOW_RUN_AS_ROOT": "1", "OMPI_ALLOW_RUN_AS_ROOT_CONFIRM": "1"}
    started = time.perf_counter()
    done = subprocess.run([*shlex.split(command), "--format", "json"], env=environment, cwd=folder,
                          capture_output=True, text=True, check=True)
    process_seconds = time.perf_counter() - started
    result = json.loads(done.stdout)
    routes = result["runs"][0]["phases"][0]["reachable"] if "runs" in result else None
    return {"group": group, "name": name, "command": command, "process_seconds": process_seconds,
            "routes": routes, "rows": len(result.get("failures", [])), **result["execution"]}


def in_turns(build: Path, group: str, commands: dict[str, str], turns: int) -> list[Json]:
    return [run_once(build, group, name, command)
            for _ in range(turns) for name, command in commands.items()]


def on_two_threads(arguments: str) -> str:
    return f"dvbench {arguments} --threads 2"


def machine_variants(build: Path) -> list[Json]:
    has_avx512 = run_once(build, "probe", "", "dvbench --nodes 2")["isa"] == "avx512"
    runs = []
    for network in ("--topo grid", "--topo random --costs 1:10"):
        job = f"--nodes 10000 {network}"
        commands = {"two threads": on_two_threads(job), "one thread": f"dvbench {job} --threads 1"}
        if has_avx512:
            commands["AVX2"] = on_two_threads(f"{job} --isa avx2")
        if "--costs" not in network:
            commands["lanes forced"] = on_two_threads(f"{job} --kernel lanes")
        runs += in_turns(build, f"`{job}`", commands, 9)
    return runs


def comparisons(build: Path) -> list[Json]:
    runs = []
    for family, turns in (("grid", 9), ("ring", 3), ("random", 9)):
        compare = on_two_threads(f"compare --nodes 10000 --topo {family}")
        # The recorded command holds the events that compare chose.
        recorded = json.loads(subprocess.run(
            [build / "dvbench", *shlex.split(compare)[1:], "--destinations", "1", "--format",
             "json"], capture_output=True, text=True, check=True).stdout)["command"]
        events = shlex.join(recorded[recorded.index("--event"):])
        one_run = on_two_threads(f"--nodes 10000 --topo {family} {events}")
        runs += in_turns(build, f"failures, {family}", {"one run": one_run, "compare": compare},
                         turns)
    return runs


def sweeps(build: Path) -> list[Json]:
    commands = {"one failure, one policy":
                on_two_threads("--nodes 10000 --topo grid --event 'fail-link random'"),
                "sweep": on_two_threads("sweep --each link --nodes 10000 --topo grid")}
    return in_turns(build, "sweep", commands, 3)


def sizes(build: Path) -> list[Json]:
    runs = []
    for family in ("grid", "random"):
        commands = {f"{size:,} routers": on_two_threads(f"--nodes {size} --topo {family}")
                    for size in (10_000, 100_000)}
        if family == "grid" and (build / "dvbench-mpi").exists():
            commands["100,000 routers, two ranks"] = (
                "mpirun -n 2 dvbench-mpi --nodes 100000 --topo grid --threads 1")
        runs += in_turns(build, f"size, {family}", commands, 5)
    sample = on_two_threads("--nodes 1000000 --topo grid --destinations 100")
    runs += in_turns(build, "sample", {"100 of 1,000,000 destinations": sample}, 3)
    return runs + in_turns(build, "RIP model", {"grid, one thread in use":
                                                "dvbench --model rip --nodes 10000"}, 3)


def measure(build: Path, as_graph: Path | None) -> list[Json]:
    runs = machine_variants(build) + comparisons(build) + sweeps(build) + sizes(build)
    if as_graph:
        command = on_two_threads(f"--input {shlex.quote(as_graph.name)}")
        runs += [run_once(build, "AS graph", as_graph.name, command, as_graph.parent)
                 for _ in range(5)]
    return runs
