"""What a failure cost: splits, traffic lost, and the sweeps that rank it."""
import itertools
import random

from harness import SANITIZED, TAILED_TRIANGLE, ProgramTest, flowing, rows_of

SQUARE = "A B\nB C\nC D\nD A\n"


def parts_of(routers, links):
    """The connected parts, by plain merging."""
    parts = [{router} for router in routers]
    for ends in map(set, links):
        joined = [part for part in parts if part & ends]
        parts = [part for part in parts if not part & ends] + [set().union(*joined)]
    return parts


class Splits(ProgramTest):
    def test_are_said_first_in_both_models(self):
        for model in ("rounds", "rip"):
            run = self.on("A B\nB C\n", "--event", "fail-link A B", "--model", model)
            self.assertEqual(self.dvbench(*run).stdout.splitlines()[1],
                             "Split      In phase 1, into 2 parts, of 2 and 1 routers; "
                             "A is cut off.")
            result = self.result(*run)
            self.assertTrue(result["verdicts"][1].startswith("The network split into 2 parts"))
            self.assertEqual(result["runs"][0]["phases"][1]["split"], {
                "parts": 2, "sizes": [2, 1], "cut_off_routers": 1, "cut_off_names": ["A"]})

    def test_a_dead_router_splits_nothing_unless_it_joined_others(self):
        phases = self.result(*self.on("A B\nB C\nC D\nE F\n", "--event", "fail-router A",
                                      "--event", "fail-router C"))["runs"][0]["phases"]
        self.assertEqual([phase.get("split", {}).get("cut_off_names") for phase in phases],
                         [["E", "F"], None, ["D"]])

    def test_a_sweep_finds_those_that_plain_merging_finds(self):
        draw = random.Random(1)
        for _ in range(2 if SANITIZED else 8):
            links = draw.sample(list(itertools.combinations("ABCDEFGHI", 2)), 11)
            routers = set().union(*links)
            network = "".join(f"{a} {b}\n" for a, b in links)
            for each in ("link", "router", "pair"):
                sweep = self.on(network, "sweep", "--each", each, "--policy", "none")
                for row in self.result(*sweep)["failures"]:
                    gone = [set(event.split()[1:]) for event in row["event"].split(";")]
                    left = [link for link in links if not any(one <= set(link) for one in gone)]
                    after = parts_of([name for name in routers if {name} not in gone], left)
                    split = any(sum(part <= whole for part in after) > 1
                                for whole in parts_of(routers, links))
                    self.assertEqual(row.get("split", {}).get("sizes"),
                                     sorted(map(len, after), reverse=True) if split else None)


