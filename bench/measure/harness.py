"""Runs and times whole commands. Those that are compared with each other take turns."""
import json
import math
import os
import shlex
import subprocess
import sys
import time
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path
from statistics import median
from typing import Any

Json = dict[str, Any]

ROOT = Path(__file__).resolve().parents[2]
# Ranks stay on this machine and talk through its memory.
LOCAL_RANKS = {"OMPI_MCA_btl": "self,vader", "OMPI_MCA_pml": "ob1",
               "OMPI_MCA_oob_tcp_if_include": "lo", "OMPI_ALLOW_RUN_AS_ROOT": "1",
               "OMPI_ALLOW_RUN_AS_ROOT_CONFIRM": "1"}
CHECK_FAILED = 2  # the exit status of a run that met its limit of rounds, and still has a result


@dataclass(frozen=True)
class Bench:
    """What a part is given to measure with."""
    build: Path
    tiny: bool = False
    as_graph: Path | None = None
    rome99: Path | None = None
    limit_seconds: float = 60

    def size(self, count: int) -> int:
        return math.isqrt(count) if self.tiny else count

    def command(self, arguments: str, threads: int = 2) -> "Command":
        return Command(self.build, f"dvbench {arguments} --threads {threads}")


@dataclass(frozen=True)
class Command:
    programs: Path  # the folder in which dvbench is found
    line: str
    folder: Path | None = None

    def run(self, output_format: str, limit: float | None = None) -> tuple[float, bytes]:
        """The seconds of the whole process, and what it printed."""
        path = f"{self.programs}{os.pathsep}{os.environ['PATH']}"
        started = time.perf_counter()
        done = subprocess.run([*shlex.split(self.line), "--format", output_format],
                              env=os.environ | LOCAL_RANKS | {"PATH": path}, cwd=self.folder,
                              capture_output=True, check=False, timeout=limit)
        seconds = time.perf_counter() - started
        if done.returncode not in (0, CHECK_FAILED) or not done.stdout:
            raise SystemExit(f"`{self.line}` failed in {self.programs}:\n{done.stderr.decode()}")
        return seconds, done.stdout

    def result(self) -> Json:
        result: Json = json.loads(self.run("json")[1])
        return result


class Samples:
    """A command's times so far, and its last result."""

    def __init__(self, command: Command) -> None:
        self.command = command
        self.process_seconds: list[float] = []
        self.executions: list[Json] = []
        self.result: Json = {}

    def take(self, limit: float | None = None) -> None:
        seconds, output = self.command.run("json", limit)
        self.result = json.loads(output)
        self.process_seconds.append(seconds)
        self.executions.append(self.result["execution"])

    def record(self) -> Json:
        """`seconds` are the simulation's own, and `process_seconds` the whole process's."""
        rows = self.result.get("runs") or self.result["failures"]
        return {"command": self.command.line,
                "process_seconds": [round(seconds, 6) for seconds in self.process_seconds],
                "seconds": [round(one["seconds"], 6) for one in self.executions],
                "peak_memory_bytes": max(one["peak_memory_bytes"] for one in self.executions),
                "converged": all(row["converged"] for row in rows)}


def say(text: str) -> None:
    print(text, file=sys.stderr, flush=True)


def in_turns(bench: Bench, commands: Iterable[Command], seconds_each: float = 2,
             limit: float | None = None) -> list[Samples]:
    """Repeats each command until it has had its seconds, so that a slow one runs only once."""
    everything = [Samples(command) for command in commands]
    for _ in range(1 if bench.tiny else 31):
        for samples in everything:
            if sum(samples.process_seconds) < seconds_each:
                samples.take(limit)
    for samples in everything:
        say(f"{median(samples.process_seconds):8.3f} s  {samples.command.programs}/"
            f"{samples.command.line}")
    return everything
