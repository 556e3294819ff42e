"""Whole commands: what threads, instruction sets, size and ranks do to a job's time."""
import shlex
from dataclasses import replace
from statistics import median

from harness import Bench, Command, Json, Samples, in_turns
from markdown import digits, duration, megabytes, process_time, table, timing

Groups = dict[str, dict[str, Command]]

TWO_RANKS = "100,000 routers, two ranks"


def machine_variants(bench: Bench) -> Groups:
    has_avx512 = bench.command("--nodes 2").result()["execution"]["isa"] == "avx512"
    groups: Groups = {}
    for network in ("--topo grid", "--topo random --costs 1:10"):
        job = f"--nodes {bench.size(10_000)} {network}"
        commands = {"two threads": bench.command(job), "one thread": bench.command(job, threads=1)}
        if has_avx512:
            commands["AVX2"] = bench.command(f"{job} --isa avx2")
        if "--costs" not in network:
            commands["lanes forced"] = bench.command(f"{job} --kernel lanes")
        groups[f"`{network}`"] = commands
    return groups


def failures(bench: Bench) -> Groups:
    grid = f"--nodes {bench.size(10_000)} --topo grid"
    return {"failures, grid": {
        "one link, one policy": bench.command(f"{grid} --event 'fail-link random'"),
        "compare, one policy": bench.command(f"compare {grid} --policy poison-reverse"),
        "compare": bench.command(f"compare {grid}"),
        "sweep": bench.command(f"sweep --each link {grid}")}}


def sizes(bench: Bench) -> Groups:
    groups = {f"size, {family}": {
        f"{size:,} routers": bench.command(f"--nodes {bench.size(size)} --topo {family}")
        for size in (10_000, 100_000)} for family in ("grid", "random")}
    if (bench.build / "dvbench-mpi").exists():
        groups["size, grid"][TWO_RANKS] = Command(
            bench.build, "mpirun -n 2 --oversubscribe dvbench-mpi "
                         f"--nodes {bench.size(100_000)} --topo grid --threads 1")
    return groups


def others(bench: Bench) -> Groups:
    groups = {"start-up": {"4 routers": bench.command("--nodes 4")},
              "RIP model": {"grid, one thread in use":
                            bench.command(f"--model rip --nodes {bench.size(10_000)}")}}
    if path := bench.as_graph:
        command = bench.command(f"--input {shlex.quote(path.name)}")
        groups["AS graph"] = {path.name: replace(command, folder=path.parent)}
    return groups


def record_of(samples: Samples) -> Json:
    result = samples.result
    record = samples.record()
    if "runs" in result:
        record["routes"] = result["runs"][0]["phases"][0]["reachable"]
    else:
        record["rows"] = len(result["failures"])
    if "rank_loads" in result["execution"]:
        record["rank_loads"] = [execution["rank_loads"] for execution in samples.executions]
    return record


def typical_summary(bench: Bench) -> str:
    """What the README's first command prints, from the run of median length."""
    command = bench.command(f"--nodes {bench.size(10_000)} --topo grid")
    return sorted(command.run("text") for _ in range(11))[5][1].decode()


def measure(bench: Bench) -> Json:
    groups = machine_variants(bench) | failures(bench) | sizes(bench) | others(bench)
    return {"summary": typical_summary(bench), "jobs": [
        {"group": group, "name": name, **record_of(samples)}
        for group, commands in groups.items()
        for name, samples in zip(commands, in_turns(bench, commands.values(),
                                                    5 if TWO_RANKS in commands else 1.5))]}


def grouped(raw: Json) -> dict[str, dict[str, Json]]:
    groups: dict[str, dict[str, Json]] = {}
    for job in raw["jobs"]:
        groups.setdefault(job["group"], {})[job["name"]] = job
    return groups


def seconds_of(job: Json) -> float:
    return float(median(job["seconds"]))


def row(job: Json, first: Json) -> list[str]:
    return [f"{job['group']}: {job['name']}", timing(job["seconds"]),
            "" if job is first else f"{digits(seconds_of(job) / seconds_of(first))}×",
            duration(process_time(job)), megabytes(job["peak_memory_bytes"]),
            f"{job['routes'] / seconds_of(job) / 1e9:.3f}" if "routes" in job else ""]


def remarks(groups: dict[str, dict[str, Json]]) -> str:
    alone, *_, sweep = groups["failures, grid"].values()
    separately = sweep["rows"] * seconds_of(alone)
    text = (f"The sweep's {sweep['rows']:,} rows would take {duration(separately)} as separate "
            f"runs at the time measured for one: {digits(separately / seconds_of(sweep))} times as "
            "long.\n")
    if ranks := groups["size, grid"].get(TWO_RANKS):
        speed = seconds_of(groups["size, grid"]["100,000 routers"]) / seconds_of(ranks)
        loads = [[rank["seconds"] for rank in run] for run in ranks["rank_loads"]]
        balance = median(sum(load) / len(load) / max(load) for load in loads)
        text += (f"\nTwo ranks of one thread ran at {speed:.0%} of the speed of one process with "
                 f"two. The mean rank was busy for {balance:.0%} of the slowest one's time, and "
                 f"rank 1 sent rank 0 {megabytes(ranks['rank_loads'][0][1]['bytes'])}.\n")
    return text


def section(raw: Json) -> str:
    groups = grouped(raw)
    rows = (row(job, next(iter(jobs.values())))
            for jobs in groups.values() for job in jobs.values())
    titles = ["job", "time", "over its group's first", "whole process", "memory", "10⁹ routes/s"]
    return ("## Whole commands\n\nThe jobs of a group took turns; `programs.json` has each command."
            " Networks have 10,000 routers unless the job says otherwise.\n\n"
            f"{table(titles, rows)}\n{remarks(groups)}")


def quotes(raw: Json) -> dict[str, str]:
    return {"summary": f"\n```\n{raw['summary']}```\n",
            "sweep": duration(seconds_of(grouped(raw)["failures, grid"]["sweep"]))}
