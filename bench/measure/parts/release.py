"""Today's program beside the release, on the jobs whose speed has a floor."""
import shlex
from dataclasses import replace

from harness import Bench, Command, Json, say
from markdown import arguments_of, digits, process_time, table, target, timing
from released import COMMIT, beside_release


def jobs(bench: Bench) -> list[tuple[Command, float]]:
    """Each with the least that the release's time over today's may be."""
    usual = f"--nodes {bench.size(10_000)}"
    floors = {
        f"{usual} --topo grid": 1,
        f"{usual} --topo random --costs 1:10": 1,
        # These find the traffic lost too, unlike the release, so may take half as long again.
        f"compare {usual}": 1 / 1.5,
        f"sweep --each link {usual}": 1 / 1.5,
        f"compare {usual} --costs 1:1000": 6,
        f"compare {usual} --costs 1:1000 --seed 2": 6,
        f"compare {usual} --topo ring": 3,
        f"sweep --each link --nodes {bench.size(1000)} --topo ring": 3,
        f"--nodes {bench.size(1_000_000)} --destinations 100": 4}
    if bench.command("--nodes 2").result()["execution"]["isa"] in ("avx512", "avx2"):
        floors[f"--nodes {bench.size(40_000)} --isa avx2"] = 1.4
    commands = [(bench.command(arguments), floor) for arguments, floor in floors.items()]
    if bench.rome99:
        # The first seed's failed link cuts a router off, and the second's does little. The others'
        # leave a dear detour, toward 9 destinations and toward many more.
        for seed in ("", " --seed 2", " --seed 12", " --seed 76"):
            on_roads = bench.command(f"compare --input {shlex.quote(bench.rome99.name)}{seed}")
            commands.append((replace(on_roads, folder=bench.rome99.parent), 8))
    else:
        say("Rome's roads are left out; give DIMACS's rome99.gr with --rome99 FILE")
    return commands


def measure(bench: Bench) -> Json:
    return {"jobs": [{"floor": floor, **beside_release(bench, command)}
                     for command, floor in jobs(bench)]}


def row(job: Json) -> list[str]:
    ratio = process_time(job["release"]) / process_time(job["now"])
    return [arguments_of(job["now"]), timing(job["release"]["process_seconds"]),
            timing(job["now"]["process_seconds"]), f"**{digits(ratio)}×**",
            target(f"{job['floor']:.2g}×", ratio >= job["floor"])]


def section(raw: Json) -> str:
    return (f"## Beside the release\n\nWhole processes, in turns with a build of commit {COMMIT}. "
            "Every figure and series that it gives was equal. It does not find `outage` or "
            "`cut_off`, and today's times include them.\n\n"
            + table(["command", COMMIT, "now", "times faster", "floor"], map(row, raw["jobs"])))
