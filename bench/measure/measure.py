"""Runs the benchmarks, and rewrites results/ and the figures that the manual quotes from it."""
import argparse
import datetime
import json
import platform
import re
import subprocess
import time
from pathlib import Path
from types import ModuleType

import page
from harness import ROOT, Bench, Json, say
from parts import loop_free, micro, million, ns3, peers, programs, python, release, seeds, surface

# In the page's order. A part has measure(bench) and section(raw), and perhaps quotes(raw).
PARTS: dict[str, ModuleType] = {
    "peers": peers, "release": release, "surface": surface, "loop-free": loop_free, "seeds": seeds,
    "programs": programs, "python": python, "million": million, "ns3": ns3, "micro": micro}
ONLY_IF_NAMED = ["million", "ns3", "micro"]
PACKAGES = ["g++", "libtbb-dev", "libhwy-dev"]
PEER_PACKAGES = {
    "peers": ["libeigen3-dev", "libgraphblas-dev", "libigraph-dev", "libbenchmark-dev"],
    "programs": ["libopenmpi-dev"], "ns3": ["libns3-dev"],
    "python": ["python3", "pybind11-dev", "python3-networkx"]}


def package_versions(packages: list[str]) -> dict[str, str]:
    try:
        listing = subprocess.run(["dpkg-query", "-W", "-f", "${Package} ${Version}\n", *packages],
                                 capture_output=True, text=True, check=False).stdout
    except FileNotFoundError:
        return {}
    return dict(re.findall(r"^(\S+) (?:\d+:)?([\d.]+)", listing, re.MULTILINE))


def circumstances(bench: Bench, name: str) -> Json:
    result = bench.command("--nodes 2").result()
    return {"date": datetime.date.today().isoformat(),
            "machine": {**result["machine"], "isa": result["execution"]["isa"],
                        "libc": " ".join(platform.libc_ver())},
            "versions": {"dvbench": result["version"],
                         **package_versions(PACKAGES + PEER_PACKAGES.get(name, []))}}


def save(path: Path, document: Json) -> None:
    """A list's items take a line each, which keeps the differences between runs readable."""
    members = []
    for key, value in document.items():
        text = json.dumps(value)
        if isinstance(value, list):
            text = "[\n" + ",\n".join(f"  {json.dumps(item)}" for item in value) + "\n ]"
        members.append(f" {json.dumps(key)}: {text}")
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text("{\n" + ",\n".join(members) + "\n}\n")


def measure(bench: Bench, name: str, path: Path) -> None:
    started = time.perf_counter()
    save(path, circumstances(bench, name) | PARTS[name].measure(bench))
    say(f"wrote {path} after {time.perf_counter() - started:.0f} s")


def existing_file(text: str) -> Path:
    if not Path(text).is_file():
        raise argparse.ArgumentTypeError(f"there is no file {text}")
    return Path(text).absolute()


def parse_arguments() -> argparse.Namespace:
    usual = [name for name in PARTS if name not in ONLY_IF_NAMED]
    parser = argparse.ArgumentParser(prog="./dev bench", description=__doc__)
    parser.add_argument("build", type=Path, help=argparse.SUPPRESS)
    parser.add_argument("parts", nargs="*", metavar="PART", default=usual,
                        help=f"by default {', '.join(usual)}; also {', '.join(ONLY_IF_NAMED)}, "
                             "and page, which only rewrites the pages")
    parser.add_argument("--as-graph", type=existing_file, metavar="FILE",
                        help="CAIDA's 20141201.as-rel.txt.gz, for the part programs")
    parser.add_argument("--rome99", type=existing_file, metavar="FILE",
                        help="DIMACS's rome99.gr, for the part release")
    parser.add_argument("--limit", type=float, default=Bench.limit_seconds, metavar="SECONDS",
                        help="when the part surface stops a compare (default %(default)s)")
    parser.add_argument("--tiny", type=Path, metavar="FOLDER",
                        help="try the scripts on tiny networks, and write to FOLDER/results")
    arguments = parser.parse_intermixed_args()
    if not 0 < arguments.limit <= 1e6:
        parser.error("--limit must be above 0 seconds, and at most 1000000")
    for name in arguments.parts:
        if name not in [*PARTS, "page"]:
            parser.error(f"there is no part {name!r}; choose from {', '.join(PARTS)} and page")
    return arguments


def main() -> None:
    arguments = parse_arguments()
    bench = Bench(arguments.build.resolve(), arguments.tiny is not None, arguments.as_graph,
                  arguments.rome99, arguments.limit)
    root = arguments.tiny or ROOT
    failures = []
    for name in arguments.parts:
        try:
            if name != "page":
                measure(bench, name, root / "results" / f"{name}.json")
            page.rewrite(root, PARTS)
        except SystemExit as failure:
            say(f"the part {name} failed; going on to any others")
            failures.append(f"{name}: {failure}")
    if failures:
        raise SystemExit("\n".join(failures))


if __name__ == "__main__":
    main()
