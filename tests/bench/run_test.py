"""run, compare and sweep as their users meet them."""
import json
import os
import pty
import select
import signal

from harness import TAILED_TRIANGLE, ProgramTest, figures, rows_of


class Run(ProgramTest):
    def test_help_opens_with_examples(self):
        for command in ([], ["sweep"], ["check"]):
            self.assertTrue(self.dvbench(*command, "--help").stdout.startswith("Examples:\n  dvb"))

    def test_summary_fits_one_screen(self):
        done = self.dvbench("--nodes", 100, "--verify")
        self.assertEqual(done.stderr, "")
        self.assertLess(len(done.stdout.splitlines()), 24)
        for phrase in ("100 routers", "poison-reverse", "37 (auto)", "in 18 rounds", "routes/s",
                       "relaxations/s", "at the peak", "thread", "all 10,000 routes agree"):
            self.assertIn(phrase, done.stdout)

    def test_bad_input_is_refused_with_its_cause(self):
        self.write("broken.edges", "A B 1\nB C x\nC D 2\n")
        for arguments, *phrases in [
            ("", "--nodes N or --input"),
            ("--nodes", "write --nodes N"),
            ("--nodes 0", "--nodes", "from 1"),
            ("--nodes 2 --topo ring", "at least 3"),
            ("--nodes 5 --topo random", "--degree 4"),
            ("--nodes 5 --topo gird", "gird", "grid, ring"),
            ("--nodes 5 --policy none,none", "twice"),
            ("--nodes 5 --infinity 1", "--infinity", "from 2"),
            ("--nodes 5 --costs 5:2", "--costs", "lower cost goes first"),
            ("--nodes 5 --costs 1-10", "such as 1:10"),
            ("--nodes 5 --events fail-router", "use --event"),
            ("--nodes 50 --costs 2000000000", "overflow", "--infinity"),
            ("--nodes 5 --costs 1:9 --kernel bits", "equal link costs"),
            ("--nodes 90000000 --max-memory 1G", "1.00 GB is allowed"),
            ("compare --nodes 9 --infinity 900000 --max-memory 200M", "lower --infinity"),
            ("--nodes 5 --max-memory lots", "such as 500M"),
            ("--nodez 5", "did you mean --nodes"),
            ("--nodes 5 --each link", "belongs to sweep"),
            ("swep", "did you mean sweep"),
            ("sweep --nodes 5", "--each link"),
            ("--input absent.edges", "absent.edges"),
            ("--input broken.edges", "broken.edges", "2"),
            ("--input broken.edges --nodes 5", "leave one"),
            ("--input broken.edges --out broken.edges --format text", "would be lost"),
            ("--nodes 5 --out no/such/folder.json", "folder does not exist"),
            ("--nodes 5 --out result.xlsx", "--format"),
            ("--nodes 5 --out /dev/full", "No space left"),
        ]:
            with self.subTest(arguments):
                self.assert_refused(arguments.split(), *phrases)
        self.assert_refused(["--nodes", 9, "--event", "fail-link 0 8"], "--event", "no link")
        self.assertEqual(os.listdir(self.folder), ["broken.edges"])

    def test_a_refused_run_leaves_the_old_output(self):
        self.write("result.json", "old")
        self.assert_refused(["--nodes", 2, "--topo", "ring", "--out", "result.json"])
        self.assertEqual(self.read("result.json"), "old")
        self.dvbench("--nodes", 3, "--topo", "ring", "--out", "result.json")
        self.assertEqual(json.loads(self.read("result.json"))["topology"]["links"], 3)

    def test_the_recorded_command_repeats_random_events_without_their_file(self):
        self.write("events", "fail-link random\nfail-router random; fail-link random\n")
        first = self.result("--nodes", 50, "--topo", "random", "--seed", 5, "--events", "events")
        os.remove(self.folder / "events")
        self.assertRegex(first["runs"][0]["phases"][1]["events"][0], r"^fail-link \d+ \d+$")
        self.assertEqual(figures(self.result(*first["command"])), figures(first))

    def test_a_low_infinity_says_how_many_routes_it_cost(self):
        summary = self.dvbench("--nodes", 6, "--topo", "line", "--infinity", 4).stdout
        self.assertIn("cost 6 routes", summary)

    def test_the_limit_on_rounds_keeps_the_finished_phases(self):
        done = self.dvbench("--input", "-", "--infinity", 9999, "--max-rounds", 50, "--event",
                            "fail-link A B", "--format", "json", stdin=TAILED_TRIANGLE, status=2)
        self.assertIn("infinity, which is 9999", done.stderr)
        run = json.loads(done.stdout)["runs"][0]
        self.assertEqual((run["converged"], len(run["phases"])), (False, 1))

    def test_a_sample_is_marked_in_every_output(self):
        sample = ("--nodes", 100, "--destinations", 7)
        self.assertIn("lower bound", " ".join(self.dvbench(*sample).stdout.split()))
        self.assertEqual(self.result(*sample)["sample"]["destinations"], 7)
        [row] = rows_of(self.dvbench(*sample, "--format", "csv").stdout)
        self.assertEqual((row["sampled_destinations"], row["reachable"]), ("7", "693"))

    def test_figures_by_destination_keep_names_as_text(self):
        self.dvbench("--input", "-", "--by-destination", "own.csv", stdin="=1+1 B\nB C\n")
        rows = [(row["destination"], row["cost_sum"]) for row in rows_of(self.read("own.csv"))]
        self.assertEqual(rows, [("'=1+1", "3"), ("B", "2"), ("C", "3")])

    def test_no_format_sends_control_characters_to_a_terminal(self):
        self.write("net.edges", "A\x1b[31m B\n")
        for command in ("generate", "sweep --each link --format csv"):
            terminal, line = pty.openpty()
            self.addCleanup(os.close, terminal)
            self.addCleanup(os.close, line)
            self.start(*command.split(), "--input", "net.edges", stdout=line).wait()
            shown = b""
            while b"[31m" not in shown:
                shown += os.read(terminal, 4096)
            self.assertIn(b"A\\x1b[31m", shown)
        done = self.dvbench("generate", "--input", "net.edges", "--out", "n.graphml", status=1)
        self.assertIn("XML cannot hold", done.stderr)

    def test_nothing_is_verified_if_nothing_converged(self):
        result = self.result("--nodes", 5, "--max-rounds", 1, "--verify", status=2)
        self.assertFalse(result["verification"]["passed"])

    def test_repetitions_are_exported_as_benchmarks(self):
        self.assertEqual(len(self.result("--nodes", 50, "--repeat", 3)["repeats"]["seconds"]), 3)
        done = self.dvbench("--nodes", 50, "--repeat", 3, "--format", "benchmark-json")
        self.assertEqual([(one["name"], one["repetition_index"], one["time_unit"])
                          for one in json.loads(done.stdout)["benchmarks"]],
                         [("run/nodes:50", index, "ms") for index in range(3)])

    def test_a_long_run_shows_progress_and_stops_on_ctrl_c(self):
        terminal, line = pty.openpty()
        self.addCleanup(os.close, terminal)
        process = self.start("--nodes", 300000, "--topo", "ring", "--out", "never.json",
                             stderr=line, env={**os.environ, "TERM": "xterm"})
        os.close(line)
        self.wait_until(lambda: select.select([terminal], [], [], 0)[0]
                        and b"simulating [" in os.read(terminal, 4096))
        process.send_signal(signal.SIGINT)
        self.assertEqual(process.wait(), 130)
        self.assertEqual(os.listdir(self.folder), [])


