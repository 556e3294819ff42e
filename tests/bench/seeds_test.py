"""Studies of many runs: --seeds, and scale with events."""
import json
import signal
import statistics
import subprocess
import unittest

from harness import CASES, SANITIZED, SAVING, ProgramTest, rows_of

RANDOM_LINK = ("--event", "fail-link random")
# Sparse enough that a random failure splits it with some seeds.
SPARSE = ("--nodes", 30, "--topo", "random", "--degree", 3)
MAP = ("--input", CASES / "networks" / "weighted.edges")


def figures_in(group, policy, figure="rounds"):
    return next(one for one in group["policies"] if one["policy"] == policy)["figures"][figure]


class Rows(ProgramTest):
    def csv(self, *arguments, **how):
        return rows_of(self.dvbench(*arguments, "--format", "csv", **how).stdout)

    def check_equal(self, rows, separate):
        self.assertEqual(len(rows), len(separate))
        for row, alone in zip(rows, separate):
            alone.pop("seconds", None)
            self.assertEqual({column: row[column] for column in alone}, alone)

    def test_each_command_and_model_gives_the_rows_of_separate_runs(self):
        self.write("events", "# a comment\nfail-link random\nfail-router random\n")
        for job in (("run", *SPARSE, "--costs", "1:9", "--events", "events", "--destinations", 9),
                    ("compare", *SPARSE, "--policy", "all,loop-free"),
                    ("compare", *MAP, "--costs", "1:9", *RANDOM_LINK),
                    ("sweep", *SPARSE, "--each", "link", "--sample", 4, *RANDOM_LINK),
                    ("compare", *SPARSE, "--model", "rip", "--loss", "1%", *RANDOM_LINK),
                    ("sweep", *SPARSE, "--model", "rip", "--each", "router", "--sample", 2)):
            with self.subTest(job=job):
                self.check_equal(self.csv(*job, "--seeds", "7,2:3", "--threads", 3),
                                 [{"seed": str(seed), **row} for seed in (7, 2, 3)
                                  for row in self.csv(*job, "--seed", seed)])

    def test_scale_has_a_row_for_each_family_size_seed_policy_and_phase(self):
        job = ("--policy", "none,poison-reverse", *RANDOM_LINK)
        for model in ("rounds", "rip"):
            self.check_equal(
                self.csv("scale", "--nodes", "12,20", "--topo", "random,ring", "--seeds", "1:2",
                         "--model", model, *job),
                [{"family": family, "seed": str(seed), **row}
                 for family in ("random", "ring") for size in (12, 20) for seed in (1, 2)
                 for row in self.csv("--nodes", size, "--topo", family, "--seed", seed,
                                     "--model", model, *job)])

    def test_json_has_the_rows_of_the_csv(self):
        job = ("compare", *SPARSE, "--seeds", "1:3")

        def field(value):
            return "" if value is None else value if isinstance(value, str) else json.dumps(value)
        self.assertEqual([{name: field(value) for name, value in row.items()}
                          for row in self.result(*job)["rows"]], self.csv(*job))

    def test_standard_input_is_read_once(self):
        rows = self.csv("--input", "-", "--seeds", "1:3", *RANDOM_LINK, stdin="A B\nB C\nC A\n")
        self.assertEqual([row["reachable"] for row in rows], ["6"] * 6)
        rows = self.csv("scale", "--nodes", "9,16", "--events", "-", stdin="fail-link 0 1\n")
        self.assertEqual([row["events"] for row in rows], ["cold start", "fail-link 0 1"] * 2)

    def test_runs_that_do_not_fit_side_by_side_take_turns(self):
        if SANITIZED:
            self.skipTest("the sanitizers take memory of their own")
        job = ("--nodes", 700, "--topo", "tree", "--model", "rip", "--stepped")
        alone = self.result(*job)["execution"]
        limit = alone["estimated_memory_bytes"] * 3 // 2
        self.assertEqual(self.csv(*job, "--seeds", "1:3", "--threads", 3, "--max-memory", limit),
                         self.csv(*job, "--seeds", "1:3"))

    def test_plain_scale_keeps_its_points_and_shows_each_policy(self):
        job = ("scale", "--nodes", "9,16", "--policy", "all")
        result = self.result(*job)
        self.assertNotIn("rows", result)
        alone = self.result("--nodes", 16, "--policy", "all")["runs"]
        policies = result["points"][1]["policies"]
        self.assertEqual([(one["policy"], one["entries"]) for one in policies],
                         [(run["policy"], run["phases"][0]["entries"]) for run in alone])
        self.assertIn("split-horizon", self.dvbench(*job).stdout)


