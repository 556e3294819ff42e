"""What release 1.0 wrote still opens, and is still written. tests/stored/record.py made the files,
and package/package_test.py builds programs that were written against its library."""
import json
import shutil

from harness import ROOT, ProgramTest, flowing, rows_of

STORED = ROOT / "tests" / "stored" / "1.0"
RESULTS = ("run", "compare", "sweep", "scale", "rip")
# These may differ between runs, machines or releases, but keep their types.
VARYING = {"version", "machine", "execution", "seconds", "routes_per_second", "peak_memory_bytes",
           "relaxations", "fits"}
WORDING = {"verdicts", "cautions", "notes"}


def stored(name):
    return json.loads((STORED / f"{name}.json").read_text())


class Release(ProgramTest):
    def assert_keeps(self, now, released, where="", exact=True):
        """Every member is still there with its type and, unless it may vary, its value."""
        self.assertIs(type(now), type(released), where)
        if isinstance(released, dict):
            for key, value in released.items():
                self.assertIn(key, now, where)
                if key not in WORDING:
                    self.assert_keeps(now[key], value, f"{where}/{key}",
                                      exact and key not in VARYING)
        elif isinstance(released, list):
            self.assertEqual(len(now), len(released), where)
            for index, value in enumerate(released):
                self.assert_keeps(now[index], value, f"{where}/{index}", exact)
        elif exact:
            self.assertEqual(now, released, where)

    def assert_keeps_table(self, text, name):
        released = (STORED / f"{name}.csv").read_text()
        header = released.splitlines()[0].split(",")
        self.assertEqual(text.splitlines()[0].split(",")[:len(header)], header)
        self.assert_keeps(rows_of(text), rows_of(released), name)

    def test_json_keeps_every_member(self):
        for name in RESULTS:
            with self.subTest(name):
                self.assert_keeps(self.result(*stored(name)["command"], cwd=STORED), stored(name))

    def test_csv_keeps_every_column_in_its_place(self):
        for name in RESULTS:
            command = stored(name)["command"]
            if name == "run":
                command = [*command[:3], *command[-2:], "--by-destination", self.folder / "own"]
            self.assert_keeps_table(self.dvbench(*command, "--format", "csv", cwd=STORED).stdout,
                                    name)
        self.assert_keeps_table(self.read("own"), "by-destination")

    def test_results_without_a_spec_are_baselines_and_make_pages(self):
        for name in RESULTS:
            with self.subTest(name):
                self.assertNotIn("spec", stored(name))
                path = STORED / f"{name}.json"
                self.assertIn("passed", self.dvbench("check", path, "--tolerance", "1000").stdout)
                page = self.dvbench("report", path)
                self.assertEqual(page.stderr, "")
                self.assertIn("</html>", page.stdout)

    def test_half_finished_checkpoints_resume_to_the_released_figures(self):
        for name in ("run", "compare", "sweep"):
            with self.subTest(name):
                shutil.copy(STORED / f"{name}.checkpoint", self.folder / "progress")
                unbroken = stored(f"{name}-unbroken")
                self.assert_keeps(self.finish(*unbroken["command"]), unbroken)

    def test_figures_that_a_checkpoint_lacks_are_not_recorded(self):
        added = {"outage", "cut_off", "signals"}
        for name in ("compare", "sweep"):
            shutil.copy(STORED / f"{name}.checkpoint", self.folder / "progress")
            job = (*stored(f"{name}-unbroken")["command"], "--checkpoint", "progress")
            # From the second sitting on, it has the new format and still lacks them.
            text = flowing(self.dvbench(*job).stdout)
            self.assertTrue(self.progress().startswith(b"dvbench checkpoint 2\n"))
            self.assertIn("not recorded", text)
            self.assertNotRegex(text, "[Tt]raffic|outage")
            result = self.result(*job, "--verify")
            for record in result.get("failures") or result["runs"][0]["phases"]:
                self.assertEqual(added & record.keys(), set())
                self.assertNotIn("undelivered", record.get("series", {}))
            for row in rows_of(self.dvbench(*job, "--format", "csv").stdout):
                self.assertEqual({row[figure] for figure in added}, {""})

    def test_a_finished_checkpoint_gives_its_figures(self):
        shutil.copy(STORED.parent / "checkpoint-1.bin", self.folder / "progress")
        job = ("compare", "--nodes", 150, "--costs", "1:3")
        resumed = self.result(*job, "--checkpoint", "progress")
        self.assertTrue(resumed["execution"]["resumed"])
        self.assert_keeps(self.result(*job)["runs"], resumed["runs"])
