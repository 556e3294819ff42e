"""Opens each kind of report page in headless Chromium."""
from selenium.webdriver.common.keys import Keys

from harness import ROOT
from page.browser import COUNTING, FIVE_POLICIES, NETWORKS, BrowserTest

SWEEP = ["sweep", "--each", "link", "--input", NETWORKS / "rfc2453.edges"]
STUDY = ["scale", "--nodes", "9,16", "--topo", "grid,ring", "--costs", "1:9", *FIVE_POLICIES,
         "--event", "fail-link random", "--seeds", "1:4"]
STORED = ROOT / "tests" / "stored" / "1.0"


class PageTest(BrowserTest):
    def assert_fits_and_reads(self, width):
        self.assertNotRegex(self.element("main").get_attribute("outerHTML"),
                            r"NaN|undefined|null|\[object|[\"-]Infinity|>false")
        self.assertLessEqual(
            self.browser.execute_script("return document.documentElement.scrollWidth;"), width)

    def test_every_kind_of_page_leads_with_its_answer_and_fits_a_phone(self):
        for command, status, answer, plots in (
                (["--nodes", "900"], 0, "From a cold start: converged in 58 rounds", 1),
                (["--nodes", "1"], 0, "no route changed", 0),
                ([*COUNTING, *FIVE_POLICIES], 0, "After fail-link A B: the network split into 2 "
                 "parts, of 3 and 1 routers; A is cut off, which ends 6 routes.", 7),
                ([*COUNTING[:-1], "fail-router A", "--max-rounds", "9"], 2,
                 "did not converge within 9 rounds", 4),
                ([*COUNTING[:-1], "fail-link C E", "--model", "rip", "--trials", "5"], 0,
                 "settled in a median of", 11),
                (["--nodes", "16", "--model", "rip", "--until", "1"], 2, "did not settle", 2),
                (["--nodes", "3", "--model", "rip", "--stepped", "--event", "send 0"], 0,
                 "After send 0", 1),
                ([*SWEEP, *FIVE_POLICIES], 0, "Of 6 link failures, the worst lost traffic", 10),
                ([*SWEEP, "--max-rounds", "5"], 2, "did not converge within 5 rounds", 6),
                ([*SWEEP, "--model", "rip", "--trials", "2"], 0, "route-seconds", 6),
                (["sweep", "--each", "pair", "--nodes", "6", "--event", "fail-link 0 1"], 0,
                 "Of 15 two-link failures after fail-link 0 1", 6),
                (["scale", "--nodes", "100,400", "--topo", "grid,ring"], 0, "time grows as", 3),
                (["--nodes", "9", "--model", "rip", "--seeds", "1:3"], 0, "(95% interval", 1),
                ([*SWEEP, "--costs", "1:9", "--seeds", "1:2"], 0, "converged in a mean of", 1),
                (["--nodes", "16", "--max-rounds", "2", "--seeds", "1:2"], 2, "no run", 0),
                (["scale", "--policy", "all", "--nodes", "100"], 0, "Too few sizes", 3)):
            with self.subTest(command=command):
                self.open(*command, status=status, width=360)
                self.assertIn(answer, self.element("h1").text)
                self.assertEqual(len(self.texts(".plot > svg")), plots)
                self.assertTrue(self.element("#command").text.startswith("dvbench "))
                self.assert_fits_and_reads(360)

    def test_names_stay_text(self):
        name = "</script><b>"
        self.write("<i>.edges", f"{name} B\nB <!--<script>\nB {name}x\n{name} {name}x\n")
        for command in (["compare", "--event", f"fail-link {name} B"], ["sweep", "--each", "link"]):
            self.open(*command, "--input", "<i>.edges")
            self.assertIn(f"fail-link {name} ", self.element("main").text)
            self.assertIn("<i>.edges", self.browser.title)
            self.assertEqual(self.texts("b, i:not(.key), main script"), [])
            if command[0] == "compare":
                self.assertIn(name, self.texts(".network .name"))

    def test_the_worst_failures_sort_by_keyboard(self):
        command = ["sweep", "--each", "link", "--input", NETWORKS / "six.edges"]
        self.open(*command)
        losses = {row["outage"] for row in self.result(*command)["failures"][::3]}
        for falling in (True, False):
            self.element(".long th:nth-child(2) button").send_keys(Keys.ENTER)
            shown = list(map(int, self.column(".long", "none")))
            self.assertEqual((shown, set(shown)), (sorted(shown, reverse=falling), losses))

    def test_labels_are_shown_beside_ids(self):
        self.write("net.dot", "graph { 1 [label=Oslo]; 1 -- 2 -- 3 -- 4 -- 2 }")
        self.open("sweep", "--each", "link", "--input", "net.dot")
        self.assertEqual(self.texts(".long tbody th")[:2],
                         ["fail-link 1 2 (Oslo - 2)",
                          "router 1 (Oslo)2 parts, of 3 and 1 routers"])
        self.open("--input", "net.dot", "--event", "fail-router Oslo")
        self.assertIn("After fail-router 1 (Oslo):", self.element("h1").text)

    def test_loops_choose_the_answer_where_rounds_do_not_differ(self):
        self.open("compare", "--nodes", "400")
        self.assertIn("Loops formed under policy none.", self.element("header").text)

    def test_a_chart_reads_out_its_values_by_keyboard(self):
        self.open("--nodes", "5", "--topo", "line")
        self.element("details .plot").send_keys(Keys.ARROW_RIGHT * 3)
        self.assertEqual(self.texts("details .reading"), ["6", "Round: 2"])

    def test_samples_are_marked(self):
        self.open("--nodes", "30", "--destinations", "3")
        self.assertEqual(self.texts(".badge"), ["Sample of 3 destinations"])
        self.assertTrue(self.element("td").text.startswith("≥"))
        self.open(*SWEEP, "--sample", "2")
        self.assertEqual(self.texts(".badge"), ["Sample of 2 failures"])

    def test_a_split_is_said_first(self):
        self.write("net.dot", 'graph { 1 [label="St. Louis"]; 1 -- 2 -- 3 -- 4 -- 5 }')
        self.open("--input", "net.dot", "--event", "fail-link 1 2", "--event", "restore-link 1 2",
                  "--event", "fail-link 4 5")
        self.assertRegex(self.element("h1").text, r"split into 2 parts, of 4 and 1 routers; "
                         r"1 \(St. Louis\) is cut off, which ends 8 routes.$")
        self.assertRegex(self.element("header .split").text, "^Phase 3: .* 5 is cut off")

    def test_traffic_lost_is_shown_with_its_series_and_totals(self):
        command = ["compare", "--input", NETWORKS / "rfc2453.edges", "--event", "fail-link B D",
                   "--event", "restore-link B D", "--event", "fail-link B D"]
        runs = self.result(*command)["runs"]
        self.open(*command)
        title, card = "Traffic lost, route-rounds", "details:nth-of-type(2)"
        self.assertEqual(self.column(card, title),
                         [str(run["phases"][1]["outage"]) for run in runs])
        self.assertEqual(self.column("section > div.card > .table", title),
                         [str(run["totals"]["outage"]) for run in runs])
        self.element(f"{card} .charts + .charts .plot").send_keys(Keys.ARROW_RIGHT)
        self.assertEqual(self.texts(f"{card} .charts + .charts .reading")[0],
                         str(runs[0]["phases"][1]["series"]["undelivered"][0]))

    def test_rip_shows_the_time_in_which_packets_did_not_arrive(self):
        command = ["--nodes", "4", "--model", "rip", "--detect", "timeout",
                   "--event", "at 600s fail-link 0 1"]
        phase = self.result(*command)["runs"][0]["phases"][1]
        self.open(*command)
        [shown] = self.column("details:nth-of-type(2)", "Traffic lost, route-seconds")
        self.assertAlmostEqual(float(shown.replace(",", "")), phase["undelivered_route_seconds"],
                               delta=0.5)

    def test_a_sweep_lists_cuts_apart_and_folds_what_is_alike(self):
        self.write("net.edges", "A B\nB C\nC A\nC D\n")
        self.open("sweep", "--each", "link", "--input", "net.edges", "--rank", "cut_off")
        self.assertEqual(self.element(".split").text,
                         "1 of the 4 failures split the network. The worst, fail-link C D, "
                         "leaves 2 parts, of 3 and 1 routers, cutting off router D.")
        self.assertEqual(self.texts(".long tbody th:first-child"),
                         ["fail-link C D", "fail-link A B and 2 alike"])
        self.assertEqual(self.column("section:first-of-type .long", "none"), ["6"])

    def test_what_the_first_release_lacks_is_not_recorded(self):
        for name in ("compare", "rip", "sweep"):
            with self.subTest(name=name):
                self.open("report", STORED / f"{name}.json")
                self.assertIn("are not recorded", self.element(".caution").text)
                self.assertIn("not recorded", " ".join(self.texts(".card .remark")).lower())
                self.assert_fits_and_reads(1200)

    def test_a_chart_is_saved_with_its_colours_and_legend(self):
        self.open(*COUNTING)
        picture = self.saved_svg("details:nth-of-type(2) .save", "phase-1-changes.svg")
        self.assertLessEqual({"Route changes per round", "Round", "none", "split-horizon"},
                             set(picture.itertext()))
        self.assertIn("rgb(0, 114, 178)", [mark.get("stroke") for mark in picture.iter()])

    def test_a_study_plots_the_chosen_figure_with_a_band_for_each_policy(self):
        groups = self.result(*STUDY)["groups"]
        self.open(*STUDY, width=360)
        self.assert_fits_and_reads(360)
        self.assertEqual((self.texts(".heading"), len(self.texts(".band"))), (["grid", "ring"], 10))
        self.choose("#figure", "Traffic lost, route-rounds")
        self.assertIn("Traffic lost, route-rounds (log scale)", self.texts(".plot .title"))
        self.element(".controls input").click()
        self.wait_for_pictures()
        self.element(".plot").send_keys(Keys.ARROW_RIGHT)
        group = next(group for group in groups if group["phase"] == 1)
        for index, policy in enumerate(group["policies"]):
            lost = policy["figures"]["outage"]
            mean, margin = map(float, self.texts(".reading")[index].split(" ± "))
            self.assertAlmostEqual(mean / lost["mean"], 1, delta=0.01)
            self.assertAlmostEqual(margin / (lost["high"] - lost["mean"]), 1, delta=0.01)
        self.assertLessEqual({"grid", "ring", "Traffic lost, route-rounds", "dual"},
                             set(self.saved_svg(".save", "outage.svg").itertext()))

    def test_runs_that_split_are_shown_apart(self):
        command = ["compare", "--input", NETWORKS / "triangle-with-tail.edges",
                   "--event", "fail-link random", "--seeds", "1:12"]
        whole, split = self.result(*command)["groups"][1:]
        self.open(*command)
        self.assertIn(f"split in {split['seeds']} of the 12 runs", self.element(".split").text)
        for choice, group in (("stayed whole", whole), ("split", split)):
            self.choose("#split", choice)
            for title, policy in zip(self.texts(".plot title"), group["policies"], strict=True):
                self.assertAlmostEqual(float(title.removeprefix(policy["policy"] + ": ")),
                                       policy["figures"]["rounds"]["mean"], delta=0.06)