class Summaries(ProgramTest):
    def words(self, *arguments, **how):
        return " ".join(self.dvbench(*arguments, **how).stdout.split())

    def test_splits_are_counted_and_summarised_apart(self):
        job = ("compare", *SPARSE, *RANDOM_LINK, "--costs", "1:9", "--seeds", "1:40")
        result = self.result(*job)
        whole, split = [group for group in result["groups"] if group["phase"] == 1]
        self.assertEqual((whole["split"], split["split"]), (False, True))
        self.assertEqual(whole["seeds"] + split["seeds"], 40)
        for group in (whole, split):
            rows = [row for row in result["rows"] if row["phase"] == 1 and row["policy"] == "none"
                    and (row["reachable"] < 30 * 29) == group["split"]]
            rounds = [row["rounds"] for row in rows]
            pooled = figures_in(group, "none")
            self.assert_holds(pooled, {"n": len(rounds), "median": statistics.median(rounds),
                                       "worst": max(rounds)})
            self.assertAlmostEqual(pooled["mean"], statistics.mean(rounds))
            self.assertEqual(group["infinity"], {"min": min(row["infinity"] for row in rows),
                                                 "max": max(row["infinity"] for row in rows)})
        text = self.words(*job)
        self.assertIn(f"The network split in {split['seeds']} of the 40 runs", text)
        self.assertIn("Automatic infinity differs", text)
        self.assertNotIn("Automatic infinity", self.words(*job, "--infinity", 40))

    def test_the_interval_is_students(self):
        result = self.result(*SPARSE, "--seeds", "1:12")
        updates = [row["messages"] for row in result["rows"]]
        pooled = figures_in(result["groups"][0], "poison-reverse", "messages")
        margin = 2.20098516 * statistics.stdev(updates) / 12 ** 0.5
        self.assertAlmostEqual(pooled["low"], statistics.mean(updates) - margin, 4)
        self.assertAlmostEqual(pooled["high"], statistics.mean(updates) + margin, 4)

    def test_a_difference_is_claimed_only_with_enough_seeds_for_the_pairs_compared(self):
        # A line's count to infinity is far slower without a mask, with every seed.
        job = ("--nodes", 8, "--topo", "line", "--infinity", 50, *RANDOM_LINK)

        def first_pair(policies, seeds):
            group = self.result(*job, "--policy", policies, "--seeds", seeds)["groups"][-1]
            return group["comparisons"]["rounds"][0], group["verdict"]
        pair, verdict = first_pair("none,poison-reverse", "1:6")
        self.assert_holds(pair, {"b_lower": 6, "p_adjusted": 2 / 64, "lower": "poison-reverse"})
        self.assertIn("Rounds: lower under poison-reverse than under policy none.", verdict)
        pair, verdict = first_pair("none,poison-reverse,split-horizon", "1:6")
        self.assert_holds(pair, {"p": 2 / 64, "p_adjusted": 6 / 64, "lower": None})
        self.assertIn("Rounds: it takes 7 seeds to show a difference.", verdict)

    def test_a_sweeps_failures_count_as_one_observation_a_seed(self):
        result = self.result("sweep", "--each", "link", "--nodes", 12, "--topo", "ring",
                             "--costs", "1:9", "--policy", "none", "--seeds", "1:3")
        by_seed = [[row["rounds"] for row in result["rows"] if row["seed"] == seed]
                   for seed in (1, 2, 3)]
        (group,) = result["groups"]
        self.assertEqual(group["failures"], 36)
        self.assert_holds(figures_in(group, "none"), {
            "n": 3, "worst": max(map(max, by_seed)),
            "median": statistics.median(sum(rounds) / 12 for rounds in by_seed)})

    def test_growth_is_fitted_to_the_means(self):
        growth = self.result("scale", "--nodes", "10,20,40", "--topo", "ring", "--seeds", "1:2")
        self.assertAlmostEqual(growth["growth"][0]["exponents"]["rounds"], 1)
        self.assertIn("Every seed gave the same figures", " ".join(growth["cautions"]))

    def test_a_policy_that_did_not_converge_fails_and_is_not_compared(self):
        job = ("--nodes", 8, "--topo", "line", "--infinity", 500, "--max-rounds", 50, *RANDOM_LINK,
               "--policy", "none,poison-reverse", "--seeds", "1:8")
        group = self.result(*job, status=2)["groups"][-1]
        self.assertEqual([one["unconverged"] for one in group["policies"]], [8, 0])
        self.assertEqual(group["comparisons"], {})
        self.assertIn("line, 8 routers, seed 1; raise --max-rounds",
                      self.dvbench(*job, status=2).stderr)

    def test_the_cautions_of_one_rip_run_hold_for_many(self):
        job = ("--nodes", 9, "--model", "rip", *RANDOM_LINK, "--seeds", "1:2")
        self.assertIn("flatters RIP", self.words(*job))
        self.assertIn("runs share timers", self.words(*job, "--trials", 2))
        self.assertNotIn("Note", self.words(*job, "--spacing", "1us"))

    def test_every_run_is_verified(self):
        job = (*SPARSE, "--verify")
        routes = self.result(*job)["verification"]["routes"]
        self.assertEqual(self.result(*job, "--seeds", "1:3")["verification"],
                         {"passed": True, "routes": 3 * routes})


