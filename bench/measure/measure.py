"""Runs the benchmarks and rewrites results/. `./dev bench` builds them and calls this."""
import argparse
import datetime
import json
import os
import platform
import re
import subprocess
import tempfile
from pathlib import Path
from typing import Any

import page
import programs

Json = dict[str, Any]

USUAL_PARTS = ["peers", "micro", "programs", "ns3"]
PACKAGES = ["g++", "libtbb-dev", "libhwy-dev", "libeigen3-dev", "libgraphblas-dev",
            "libigraph-dev", "libopenmpi-dev", "libbenchmark-dev"]


def output_of(*command: str | Path) -> str:
    return subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True).stdout


def package_versions() -> dict[str, str]:
    try:
        listing = subprocess.run(["dpkg-query", "-W", "-f", "${Package} ${Version}\n", *PACKAGES],
                                 capture_output=True, text=True, check=False).stdout
    except FileNotFoundError:
        return {}
    return dict(re.findall(r"^(\S+) (?:\d+:)?([\d.]+)", listing, re.MULTILINE))


def circumstances(build: Path) -> Json:
    result = json.loads(output_of(build / "dvbench", "--nodes", "2", "--format", "json"))
    return {"date": datetime.date.today().isoformat(),
            "machine": {**result["machine"], "isa": result["execution"]["isa"],
                        "libc": " ".join(platform.libc_ver())},
            "versions": {"dvbench": result["version"], **package_versions()}}


def google_benchmark(build: Path, pattern: str, repetitions: int) -> Json:
    with tempfile.TemporaryDirectory() as folder:
        out = Path(folder) / "out.json"
        subprocess.run([build / "dvbench-micro", f"--benchmark_filter={pattern}",
                        f"--benchmark_repetitions={repetitions}", "--benchmark_min_time=0.2",
                        "--benchmark_enable_random_interleaving=true",
                        "--benchmark_display_aggregates_only=true", f"--benchmark_out={out}"],
                       check=True)
        raw: Json = json.loads(out.read_text())
    failed = {row["name"] for row in raw["benchmarks"] if row.get("error_occurred")}
    if failed:
        raise SystemExit(f"these benchmarks failed: {', '.join(sorted(failed))}")
    for local in ("host_name", "executable"):
        del raw["context"][local]
    raw["benchmarks"] = [row for row in raw["benchmarks"] if row["run_type"] == "iteration"]
    return raw


def save(path: Path, document: Json) -> None:
    """A list's items take a line each, which keeps the differences between runs readable."""
    members = []
    for key, value in document.items():
        text = json.dumps(value)
        if isinstance(value, list):
            text = "[\n" + ",\n".join(f"  {json.dumps(item)}" for item in value) + "\n ]"
        members.append(f" {json.dumps(key)}: {text}")
    path.write_text("{\n" + ",\n".join(members) + "\n}\n")


def measure(part: str, build: Path, results: Path, as_graph: Path | None) -> None:
    path = results / f"{part}.json"
    if part == "million":
        checkpoint = build / "million.checkpoint"
        output_of(build / "dvbench", "--nodes", "1000000", "--topo", "grid", "--threads", "2",
                  "--checkpoint", checkpoint, "--checkpoint-every", "60", "--out", path)
        checkpoint.unlink()
    elif part == "ns3":
        if os.access(build / "ns3_peer", os.X_OK):
            subprocess.run([build / "ns3_peer", path], check=True)
    elif part == "programs":
        save(path, circumstances(build) | {"runs": programs.measure(build, as_graph)})
    elif part == "peers":
        save(path, circumstances(build) | google_benchmark(build, "^peers/", 3))
    elif part == "micro":
        save(path, circumstances(build) | google_benchmark(build, "-^peers/", 3))


def main() -> None:
    parser = argparse.ArgumentParser(prog="./dev bench", description=__doc__)
    parser.add_argument("build", type=Path, help=argparse.SUPPRESS)
    parser.add_argument("results", type=Path, help=argparse.SUPPRESS)
    parser.add_argument("parts", nargs="*", metavar="PART",
                        help=f"by default {', '.join(USUAL_PARTS)}; also million, and page, "
                             "which only rewrites the page")
    parser.add_argument("--as-graph", type=Path, metavar="FILE",
                        help="CAIDA's 20141201.as-rel.txt.gz, to time a real network too")
    arguments = parser.parse_args()
    for part in arguments.parts:
        if part not in [*USUAL_PARTS, "million", "page"]:
            parser.error(f"there is no part {part!r}")
    for part in arguments.parts or USUAL_PARTS:
        measure(part, arguments.build, arguments.results, arguments.as_graph)
        (arguments.results / "README.md").write_text(page.render(arguments.results))


if __name__ == "__main__":
    main()