class Compare(ProgramTest):
    def test_without_events_it_makes_its_own_and_says_so(self):
        done = self.dvbench("compare", "--nodes", 30, "--format", "json")
        self.assertIn("no events were given", done.stderr)
        runs = json.loads(done.stdout)["runs"]
        self.assertEqual(len(runs), 3)
        self.assertEqual([phase["events"][0].split()[0] for phase in runs[0]["phases"][1:]],
                         ["fail-link", "restore-link", "fail-router"])

    def test_a_verdict_on_a_sample_says_so(self):
        for verdict in self.result("compare", "--nodes", 50, "--destinations", 3)["verdicts"]:
            self.assertTrue(verdict.startswith("For the 3 sampled destinations only"), verdict)

    def test_the_verdict_follows_the_figures(self):
        done = self.dvbench("compare", "--input", "-", "--event", "fail-link A B",
                            stdin=TAILED_TRIANGLE)
        text = " ".join(done.stdout.split())
        self.assertIn("policy none and poison-reverse, in 15 rounds; split-horizon took 20", text)
        self.assertIn("rose three or more times", text)
        self.assertIn("counted to infinity toward A", text)
        self.assertIn("only at the same infinity", text)


class Sweep(ProgramTest):
    def test_a_long_count_on_a_line_takes_no_memory_for_its_rounds(self):
        def peak(infinity):
            result = self.result("sweep", "--nodes", 8, "--topo", "line", "--policy", "none",
                                 "--failure", "fail-link 3 4", "--infinity", infinity)
            self.assertGreater(result["failures"][0]["rounds"], infinity - 10)
            return result["execution"]["peak_memory_bytes"]
        self.assertLess(peak(900_000), peak(90_000) + 5_000_000)

    def test_text_sums_up_the_rows(self):
        arguments = ("sweep", "--each", "link", "--input", "-", "--policy", "split-horizon")
        rows = rows_of(self.dvbench(*arguments, "--format", "csv", stdin=TAILED_TRIANGLE).stdout)
        rounds = sorted(int(row["rounds"]) for row in rows)
        text = self.dvbench(*arguments, stdin=TAILED_TRIANGLE).stdout
        self.assertRegex(text, rf"split-horizon +{rounds[1]} +20 +20 +\S+ +25.0%")
        text = self.dvbench(*arguments, "--rank", "rounds", stdin=TAILED_TRIANGLE).stdout
        self.assertRegex(text, r"split-horizon\n  fail-link A B +A +3\+1 +20\n")

    def test_cautions_about_infinity_only_if_something_is_cut_off(self):
        for each, cautioned in (("link", False), ("router", True)):
            result = self.result("sweep", "--each", each, "--nodes", 25, "--costs", "1:9")
            self.assertGreater(result["summary"][0]["counting"], 0)
            self.assertEqual(bool(result["cautions"]), cautioned)

    def test_failures_that_reach_the_limit_rank_as_the_worst(self):
        done = self.dvbench("sweep", "--each", "link", "--input", "-", "--policy", "none",
                            "--max-rounds", 9, stdin=TAILED_TRIANGLE, status=2)
        self.assertRegex(done.stdout, r"none +\d +> 9 +> 9 +>= ")
        self.assertIn("1 of the 4 rows", done.stderr)

    def test_a_sample_is_some_of_the_rows(self):
        arguments = ("sweep", "--each", "router", "--nodes", 20, "--infinity", 16)
        every = self.result(*arguments)["failures"]
        some = self.result(*arguments, "--sample", 4)["failures"]
        self.assertEqual(len(some), 12)
        self.assertEqual(some, [row for row in every if row in some])


class Scale(ProgramTest):
    def test_fits_the_growth_of_rounds(self):
        result = self.result("scale", "--nodes", "10,100,1000", "--topo", "ring,line")
        self.assertEqual([point["rounds"] for point in result["points"]], [5, 50, 500, 9, 99, 999])
        self.assertAlmostEqual(result["fits"][0]["rounds"], 1)

    def test_keeps_the_points_before_one_that_fails(self):
        self.dvbench("scale", "--nodes", "10,1000000", "--max-memory", "90M", "--out", "s.json",
                     status=1)
        result = json.loads(self.read("s.json"))
        self.assertEqual((result["finished"], len(result["points"])), (False, 1))