class Verdicts(ProgramTest):
    def test_tell_a_climb_to_a_real_route_from_counting_to_infinity(self):
        climb = self.result(*self.on("X Y 4\nY Z 1\nX Z 50\n", "compare", "--event",
                                     "set-cost X Y 60"))
        self.assertIn("Under policy none, costs climbed toward X, and ended at real routes",
                      climb["verdicts"][1])
        self.assertEqual(climb["cautions"], [])
        lost = self.result(*self.on(TAILED_TRIANGLE, "compare", "--event", "fail-router A"))
        self.assertIn("counted to infinity toward A", lost["verdicts"][1])
        self.assertIn("only at the same infinity", lost["cautions"][0])
        self.assertIn("--policy all,loop-free", lost["cautions"][1])

    def test_a_router_that_is_cut_off_alone_does_not_make_a_climb_a_count(self):
        job = self.on("X Y 4\nY Z 1\nX Z 50\nX W\n", "--policy", "none", "--event",
                      "set-cost X Y 60; fail-link X W")
        verdict = self.result(*job)["verdicts"][1]
        self.assertIn("counted to infinity toward W, which", verdict)
        self.assertIn("climbed toward X, and ended at real routes", verdict)

    def test_ties_in_time_are_noted_only_where_they_flatter(self):
        failure = ("--event", "fail-link 0 1")
        for arguments, noted in ((failure, True), ((), False),
                                 ((*failure, "--spacing", "1us"), False),
                                 ((*failure, "--costs", "1:9"), False)):
            text = self.dvbench("--nodes", 9, "--model", "rip", *arguments).stdout
            self.assertEqual("--spacing 1us" in flowing(text), noted, arguments)

    def test_slow_detection_loses_more_traffic(self):
        losses = []
        for detect in ("link", "timeout"):
            run = self.on(SQUARE, "--model", "rip", "--detect", detect, "--event",
                          "at 600s fail-link A B")
            result = self.result(*run)
            losses.append(result["runs"][0]["phases"][1]["undelivered_route_seconds"])
            self.assertIn(f"Traffic was lost for {losses[-1]:.1f} route-seconds",
                          flowing(self.dvbench(*run).stdout))
        self.assertGreater(losses[1], 5 * losses[0])

    def test_the_series_of_undelivered_routes_adds_up_to_the_outage(self):
        for run in self.result("compare", "--nodes", 20, "--policy", "all,loop-free")["runs"]:
            for phase in run["phases"]:
                self.assertEqual(sum(phase["series"]["undelivered"]), phase["outage"])
            self.assertGreater(run["totals"]["outage"], 0)

    def test_many_phases_end_with_totals(self):
        [run] = self.result("compare", "--nodes", 20, "--policy", "none")["runs"]
        for figure in ("rounds", "outage", "messages"):
            self.assertEqual(run["totals"][figure], sum(one[figure] for one in run["phases"][1:]))
        self.assertNotIn("peak_cost", run["totals"])
        self.assertIn("Totals of phases 1 to 3", self.dvbench("compare", "--nodes", 20).stdout)


class CostNotes(ProgramTest):
    def test_say_what_may_not_have_been_meant(self):
        for network, event, note in (
                (SQUARE, "set-cost A C 3", "adds a link"),
                ("A B 2\nB A 5\n", "set-cost A B 3", "both directions, which cost 2 and 5"),
                ("A B 2.5\n", "set-one-way-cost A B 30", "is 3 in the file's unit")):
            self.assertIn(note, self.dvbench(*self.on(network, "--event", event)).stderr)
        self.assertEqual(self.dvbench(*self.on(SQUARE, "--event", "set-cost A B 3")).stderr, "")


