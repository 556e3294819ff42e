"""What Babel and DUAL cost to simulate, beside poison reverse."""
from harness import Bench, Json, in_turns
from markdown import arguments_of, digits, process_time, table, target, timing

MOST_TIMES_POISON_REVERSE = 5
MOST_SWEEP_SECONDS = 60


def measure(bench: Bench) -> Json:
    compares = in_turns(bench, (
        bench.command(f"compare --nodes {bench.size(10_000)} --policy {policy}")
        for policy in ("poison-reverse", "babel", "dual")))
    (sweep,) = in_turns(bench, [
        bench.command(f"sweep --each link --nodes {bench.size(2500)} --policy loop-free")])
    return {"compare": [samples.record() for samples in compares], "sweep": sweep.record()}


def row(record: Json, ratio: str = "", verdict: str = "") -> list[str]:
    return [arguments_of(record), timing(record["process_seconds"]), ratio, verdict]


def section(raw: Json) -> str:
    masked, *loop_free = raw["compare"]
    rows = [row(masked)]
    for record in loop_free:
        ratio = process_time(record) / process_time(masked)
        rows.append(row(record, f"{digits(ratio)}×", target(
            f"at most {MOST_TIMES_POISON_REVERSE}×", ratio <= MOST_TIMES_POISON_REVERSE)))
    rows.append(row(raw["sweep"], verdict=target(
        f"under {MOST_SWEEP_SECONDS} s", process_time(raw["sweep"]) < MOST_SWEEP_SECONDS)))
    return ("## The loop-free policies\n\nWhole processes, on grids.\n\n"
            + table(["command", "time", "over poison reverse", "target"], rows))
