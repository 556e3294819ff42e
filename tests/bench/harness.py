"""What the end-to-end tests share. DVBENCH_BUILD names the folder with the programs."""
import csv
import io
import json
import os
import signal
import subprocess
import tempfile
import time
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
CASES = ROOT / "tests" / "cases"
BUILD = Path(os.environ.get("DVBENCH_BUILD", ROOT / "build")).resolve()
DVBENCH = BUILD / "dvbench"
TAILED_TRIANGLE = "A B\nB C\nB E\nC E\n"
# After every batch of destinations.
SAVING = ("--checkpoint", "progress", "--checkpoint-every", 0)
# The sanitizers make the programs some twenty times slower, so they get the smaller problems.
SANITIZED = os.environ.get("DVBENCH_BUILD_TYPE") == "Sanitize"
# Tests that run as a background job would otherwise hand an ignored SIGINT on to the programs.
signal.signal(signal.SIGINT, signal.default_int_handler)


def figures(result):
    """The part of a result that must not depend on how it was computed."""
    runs = [{**run, "seconds": 0} for run in result.get("runs", [])]
    return result["infinity"], runs, result.get("failures")


def rows_of(text):
    return list(csv.DictReader(io.StringIO(text)))


def squeezed(text):
    return [" ".join(line.split()) for line in text.splitlines()]


def flowing(text):
    return " ".join(text.split())


def cases_in(name):
    return json.loads((CASES / name).read_text())


class ProgramTest(unittest.TestCase):
    """Each test runs dvbench in an empty folder of its own."""

    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def write(self, name, text):
        (self.folder / name).write_text(text)
        return name

    def read(self, name):
        return (self.folder / name).read_text()

    def on(self, network, *arguments):
        return [*arguments, "--input", self.write("net.edges", network)]

    def dvbench(self, *arguments, status=0, stdin="", launcher=(DVBENCH,), cwd=None):
        done = subprocess.run([*map(str, launcher), *map(str, arguments)], cwd=cwd or self.folder,
                              input=stdin, capture_output=True, text=True, timeout=300)
        self.assertEqual(done.returncode, status, done.stderr)
        return done

    def result(self, *arguments, **how):
        return json.loads(self.dvbench(*arguments, "--format", "json", **how).stdout)

    def start(self, *arguments, launcher=(DVBENCH,), **streams):
        streams = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL, **streams}
        process = subprocess.Popen([*map(str, launcher), *map(str, arguments)], cwd=self.folder,
                                   **streams)
        self.addCleanup(process.wait)
        self.addCleanup(process.terminate)
        return process

    def wait_until(self, condition):
        deadline = time.monotonic() + 120
        while not condition():
            self.assertLess(time.monotonic(), deadline, "the condition never came true")
            time.sleep(0.005)

    def interrupt(self, arguments, ending, **how):
        """Ends a job with a signal once it has saved more progress, and returns its status."""
        before = self.progress()
        process = self.start(*arguments, *SAVING, **how)
        self.wait_until(lambda: self.progress() != before or process.poll() is not None)
        process.send_signal(ending)
        return process.wait()

    def finish(self, *arguments, **how):
        """Resumes a job, and proves that it had work left, since only then does it save again."""
        before = self.progress()
        result = self.result(*arguments, *SAVING[:2], **how)
        self.assertTrue(result["execution"]["resumed"])
        self.assertNotEqual(self.progress(), before)
        return result

    def progress(self):
        path = self.folder / "progress"
        return path.read_bytes() if path.exists() else b""

    def assert_refused(self, arguments, *phrases):
        done = self.dvbench(*arguments, status=1)
        self.assertEqual(done.stdout, "")
        for phrase in phrases:
            self.assertIn(phrase, done.stderr)

    def assert_holds(self, actual, expected, where=""):
        """Every value in `expected` is in `actual`, which may have more members."""
        if isinstance(expected, dict):
            for key, value in expected.items():
                self.assert_holds(actual[key], value, f"{where}.{key}")
        elif isinstance(expected, list):
            self.assertEqual(len(actual), len(expected), where)
            for index, value in enumerate(expected):
                self.assert_holds(actual[index], value, f"{where}[{index}]")
        else:
            self.assertEqual(actual, expected, where)
