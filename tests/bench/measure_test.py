"""The benchmark scripts run, on tiny networks, and the manual quotes what they last measured."""
import json
import shutil
import sys
import unittest

from harness import BUILD, DVBENCH, ROOT, SANITIZED, ProgramTest

PARTS = ["release", "surface", "loop-free", "seeds", "programs", "million"]


@unittest.skipIf(SANITIZED, "the plain build has run these")
class Measuring(ProgramTest):
    def bench(self, *arguments, release=DVBENCH, status=0):
        script = ("env", f"DVBENCH_RELEASE={release}", sys.executable, "-B",
                  ROOT / "bench" / "measure" / "measure.py", BUILD, "--tiny", self.folder)
        return self.dvbench(*arguments, launcher=script, status=status)

    def test_each_part_is_saved_and_quoted(self):
        self.write("README.md", "At worst <!-- measured: slowest -->unknown<!-- end -->.\n")
        self.assertIn("--rome99 FILE", self.bench(*PARTS).stderr)
        for part in PARTS:
            self.assertIn(f"`./dev bench {part}`", self.read("results/README.md"))
        cells = json.loads(self.read("results/surface.json"))["cells"]
        self.assertEqual(len(cells), 27)
        slowest = max((cell["compare"] for cell in cells), key=lambda one: one["process_seconds"])
        self.assertIn(slowest["command"].removeprefix("dvbench ").removesuffix(" --threads 2"),
                      self.read("README.md"))

    def test_a_figure_that_differs_from_the_release_is_refused(self):
        other = self.folder / self.write(
            "dvbench", f"#!/bin/sh\n'{DVBENCH}' \"$@\" | sed 's/\"hop_sum\": */&1/'\n")
        other.chmod(0o755)
        self.assertIn("runs[0].phases[0].hop_sum was 1",
                      self.bench("release", "seeds", release=other, status=1).stderr)
        self.assertEqual([path.name for path in self.folder.glob("results/*.json")], ["seeds.json"])

    def test_the_pages_are_as_the_script_would_write_them(self):
        for folder in ("results", "docs"):
            shutil.copytree(ROOT / folder, self.folder / folder)
        shutil.copy(ROOT / "README.md", self.folder)
        self.bench("page")
        for page in self.folder.rglob("*.md"):
            name = page.relative_to(self.folder)
            self.assertEqual((ROOT / name).read_text(), page.read_text(),
                             f"{name} is out of date; run ./dev bench page")
