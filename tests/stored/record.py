"""Records what a release writes, for release_test.py to hold later versions to.

usage: record.py DVBENCH FOLDER
"""
import json
import signal
import subprocess
import sys
import time
from pathlib import Path

NETWORK = "../../cases/networks/six.edges"
RESULTS = {
    "run": ["--input", NETWORK, "--event", "fail-router F", "--path", "A", "D", "--router", "A",
            "--verify"],
    "compare": ["compare", "--nodes", "12", "--topo", "random", "--degree", "3", "--costs", "1:9",
                "--seed", "5", "--ties", "keep"],
    "sweep": ["sweep", "--each", "link", "--input", NETWORK],
    "scale": ["scale", "--nodes", "9,16", "--topo", "ring,grid", "--destinations", "12"],
    "rip": ["compare", "--model", "rip", "--input", NETWORK, "--policy", "none,poison-reverse",
            "--trials", "2", "--loss", "5%", "--event", "at 200s fail-link B F"],
}
# Only these keep checkpoints. Each has several batches of destinations.
CHECKPOINTS = {
    "run": ["--nodes", "900", "--topo", "random", "--costs", "1:3", "--event", "fail-link random"],
    "compare": ["compare", "--nodes", "900", "--topo", "random", "--costs", "1:3"],
    "sweep": ["sweep", "--each", "router", "--sample", "20", "--nodes", "900", "--topo", "random",
              "--costs", "1:3"],
}


def without_routes(arguments):
    """CSV cannot show them."""
    return arguments[:arguments.index("--path")] if "--path" in arguments else arguments


def interrupt(command, checkpoint):
    """Leaves a checkpoint with work in it and work still to do."""
    while True:
        checkpoint.unlink(missing_ok=True)
        saving = [*command, "--threads", "1", "--checkpoint", checkpoint, "--checkpoint-every", "0"]
        process = subprocess.Popen(saving, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
        while not checkpoint.exists():
            time.sleep(0)
        process.send_signal(signal.SIGKILL)
        process.wait()
        saved = checkpoint.read_bytes()
        subprocess.run(saving, capture_output=True, check=True)
        if checkpoint.read_bytes() != saved:
            checkpoint.write_bytes(saved)
            return


def main(dvbench, folder):
    def output(*arguments):
        return subprocess.run([dvbench, *arguments], cwd=folder, capture_output=True, text=True,
                              check=True).stdout

    def save(name, arguments):
        result = json.loads(output(*arguments, "--format", "json"))
        (folder / f"{name}.json").write_text(json.dumps(result) + "\n")

    for name, arguments in RESULTS.items():
        save(name, arguments)
        output(*without_routes(arguments), "--out", f"{name}.csv")
    output(*without_routes(RESULTS["run"]), "--by-destination", "by-destination.csv")
    for name, arguments in CHECKPOINTS.items():
        save(f"{name}-unbroken", arguments)
        interrupt([dvbench, *arguments], folder / f"{name}.checkpoint")
    for stray in folder.glob(".dvbench-*"):
        stray.unlink()


if __name__ == "__main__":
    main(Path(sys.argv[1]).resolve(), Path(sys.argv[2]).resolve())
