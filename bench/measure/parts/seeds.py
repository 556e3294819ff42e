"""Many small runs in one process, beside a shell loop that starts one for each."""
import csv
import io
import shlex
from statistics import median

from harness import Bench, Command, Json
from markdown import digits, table, target, timing

LEAST_TIMES_FASTER = 10
JOB = "--nodes 100 --topo random"


def figures_of(output: bytes) -> list[tuple[str, ...]]:
    """The loop repeats the header before each run's row."""
    return [(row["rounds"], row["messages"], row["cost_sum"], row["hop_sum"])
            for row in csv.DictReader(io.StringIO(output.decode())) if row["rounds"] != "rounds"]


def measure(bench: Bench) -> Json:
    runs = bench.size(1000)
    together = bench.command(f"{JOB} --seeds 1:{runs}")
    loop = f'for seed in $(seq {runs}); do dvbench {JOB} --seed $seed "$@"; done'
    loop_seconds, loop_output = Command(bench.build, f"sh -ec {shlex.quote(loop)} sh").run("csv")
    samples = [together.run("csv") for _ in range(1 if bench.tiny else 7)]
    expected = figures_of(loop_output)
    if len(expected) != runs or figures_of(samples[0][1]) != expected:
        raise SystemExit(f"`{together.line}` differs from the separate runs")
    return {"runs": runs, "loop_seconds": [loop_seconds],
            "together_seconds": [seconds for seconds, _ in samples]}


def section(raw: Json) -> str:
    ratio = median(raw["loop_seconds"]) / median(raw["together_seconds"])
    row = [f"`{JOB}`", timing(raw["loop_seconds"]), timing(raw["together_seconds"]),
           f"**{digits(ratio)}×**", target(f"{LEAST_TIMES_FASTER}×", ratio >= LEAST_TIMES_FASTER)]
    return (f"## Many seeds\n\n{raw['runs']:,} runs written as CSV, with equal figures.\n\n"
            + table(["job", "a shell loop", f"`--seeds 1:{raw['runs']}`", "times faster", "floor"],
                    [row]))
