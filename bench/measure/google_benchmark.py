"""Runs dvbench-micro, and reads its times."""
import json
import re
import subprocess
import tempfile
from pathlib import Path

from harness import Bench, Json

SECONDS_IN = {"ns": 1e-9, "us": 1e-6, "ms": 1e-3, "s": 1}


def run_benchmarks(bench: Bench, pattern: str) -> Json:
    with tempfile.TemporaryDirectory() as folder:
        out = Path(folder) / "out.json"
        subprocess.run([bench.build / "dvbench-micro", f"--benchmark_filter={pattern}",
                        "--benchmark_repetitions=3", "--benchmark_min_time=0.2",
                        "--benchmark_enable_random_interleaving=true",
                        "--benchmark_display_aggregates_only=true", f"--benchmark_out={out}"],
                       check=True)
        raw: Json = json.loads(out.read_text())
    failed = {f"{row['name']}: {row['error_message']}"
              for row in raw["benchmarks"] if row.get("error_occurred")}
    if failed:
        raise SystemExit("these benchmarks failed:\n" + "\n".join(sorted(failed)))
    for local in ("host_name", "executable"):
        del raw["context"][local]
    raw["benchmarks"] = [row for row in raw["benchmarks"] if row["run_type"] == "iteration"]
    return raw


def benchmark_times(raw: Json) -> dict[str, list[float]]:
    times: dict[str, list[float]] = {}
    for row in sorted(raw["benchmarks"], key=lambda row: int(row["family_index"])):
        name = re.sub(r"/(repeats:\d+|process_time|real_time)", "", row["run_name"])
        times.setdefault(name, []).append(row["real_time"] * SECONDS_IN[row["time_unit"]])
    return times