class SavedStudies(ProgramTest):
    def test_check_repeats_a_study_without_its_file_of_events(self):
        self.write("events", "fail-link random\n")
        self.dvbench("scale", "--nodes", "9,16", "--topo", "random", "--degree", 4, "--seeds",
                     "1:3", "--policy", "all", "--events", "events", "--out", "study.json")
        (self.folder / "events").unlink()
        self.dvbench("check", "study.json")
        saved = json.loads(self.read("study.json"))
        self.assertEqual(self.result(*saved["command"])["rows"], saved["rows"])
        saved["rows"][-1]["rounds"] += 1
        self.write("study.json", json.dumps(saved))
        self.assertIn("poison-reverse random 16 seed 3 phase 1, rounds",
                      self.dvbench("check", "study.json", status=2).stdout)

    def test_report_takes_a_study_in_which_nothing_converged(self):
        self.dvbench("--nodes", 9, "--seeds", "1:2", "--max-rounds", 1, "--out", "r.json", status=2)
        self.dvbench("report", "r.json", "--out", "r.html")
        self.assertIn("2 rows that did not converge", self.read("r.html"))

    def cut_short(self, *job):
        """Kills a study, and then interrupts it. It takes more seeds until both come in time."""
        for seeds in (100, 400, 1600, 6400):
            (self.folder / "progress").unlink(missing_ok=True)
            study = (*job, "--seeds", f"1:{seeds}")
            slowly = (*study, "--threads", 1, "--out", "so-far.json")
            if (self.interrupt(slowly, signal.SIGKILL) == -9
                    and self.interrupt(slowly, signal.SIGINT) == 130):
                so_far = json.loads(self.read("so-far.json"))
                if so_far["finished_runs"] < seeds:
                    return study, so_far
        self.fail("the study was never cut short")

    def test_an_interrupted_study_keeps_its_rows_and_resumes(self):
        for model, nodes in (("rounds", 400), ("rip", 60)):
            job, so_far = self.cut_short("--model", model, "--topo", "random", "--costs", "1:9",
                                         "--nodes", nodes // (4 if SANITIZED else 1), *RANDOM_LINK)
            whole = self.result(*job)
            self.assertFalse(so_far["finished"])
            self.assertGreater(so_far["finished_runs"], 1)
            self.assertEqual(so_far["rows"], whole["rows"][:2 * so_far["finished_runs"]])
            resumed = self.finish(*job)
            self.assertEqual((resumed["rows"], resumed["groups"]), (whole["rows"], whole["groups"]))
            before = self.progress()
            self.assert_refused([*job, "--seeds", "1:3", "--checkpoint", "progress"],
                                "from other settings")
            self.assertEqual(self.progress(), before)

    def test_standard_output_gets_the_finished_rows_once(self):
        process = self.start("--nodes", 200, "--costs", "1:9", "--seeds", "1:100000", *SAVING,
                             "--threads", 1, "--format", "csv", stdout=subprocess.PIPE)
        self.wait_until(self.progress)
        process.terminate()
        seeds = [row["seed"] for row in rows_of(process.communicate()[0].decode())]
        self.assertEqual(process.returncode, 130)
        self.assertTrue(seeds)
        self.assertEqual(seeds, [str(seed + 1) for seed in range(len(seeds))])

    def test_plain_scale_takes_its_points_from_a_checkpoint(self):
        job = ("scale", "--nodes", "9,16", "--checkpoint", "progress")
        # The times too are the same, so nothing ran again.
        self.assertEqual(self.result(*job)["points"], self.result(*job)["points"])


class BadInput(ProgramTest):
    def test_seeds_that_make_no_sense(self):
        for seeds, phrase in (("5:1", "is empty"), ("", "expected a range"), ("1:", "such as"),
                              ("1-20", "such as 1:20"), ("1:5,3", "seed 3 is given twice"),
                              ("0:18446744073709551615", "more than the 100,000")):
            self.assert_refused(["--nodes", 9, "--seeds", seeds], "--seeds", phrase)

    def test_options_that_are_for_one_run(self):
        for option in (("--seed", 2), ("--repeat", 2), ("--router", 0), ("--tables", "t.csv")):
            self.assert_refused(["--nodes", 9, "--seeds", "1:2", *option], option[0], "--seeds")

    def test_what_a_later_run_would_refuse_is_refused_before_the_first(self):
        saving = ("--checkpoint", "progress", "--out", "rows.csv")
        self.assert_refused(["scale", "--nodes", "100,9", "--event", "fail-router 50", *saving],
                            "grid, 9 routers", "fail-router 50")
        link = self.dvbench("generate", *SPARSE, "--format", "csv").stdout.split()[1].split(",")
        named = ("--event", f"fail-link {link[0]} {link[1]}")
        self.assert_refused([*SPARSE, *named, "--seeds", "1:20", *saving],
                            "random, 30 routers, seed", "there is no link")
        self.assert_refused(["scale", "--nodes", "9,20000", "--model", "rip", *saving,
                             "--max-memory", "500M"], "20000 routers")
        self.assert_refused(["sweep", "--each", "link", "--nodes", 400, "--seeds", "1:50000",
                             "--max-memory", "1G", *saving], "fewer --seeds")
        self.assertEqual(list(self.folder.iterdir()), [])

    def test_a_size_that_is_given_twice_is_run_once(self):
        result = self.result("scale", "--nodes", "9,9", "--seeds", "1:2")
        self.assertEqual(result["planned_runs"], 2)


if __name__ == "__main__":
    unittest.main()
