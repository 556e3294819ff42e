"""dvbench check. Its verdict on timings is tested with injected ones in gate_test.cpp."""
import json
import os

from harness import CASES, DVBENCH, SANITIZED, ProgramTest


class Check(ProgramTest):
    def save(self, edit=lambda result: None, arguments=("compare", "--nodes", 30)):
        result = self.result(*arguments)
        edit(result)
        return self.write("baseline.json", json.dumps(result))

    def test_passes_on_every_kind_of_result(self):
        for arguments in (("compare", "--nodes", 30), ("sweep", "--each", "link", "--nodes", 9),
                          ("scale", "--nodes", "10,20"),
                          ("compare", "--nodes", 9, "--model", "rip", "--trials", 2)):
            self.assertIn("passed", self.dvbench("check", self.save(arguments=arguments)).stdout)

    def test_a_stored_result_of_schema_1_still_holds(self):
        stored = CASES.parent / "stored" / "result-schema-1.json"
        self.assertIn("passed", self.dvbench("check", stored, "--tolerance", "1000%").stdout)

    def test_repeats_the_spec_of_a_result_that_has_no_command(self):
        baseline = self.save(lambda result: result.pop("command"))
        self.assertIn("dvbench compare --nodes 30", self.dvbench("check", baseline).stdout)

    def test_takes_more_phases_than_a_command_line_holds(self):
        self.write("events", "fail-link 0 1\nrestore-link 0 1\n" * (3000 if SANITIZED else 30000))
        self.dvbench("--nodes", 2, "--events", "events", "--out", "baseline.json")
        self.assertIn("passed", self.dvbench("check", "baseline.json").stdout)

    def test_fails_on_a_changed_figure_until_updated(self):
        baseline = self.save(lambda result: result["runs"][1]["phases"][2].update(rounds=999))
        self.assertRegex(self.dvbench("check", baseline, status=2).stdout,
                         r"split-horizon, phase 2, rounds +999 +\d+ +FAIL")
        self.assertIn("| 999 |", self.dvbench("check", baseline, "--format", "markdown",
                                              status=2).stdout)
        self.dvbench("check", baseline, "--update")
        self.dvbench("check", baseline)

    def test_fails_on_more_work_beyond_the_tolerance(self):
        def lessen_work(result):
            result["execution"]["relaxations"] = int(result["execution"]["relaxations"] / 1.08)
        baseline = self.save(lessen_work)
        self.assertIn("+8.0%, over the 5%", self.dvbench("check", baseline, status=2).stdout)
        self.dvbench("check", baseline, "--tolerance", "10%")

    def test_forgives_only_excess_work_after_a_failure_in_the_first_release(self):
        def as_first_release(growth):
            def change(result):
                execution = result["execution"]
                execution["relaxations"] = int(execution["relaxations"] / growth)
                for run in result["runs"]:
                    for phase in run["phases"]:
                        del phase["outage"]
            return self.dvbench("check", self.save(change)).stdout
        self.assertIn("not compared: dvbench 1.0", as_first_release(1.2))
        self.assertIn("+2.0%, within the 5%", as_first_release(1.02))

    def test_repeats_all_that_the_result_holds(self):
        baseline = self.save(arguments=("--nodes", 9, "--verify", "--router", 3, "--path", 1, 2,
                                        "--by-destination", "own.csv"))
        before = json.loads(self.read(baseline))
        self.assertRegex(self.dvbench("check", baseline, "--update").stdout, "relaxations.* same")
        after = json.loads(self.read(baseline))
        for member in ("command", "verification", "router_tables", "paths"):
            self.assertEqual(after[member], before[member])

    def test_runs_the_other_program_as_often_as_asked(self):
        # The other side runs the job three times over, so this side is never the slower.
        self.write("other", '#!/bin/sh\necho >> calls\n"$D" "$@" >/dev/null\n'
                            '"$D" "$@" >/dev/null\nexec "$D" "$@"\n')
        os.chmod(self.folder / "other", 0o755)
        launcher = ("env", f"D={DVBENCH}", DVBENCH)
        done = self.dvbench("check", self.save(), "--against", "./other", "--repeat", 9,
                            launcher=launcher)
        self.assertIn("median of 9", done.stdout)
        self.assertEqual(len(self.read("calls")), 1 + 9)

    def test_the_other_program_must_print_a_result(self):
        self.write("other", "#!/bin/sh\necho '\"schema\"'\n")
        os.chmod(self.folder / "other", 0o755)
        self.assert_refused(["check", self.save(), "--against", "./other"], "printed no result")

    def test_finds_the_input_beside_the_baseline(self):
        self.write("net.edges", "A B\nB C\n")
        baseline = self.folder / self.save(arguments=("--input", "net.edges"))
        self.dvbench("check", baseline, cwd="/")
        self.write("net.edges", "A B\nB C 2\n")
        self.assertIn("has changed", self.dvbench("check", baseline, status=2).stderr)
        os.remove(self.folder / "net.edges")
        self.assert_refused(["check", baseline], "has gone")

    def test_refuses_what_is_no_baseline(self):
        self.assert_refused(["check", self.write("a.json", "{")], "not a result")
        self.assert_refused(["check", self.write("b.json", '{"schema": 2}')], "schema 2")
        writes = self.save(lambda result: result["command"].extend(["--out", "victim.json"]))
        self.assert_refused(["check", writes], "never records")
        writes = self.save(lambda result: result["spec"].update(checkpoint="victim"))
        self.assert_refused(["check", writes], '"spec"', "never records")
