"""A build of version 1.0.0, to time beside today's."""
import os
import subprocess
from dataclasses import replace
from pathlib import Path
from typing import Any

from harness import ROOT, Bench, Command, Json, Samples, in_turns, say

COMMIT = "11a90e7"


def released_programs(bench: Bench) -> Path:
    """The folder of that build. It is made once, unless DVBENCH_RELEASE names a ready dvbench."""
    if ready := os.environ.get("DVBENCH_RELEASE"):
        if Path(ready).name != "dvbench" or not Path(ready).is_file():
            raise SystemExit(f"DVBENCH_RELEASE is {ready}; it must name a program called dvbench, "
                             f"built from commit {COMMIT}, or be unset")
        return Path(ready).resolve().parent
    tree = bench.build / f"release-{COMMIT}"
    if not (tree / "build" / "dvbench").exists():
        say(f"building commit {COMMIT} in {tree}")
        # --force reuses the place of a worktree that was deleted with its build folder.
        checkout = ["git", "-C", str(ROOT), "worktree", "add", "--force", "--detach", str(tree),
                    COMMIT]
        if not tree.exists() and subprocess.run(checkout, check=False).returncode != 0:
            raise SystemExit(f"commit {COMMIT} could not be checked out; fetch the whole history, "
                             "or set DVBENCH_RELEASE to a dvbench built from it")
        subprocess.run([tree / "dev", "run", "--version"], check=True)
    return tree / "build"


def first_difference(then: Any, now: Any, where: str) -> str | None:
    """Today's result may hold more figures than the release's, and its times are its own."""
    if isinstance(then, dict) and isinstance(now, dict):
        members = ((value, now.get(key), f"{where}.{key}")
                   for key, value in then.items() if key != "seconds")
    elif isinstance(then, list) and isinstance(now, list) and len(then) == len(now):
        members = ((value, now[index], f"{where}[{index}]") for index, value in enumerate(then))
    else:
        return None if then == now else f"{where} was {then!r:.80} and is {now!r:.80}"
    return next(filter(None, (first_difference(*member) for member in members)), None)


def require_equal_figures(then: Samples, now: Samples) -> None:
    for key in ("infinity", "runs", "failures"):
        if difference := first_difference(then.result.get(key), now.result.get(key), key):
            raise SystemExit(f"`{now.command.line}` differs from {COMMIT}: {difference}")


def beside_release(bench: Bench, command: Command, seconds_each: float = 2) -> Json:
    then, now = in_turns(bench, [replace(command, programs=released_programs(bench)), command],
                         seconds_each)
    require_equal_figures(then, now)
    return {"release": then.record(), "now": now.record()}
