"""--model rip as its users meet it."""
import json
import os

from harness import CASES, ProgramTest, rows_of

FIVE = CASES / "networks" / "five.edges"
TAILED_TRIANGLE = CASES / "networks" / "triangle-with-tail.edges"
CONVERGE_FIVE = "send A; send D; send C; send E; send B; send A"
FAIL_A_B = "fail-link A B; send A; send D; send B; send E; send D"


class SteppedExamples(ProgramTest):
    """After Bonaventure's Computer Networking: Principles, Protocols and Practice."""

    def routes(self, network, policy, *phases):
        events = [word for phase in phases for word in ("--event", phase)]
        self.dvbench("--model", "rip", "--stepped", "--input", network,
                     "--policy", policy, *events, "--tables", "tables.csv")
        return {row["router"] + row["destination"]: (int(row["cost"]), row["next_hop"])
                for row in rows_of(self.read("tables.csv"))
                if row["cost"] != "inf"}

    def test_five_routers_converge(self):
        routes = self.routes(FIVE, "none", CONVERGE_FIVE)
        costs = ["".join(str(routes[a + b][0]) for b in "ABCDE") for a in "ABCDE"]
        self.assertEqual(costs, ["01212", "10121", "21021", "12201", "21110"])

    def test_they_route_round_a_failed_link(self):
        self.assert_holds(self.routes(FIVE, "none", CONVERGE_FIVE, FAIL_A_B),
                          {"AB": (3, "D"), "AC": (3, "D"), "AE": (2, "D"),
                           "BA": (3, "E"), "CA": (3, "E")})

    def test_a_partition_counts_to_infinity_except_under_split_horizon(self):
        phases = [CONVERGE_FIVE, FAIL_A_B, "fail-link D E; send A"]
        self.assert_holds(self.routes(FIVE, "none", *phases),
                          {"DB": (4, "A"), "DC": (4, "A"), "DE": (3, "A")})
        self.assert_holds(self.routes(FIVE, "none", *phases, "send D"),
                          {"AB": (5, "D"), "AC": (5, "D"), "AE": (4, "D")})
        masked = self.routes(FIVE, "split-horizon", *phases, "send D")
        self.assertEqual({ends for ends in masked if ends[0] in "AD"}, {"AA", "AD", "DA", "DD"})

    def test_one_lost_update_defeats_poison_reverse(self):
        phases = ["send A; send C; send E; send B", "fail-link A B; lose B C; send B; send C"]
        self.assertEqual(self.routes(TAILED_TRIANGLE, "poison-reverse", *phases)["EA"], (3, "C"))
        self.assertEqual(self.routes(TAILED_TRIANGLE, "poison-reverse", *phases, "send E")["BA"],
                         (4, "E"))