class Sweeps(ProgramTest):
    def assert_rows_equal_runs(self, sweep, before, *shared):
        result = self.result("sweep", *sweep, *before, *shared, "--verify")
        for row in result["failures"]:
            [run] = self.result(*before, "--event", row["event"], *shared, "--policy",
                                row["policy"], "--infinity", result["infinity"])["runs"]
            figures = {name: row[name] for name in row.keys() - {"event", "policy", "converged"}}
            self.assertIn("cut_off", figures)
            self.assert_holds(run["phases"][-1], figures)
        return [row["event"] for row in result["failures"]]

    def test_failures_follow_events_in_both_models(self):
        self.write("conduits", "# two in a trench\nfail-link 0 1; fail-link 0 3\nfail-router 4\n")
        for model in ("rounds", "rip"):
            shared = ("--nodes", 6, "--policy", "none", "--model", model)
            before = ("--event", "fail-link 1 2")
            listed = self.assert_rows_equal_runs(["--failures", "conduits"], before, *shared)
            self.assertEqual(listed, ["fail-link 0 1; fail-link 0 3", "fail-router 4"])
            links = self.assert_rows_equal_runs(["--each", "link"], before, *shared)
            self.assertEqual((len(links), "fail-link 1 2" in links), (6, False))

    def test_listed_failures_are_recorded_without_their_file(self):
        self.write("conduits", "fail-link random; fail-link random\n")
        self.dvbench("sweep", "--nodes", 9, "--failures", "conduits", "--verify", "--out", "b.json")
        (self.folder / "conduits").unlink()
        self.assertIn("passed", self.dvbench("check", "b.json").stdout)

    def test_pairs_are_every_two_links_or_a_sample_of_them(self):
        def events(*arguments):
            return [row["event"] for row in
                    self.result("sweep", "--policy", "none", *arguments)["failures"]]
        pairs = events("--each", "pair", "--nodes", 6)
        links = events("--each", "link", "--nodes", 6)
        self.assertEqual(pairs, ["; ".join(two) for two in itertools.combinations(links, 2)])
        some = events("--each", "pair", "--nodes", 6, "--sample", 15)
        self.assertEqual((len(some), some), (15, [pair for pair in pairs if pair in some]))

    def test_a_sample_is_drawn_from_more_pairs_than_could_be_listed(self):
        huge = ["sweep", "--each", "pair", "--nodes", 20000, "--topo", "random"]
        self.assert_refused(huge, "3,199,960,000 failures", "--sample")
        result = self.result(*huge, "--sample", 2, "--destinations", 1)
        self.assertEqual((result["possible_failures"], len(result["failures"])), (3199960000, 6))

    def test_ranks_by_traffic_lost_with_cuts_apart_and_like_rows_folded(self):
        sweep = self.on(SQUARE + "D E\nE F\n", "sweep", "--each", "link")
        for figure, rank in (("outage", []), ("route_changes", ["--rank", "route_changes"])):
            result = self.result(*sweep, *rank)
            ranking = result["ranking"]
            self.assertEqual(ranking["figure"], figure)
            self.assertEqual([cut["event"] for cut in ranking["cuts"]],
                             ["fail-link D E", "fail-link E F"])
            self.assertEqual(sum(1 + one["alike"] for one in ranking["worst"]), 4)
            harm = [max(row[figure] for row in result["failures"] if row["event"] == one["event"])
                    for one in ranking["worst"]]
            self.assertEqual(harm, sorted(harm, reverse=True))
            self.assertGreater(harm[0], harm[-1])
        text = self.dvbench("sweep", "--each", "router", "--nodes", 9, "--topo", "ring",
                            "--rank", "cut_off").stdout
        self.assertIn("fail-router 0, and 8 alike", text)

    def test_csv_has_labels_and_cuts(self):
        network = self.write("net", "graph { 1 [label=Oslo]; 2 [label=Bern]; 1 -- 2 }")
        row = rows_of(self.dvbench("sweep", "--each", "link", "--input", network,
                                   "--format", "csv").stdout)[0]
        self.assert_holds(row, {"labels": "Oslo - Bern", "parts": "2", "cut_off_routers": "1"})

    def test_a_row_of_the_rip_model_is_the_median_of_its_trials(self):
        sweep = self.on(SQUARE, "sweep", "--each", "link", "--model", "rip", "--trials", 3)
        rows = self.result(*sweep, "--verify")["failures"]
        for row in rows:
            self.assertEqual(row["packets"], sorted(one["packets"] for one in row["trials"])[1])
        table = rows_of(self.dvbench(*sweep, "--format", "csv").stdout)
        self.assertEqual([(int(row["seed"]), int(row["packets"])) for row in table],
                         [(one["seed"], one["packets"]) for row in rows for one in row["trials"]])

    def test_bad_sweeps_are_refused(self):
        self.write("conduits", "fail-link A B\nfail-link A Z\n")
        for arguments, *phrases in [
            ("--failures conduits", "conduits", "2", '"Z"'),
            ("--failures conduits --each link", "leave one"),
            ("--failures fail-link", "use --failure"),
            ("--each link --rank packets", "no figure", "outage"),
            ("--each link --model rip --policy babel", "round model"),
            ("--each link --trials 3", "add --model rip"),
        ]:
            with self.subTest(arguments):
                self.assert_refused(self.on(SQUARE, "sweep", *arguments.split()), *phrases)
        self.assert_refused(self.on("A B\n", "sweep", "--each", "pair"), "no two links")
