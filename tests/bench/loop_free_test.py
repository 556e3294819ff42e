"""Babel and DUAL, wherever a policy goes."""
from harness import TAILED_TRIANGLE, ProgramTest, flowing, rows_of, squeezed

FIVE = ["none", "split-horizon", "poison-reverse", "babel", "dual"]
# RFC 8966, 2.5, and RFC 7868, 3.6.
STARVATION = ("S A\nA B\nS B 2\n", "--event", "fail-link S A")
SQUARE = ("A B\nB C\nC D\nD A\n", "--event", "fail-link A D")


class Commands(ProgramTest):
    def test_groups_name_their_policies_and_the_defaults_stay(self):
        for arguments, policies in ((["compare"], FIVE[:3]), ([], FIVE[2:3]),
                                    (["--policy", "all"], FIVE[:3]),
                                    (["--policy", "loop-free"], FIVE[3:]),
                                    (["compare", "--policy", "all,loop-free"], FIVE)):
            runs = self.result(*arguments, "--nodes", 9)["runs"]
            self.assertEqual([run["policy"] for run in runs], policies)
        self.assert_refused(["--nodes", 9, "--policy", "babel,loop-free"], "babel is given twice")

    def test_results_are_verified_and_make_baselines(self):
        network = ("--nodes", 30, "--costs", "1:9", "--policy", "loop-free")
        for command in (["compare", "--verify"], ["sweep", "--each", "router", "--verify"],
                        ["scale"]):
            self.dvbench(*command, *network, "--out", "baseline.json")
            self.assertIn("passed", self.dvbench("check", "baseline.json").stdout)

    def test_each_destinations_figures_add_up(self):
        runs = self.result("compare", "--nodes", 30, "--costs", "1:9", "--policy", "loop-free",
                           "--by-destination", "own.csv")["runs"]
        rows = rows_of(self.read("own.csv"))
        for run in runs:
            own = [row for row in rows if (row["policy"], row["phase"]) == (run["policy"], "3")]
            for figure in ("signals", "outage"):
                self.assertGreater(run["phases"][3][figure], 0)
                self.assertEqual(sum(int(row[figure]) for row in own), run["phases"][3][figure])

    def test_tables_and_paths_are_shown_where_they_differ_from_the_masks(self):
        # A's direct link becomes as dear as the way through B, which is unfeasible.
        result = self.result(*self.on("A S 2\nA B\nB S 2\n", "--event", "set-cost A S 3"),
                             "--policy", "all,loop-free", "--router", "A", "--path", "A", "S")
        self.assertEqual({table["policy"]: table["routes"][1]["next_hop"]
                          for table in result["router_tables"]},
                         {"none": "B", "babel": "S", "dual": "S"})
        self.assertEqual([path["there"]["routers"] for path in result["paths"] if path["phase"]],
                         [["A", "B", "S"], ["A", "S"], ["A", "S"]])

    def test_the_rip_model_and_real_routers_refuse_them(self):
        for command in (["--model", "rip"], ["trace", "--model", "rip"], ["live"],
                        ["sweep", "--each", "link", "--model", "rip"], ["router", "--name", 0]):
            for policy in ("babel", "dual"):
                self.assert_refused([*command, "--nodes", 2, "--policy", policy], policy,
                                    "round model")


class Verdicts(ProgramTest):
    def test_a_comparison_that_counts_suggests_them_in_one_line(self):
        job = self.on(TAILED_TRIANGLE, "compare", "--event", "fail-link A B")
        self.assertIn("Note Babel and DUAL avoid it; compare them with --policy all,loop-free.",
                      squeezed(self.dvbench(*job).stdout))
        self.assertNotIn("avoid it", self.dvbench(*job, "--policy", "all,loop-free").stdout)
        self.assertNotIn("avoid it", self.dvbench(*job, "--model", "rip").stdout)

    def test_ever_dearer_paths_are_not_called_counting_to_infinity(self):
        job = ("--nodes", 100, "--topo", "random", "--costs", "1:100", "--policy", "loop-free")
        result = self.result("compare", *job)
        self.assertGreater(max(run["phases"][3]["counting_destinations"]
                               for run in result["runs"]), 0)
        self.assertIn("ever dearer paths", result["verdicts"][3])
        for command, status in ((["compare"], 0), (["sweep", "--each", "router"], 0),
                                (["compare", "--max-rounds", 14], 2)):
            done = self.dvbench(*command, *job, status=status)
            self.assertNotRegex(flowing(done.stdout + done.stderr),
                                "(routers counted|ounting) to infinity")


class Traces(ProgramTest):
    def trace(self, example, policy, *arguments):
        network, *events = example
        return self.on(network, "trace", *events, "--policy", policy, *arguments)

    def lines(self, *arguments):
        return squeezed(self.dvbench(*self.trace(*arguments)).stdout)

    def test_a_starved_router_asks_for_a_new_number(self):
        lines = self.lines(STARVATION, "babel")
        self.assertIn("S unfeasible 3 down fd 1, seq 0; now inf, was 1 via S; asks B", lines)
        self.assertIn("S raises its number to 1", lines)
        self.assertEqual(self.lines(STARVATION, "babel", "--destination", "S")[-7:-2], [
            "1 inf* (fd 1, seq 0) 2 via A (fd 2, seq 0) A asks B",
            "2 inf (fd 1, seq 0) 2 via S* (fd 2, seq 0) A asks B; B asks S",
            "3 inf (fd 1, seq 0) 2 via S (fd 2, seq 0) A asks B; B asks S; "
            "S raises its number to 1",
            "4 inf (fd 1, seq 0) 2 via S (fd 2, seq 1) A asks B",
            "5 3 via B* (fd 3, seq 1) 2 via S (fd 2, seq 1)"])

    def test_an_active_router_waits_for_its_replies(self):
        text = "\n".join(self.lines(SQUARE, "dual", "--destination", "A"))
        self.assertRegex(text, r"\n1 .* inf\* \(fd 1\) D is active, queries C\n"
                               r"2 .* C replies to D; D is active, awaits C\n"
                               r"3 .* 3 via C\* \(fd 3\)\n")

    def test_json_has_the_states(self):
        def states(*arguments):
            return [one["states"] for one in self.result(*self.trace(*arguments))["rounds"]
                    if one["phase"] == 1]
        self.assertEqual(states(STARVATION, "babel", "--destination", "S")[0], [{
            "router": "A", "destination": "S", "feasibility_distance": 1, "sequence_number": 0,
            "asks": ["B"], "unfeasible": [{"neighbour": "B", "cost": 3}]}])
        self.assert_holds(states(SQUARE, "dual", "--destination", "A")[1], [
            {"router": "C", "active": False, "replies": ["D"]},
            {"router": "D", "active": True, "awaits": ["C"], "feasibility_distance": 1}])

    def test_a_large_network_counts_those_that_wait(self):
        lines = squeezed(self.dvbench("trace", "--nodes", 12, "--topo", "ring", "--policy", "dual",
                                      "--event", "fail-link 0 1", "--destination", 0).stdout)
        self.assertIn("1 1 1 - 1: inf 1 1 (fd 1) is active, queries 2", lines)