class RipModel(ProgramTest):
    def test_ends_with_the_round_models_costs(self):
        network = ("compare", "--nodes", 60, "--topo", "random", "--degree", 3, "--costs", "1:5")
        rounds = self.result(*network)
        rip = self.result(*network, "--model", "rip", "--loss", "5%", "--verify")
        self.assertEqual(rip["verification"], {"passed": True, "routes": 3 * 4 * 60 * 60})
        self.assertEqual(rip["infinity"], rounds["infinity"])
        shared = ("events", "reachable", "cost_sum")
        self.assert_holds(rip["runs"], [
            {"phases": [{name: phase[name] for name in shared} for phase in run["phases"]]}
            for run in rounds["runs"]])
        for phase in rip["runs"][0]["phases"]:
            self.assertEqual(sum(phase["series"]["route_changes"]), phase["route_changes"])
            self.assertEqual(phase["bytes"], 4 * phase["packets"] + 20 * phase["entries"])

    def test_a_result_records_the_command_that_repeats_it(self):
        first = self.result("--model", "rip", "--nodes", 30, "--period", "500ms", "--timeout", 3,
                            "--garbage", "1m", "--hold-down", 1, "--no-triggered", "--delay", "2ms",
                            "--loss", 0.1, "--detect", "timeout", "--run-for", 4, "--seed", 9,
                            "--event", "at 40s fail-link random")
        self.assert_holds(first["settings"], {
            "period_seconds": 0.5, "timeout_seconds": 3, "garbage_seconds": 60, "loss": 0.1,
            "hold_down_seconds": 1, "triggered": False, "delay_seconds": 0.002, "detect": "timeout",
            "run_for_seconds": 4, "until_seconds": 3 * first["infinity"]})
        self.assertEqual(first["runs"][0]["phases"][1]["start_seconds"], 40)
        again = self.result(*first["command"])
        self.assertEqual(again["runs"][0]["phases"], first["runs"][0]["phases"])

    def test_trials_give_their_spread_in_every_format(self):
        command = ("--model", "rip", "--nodes", 25, "--trials", 21)
        run = self.result(*command)["runs"][0]
        seconds = [trial["phases"][0]["converge_seconds"] for trial in run["trials"]]
        ranked = sorted(seconds)
        self.assertEqual(run["summary"][0]["converge_seconds"],
                         {"median": ranked[10], "p95": ranked[19], "min": ranked[0],
                          "max": ranked[20]})
        rows = rows_of(self.dvbench(*command, "--format", "csv").stdout)
        self.assertEqual([float(row["converge_seconds"]) for row in rows], seconds)
        self.assertRegex(self.dvbench(*command).stdout, "95th percentile.*\n.* 21 of 21")

    def test_a_router_that_dies_in_silence_is_counted_to_once_ties_are_broken(self):
        command = ("--model", "rip", "--nodes", 100, "--detect", "timeout", "--trials", 5,
                   "--event", "at 200s fail-router 55", "--spacing")
        tied, apart = (self.result(*command, spacing)["runs"][0]["summary"][1]
                       ["counting_destinations"]["median"] for spacing in (0, "1us"))
        self.assertEqual(tied, 0)
        self.assertGreater(apart, 0)

    def test_a_phase_that_does_not_settle_says_so(self):
        command = ("--model", "rip", "--nodes", 100, "--until", 2, "--event", "fail-router 0")
        done = self.dvbench(*command, status=2)
        self.assertIn("Did not settle within 2.00 s", done.stdout)
        self.assertIn("raise --until", done.stderr)
        self.assert_holds(self.result(*command, status=2)["runs"], [
            {"converged": False, "phases": [{"ending": "unsettled", "converge_seconds": None}]}])

    def test_a_count_to_a_huge_infinity_names_the_way_out(self):
        job = self.on("A B\nB C\nB D\nC D\nD E\n", "--model", "rip", "--policy", "none")
        done = self.dvbench(*job, "--infinity", 2147483647, "--event", "fail-link A B",
                            "--until", "100m", status=2)
        self.assertIn("lower --infinity", done.stderr)

    def test_threads_beyond_the_cores_are_neither_warned_of_nor_reported(self):
        done = self.dvbench("compare", "--model", "rip", "--nodes", 9, "--trials", 200, "--event",
                            "fail-link 0 1", "--threads", 500, "--format", "json")
        self.assertEqual(done.stderr, "")
        self.assertLessEqual(json.loads(done.stdout)["execution"]["threads"], os.cpu_count())

    def test_a_trace_shows_each_change_and_names_the_loops(self):
        command = ("trace", "--model", "rip", "--stepped", "--input", TAILED_TRIANGLE, "--event",
                   "send A; send C; send E; send B", "--event",
                   "fail-link A B; lose B C; send B; send C; send E", "--destination", "A")
        self.assertIn("  send E\n    B to A: 4 via E, was inf; loop B -> E -> C -> B\n",
                      self.dvbench(*command).stdout)
        self.assert_holds(self.result(*command)["changes"][-1],
                          {"step": "send E", "router": "B", "cost": 4, "loop": ["B", "E", "C"]})

        timed = ("--model", "rip", "--nodes", 12, "--event", "fail-router 5")
        rows = rows_of(self.dvbench("trace", *timed, "--format", "csv").stdout)
        seconds = [float(row["seconds"]) for row in rows if row["phase"] == "1"]
        self.assert_holds(self.result(*timed)["runs"][0]["phases"][1],
                          {"route_changes": len(seconds), "converge_seconds": seconds[-1]})

    def test_a_median_of_only_some_trials_says_so(self):
        result = self.result("compare", "--model", "rip", "--nodes", 16, "--trials", 5, "--loss",
                             "10%", "--detect", "timeout", "--until", 200, "--event",
                             "fail-router 5", status=2)
        self.assertIn("split-horizon (counting only the 1 of 5", result["verdicts"][1])

    def test_bad_input_is_refused_with_its_cause(self):
        self.assert_refused(["--nodes", 4, "--loss", 0.1], "add --model rip")
        self.assert_refused(["--nodes", 4, "--event", "send 0"], "--model rip")
        self.assert_refused(["--model", "rip", "--nodes", 4, "--event", "send 0"], "--stepped")
        for arguments, *phrases in [
            ("--nodes 1000000", "TB", "--model rounds"),
            ("--nodes 4 --ties keep", "--ties is for the round model"),
            ("--nodes 4 --destinations 2", "--destinations is for the round model"),
            ("--nodes 4 --loss 5", "5% or 0.05"),
            ("--nodes 4 --period 0", "the period must be"),
            ("--nodes 4 --period 5m", "raise the timeout"),
            ("--nodes 4 --delay soon", "--delay", "soon"),
            ("--nodes 4 --stepped --loss 0.1", "--loss has no effect"),
            ("--nodes 4 --stepped --verify", "nothing has to settle"),
        ]:
            with self.subTest(arguments):
                self.assert_refused(["--model", "rip", *arguments.split()], *phrases)
