"""The RIP model beside ns-3's. docs/rip.md has the method, and quotes the convergence times."""
import json
import subprocess
import tempfile
from pathlib import Path

from harness import Bench, Json
from markdown import digits, duration, megabytes, roughly, table

PHASES = {"cold start": "Cold start", "fail-link": "A link fails", "restore-link": "It is restored",
          "fail-router": "A router fails"}


def measure(bench: Bench) -> Json:
    if not (bench.build / "ns3_peer").exists():
        raise SystemExit("ns3_peer was not built, since CMake found no ns-3; install libns3-dev")
    with tempfile.TemporaryDirectory() as folder:
        out = Path(folder) / "out.json"
        subprocess.run([bench.build / "ns3_peer", out], check=True)
        result = json.loads(out.read_text())
    return {"speed": result["speed"], "convergence": result["convergence"]}


def section(raw: Json) -> str:
    speed = raw["speed"]
    ours, theirs = speed["dvbench"], speed["ns3"]
    title = (f"{speed['simulated_seconds']:.0f} simulated seconds, {speed['routers']} routers, "
             f"degree {speed['degree']}")
    rows = [[f"dvbench, with set-up and all figures, median of {len(ours['seconds'])}",
             duration(ours["median"])],
            [f"ns-3, its event loop alone, one run ({megabytes(theirs['peak_memory_bytes'])})",
             f"{duration(theirs['seconds'])}, **{digits(speed['times_faster'])}×**"]]
    return ("## The RIP model beside ns-3\n\nEach has one thread. "
            "[The method](../docs/rip.md#beside-ns-3) says what else ns-3 does.\n\n"
            + table([title, "time"], rows))


def spread(samples: Json) -> list[str]:
    median, p95, least, most = (f"{samples[key]:.{1 if samples[key] >= 1 else 2}f}"
                                for key in ("median", "p95", "min", "max"))
    return [median, p95, f"{least} to {most}"]


def quotes(raw: Json) -> dict[str, str]:
    titles = ["Phase", *(title for who in ("dvbench", "ns-3")
                         for title in (f"{who}: median", "95th percentile", "range"))]
    rows = ([PHASES[phase["phase"]], *spread(phase["dvbench"]), *spread(phase["ns3"])]
            for phase in raw["convergence"]["phases"])
    return {"ns3": roughly(raw["speed"]["times_faster"]),
            "ns3-convergence": f"\n\n{table(titles, rows)}\n"}
