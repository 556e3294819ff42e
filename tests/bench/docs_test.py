"""The manual says what the programs do: its commands run, its links lead somewhere, and its
tables of exact figures are current."""
import os
import re
import subprocess
import sys
import unittest

from harness import BUILD, DVBENCH, ROOT, SANITIZED, ProgramTest

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md")), ROOT / "results" / "README.md"]


def anchors_of(page):
    headings = re.findall(r"^#+ (.*)$", page.read_text(), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


@unittest.skipIf(SANITIZED, "the plain build has run these")
class Manual(ProgramTest):
    def test_links_lead_somewhere(self):
        for page in PAGES:
            for path, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", page.read_text()):
                with self.subTest(page=page.name, link=f"{path}#{anchor}"):
                    target = page.parent / path if path else page
                    self.assertTrue(target.exists())
                    if anchor:
                        self.assertIn(anchor, anchors_of(target))

    def test_examples_run(self):
        environment = {**os.environ, "PATH": f"{BUILD}{os.pathsep}{os.environ['PATH']}"}
        (self.folder / "tests").symlink_to(ROOT / "tests")
        (self.folder / "build").symlink_to(BUILD)
        # The other pages' examples install, take long, run until stopped or need users' files.
        for name in ("../README", "commands", "gate", "model", "networks", "output", "policies",
                     "report", "rip", "seeds", "tables-and-traces"):
            text = (ROOT / "docs" / f"{name}.md").read_text()
            blocks = re.findall(r"```sh\n(.*?)```", text, re.DOTALL)
            self.assertTrue(blocks, name)
            for block in blocks:
                done = subprocess.run(["sh", "-ec", block], cwd=self.folder, env=environment,
                                      capture_output=True, text=True)
                self.assertEqual(done.returncode, 0, block + done.stderr)

    def test_the_tables_of_policies_are_current(self):
        text = (ROOT / "docs" / "policies.md").read_text() + (ROOT / "README.md").read_text()
        script = ROOT / "bench" / "measure" / "policy_tables.py"
        rows = self.dvbench(DVBENCH, launcher=(sys.executable, script)).stdout.splitlines()
        self.assertGreater(len(rows), 4 * 8)
        for row in rows:
            self.assertIn(row, text.splitlines())
