"""Opens each kind of report page in headless Chromium."""
import os
import shutil

from selenium import webdriver
from selenium.webdriver.chrome.service import Service
from selenium.webdriver.common.by import By
from selenium.webdriver.common.keys import Keys
from selenium.webdriver.support.select import Select

from harness import CASES, ProgramTest

NETWORKS = CASES / "networks"
COUNTING = ["compare", "--input", NETWORKS / "triangle-with-tail.edges", "--infinity", "16",
            "--event", "fail-link A B"]
SWEEP = ["sweep", "--each", "link", "--input", NETWORKS / "rfc2453.edges"]
FLAGS = ["--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-sync",
         "--disable-background-networking", "--disable-component-update", "--disable-dev-shm-usage"]


class PageTest(ProgramTest):
    @classmethod
    def setUpClass(cls):
        options = webdriver.ChromeOptions()
        options.binary_location = shutil.which("chromium")
        # Chromium's sandbox does not start as root.
        for flag in FLAGS + (["--no-sandbox"] if os.geteuid() == 0 else []):
            options.add_argument(flag)
        cls.browser = webdriver.Chrome(service=Service(shutil.which("chromedriver")),
                                       options=options)
        cls.addClassCleanup(cls.browser.quit)

    def tearDown(self):
        self.assertEqual(self.browser.get_log("browser"), [])

    def open(self, *command, status=0, width=1200):
        self.dvbench(*command, "--out", "page.html", status=status)
        self.browser.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", {
            "width": width, "height": 900, "deviceScaleFactor": 1, "mobile": False})
        self.browser.get((self.folder / "page.html").as_uri())
        # Pictures are drawn in the frame after the one that gave them a width.
        self.browser.execute_async_script(
            "const next = requestAnimationFrame; next(() => next(() => next(arguments[0])));")

    def element(self, selector):
        return self.browser.find_element(By.CSS_SELECTOR, selector)

    def texts(self, selector):
        return self.browser.execute_script(
            "return [...document.querySelectorAll(arguments[0])].map(each => each.textContent);",
            selector)

    def costs(self, policy=1):
        return self.texts(f".panel:nth-child({policy}) .cost")

    def test_a_stepped_replay_stops_after_each_event(self):
        self.open("--nodes", "3", "--topo", "line", "--model", "rip", "--stepped",
                  "--event", "send 0; send 1")
        self.assertEqual(self.element("#moment").get_attribute("max"), "2")
        self.assertEqual(self.element("output").text, "After send 0")

    def test_every_kind_of_page_leads_with_its_answer_and_fits_a_phone(self):
        for command, status, answer, plots in (
                (["--nodes", "900"], 0, "From a cold start: converged in 58 rounds", 1),
                (["--nodes", "1"], 0, "no route changed", 0),
                (COUNTING, 0, "After fail-link A B: converged soonest under policy none and "
                 "poison-reverse, in 15 rounds; split-horizon took 20.", 5),
                ([*COUNTING, "--max-rounds", "17"], 2, "did not converge within 17 rounds", 5),
                (["--nodes", "16", "--max-rounds", "2"], 2, "did not converge within 2 rounds", 1),
                ([*COUNTING, "--model", "rip", "--trials", "5"], 0, "settled in a median of", 11),
                (["--nodes", "16", "--model", "rip", "--until", "1"], 2, "did not settle", 2),
                (["--nodes", "3", "--model", "rip", "--stepped", "--event", "send 0"], 0,
                 "After send 0", 1),
                (SWEEP, 0, "Of 6 link failures, the worst took", 3),
                ([*SWEEP, "--max-rounds", "5"], 2, "did not converge within 5 rounds", 3),
                (["scale", "--nodes", "100,400", "--topo", "grid,ring"], 0, "time grows as", 3),
                (["scale", "--nodes", "100"], 0, "Too few sizes", 3)):
            with self.subTest(command=command):
                self.open(*command, status=status, width=360)
                self.assertIn(answer, self.element("h1").text)
                self.assertEqual(len(self.texts(".plot > svg")), plots)
                self.assertTrue(self.element("#command").text.startswith("dvbench "))
                self.assertNotRegex(self.element("main").get_attribute("outerHTML"),
                                    r"NaN|undefined|null|\[object|[\"-]Infinity")
                self.assertLessEqual(self.browser.execute_script(
                    "return document.documentElement.scrollWidth;"), 360)

    def test_the_slider_moves_the_picture_by_keyboard(self):
        self.open("--input", NETWORKS / "triangle.edges", "--policy", "none", "--infinity", "100",
                  "--event", "set-cost X Y 60")
        slider = self.element("#moment")
        slider.send_keys(Keys.HOME)
        self.assertEqual(self.costs(), ["0", "4", "5"])
        self.assertEqual(self.texts(".arrow.looped"), [])
        for costs in (["0", "6", "5"], ["0", "6", "7"], ["0", "8", "7"]):
            slider.send_keys(Keys.ARROW_RIGHT)
            self.assertEqual(self.costs(), costs)
        self.assertEqual(self.texts(".router.looped title"),
                         ["Y: cost 8 through Z", "Z: cost 7 through Y"])
        slider.send_keys(Keys.END)
        self.assertEqual((self.element("output").text, self.costs()),
                         ("Round 47", ["0", "51", "50"]))

    def test_failures_are_marked_and_another_destination_can_be_chosen(self):
        self.open(*COUNTING)
        self.element("#moment").send_keys(Keys.END)
        self.assertEqual([self.costs(policy) for policy in (1, 2, 3)], [["0", "∞", "∞", "∞"]] * 3)
        self.assertEqual(len(self.texts(".link.failed")), 3)
        Select(self.element("#phase")).select_by_index(0)
        Select(self.element("#destination")).select_by_visible_text("C")
        self.element("#moment").send_keys(Keys.END)
        self.assertEqual((self.costs(3), self.texts(".link.failed")), (["2", "1", "0", "1"], []))
        self.element('[data-router="3"] .body').find_element(By.XPATH, "..").click()
        self.assertEqual(self.texts(".destination title"), ["E: the destination"] * 3)

    def test_a_policy_that_was_given_up_is_not_shown_as_calm(self):
        self.open("compare", "--input", NETWORKS / "triangle.edges", "--infinity", "100",
                  "--event", "set-cost X Y 60", "--max-rounds", "20", status=2)
        self.element("#moment").send_keys(Keys.END)
        self.assertEqual([status.split(" · ")[-1] for status in self.texts(".status")],
                         ["given up", "no more changes", "no more changes"])
        self.assertNotIn("No loop", self.element("header").text)

    def test_play_runs_to_the_end(self):
        self.open("--nodes", "2")
        self.element("#play").send_keys(Keys.ENTER)
        self.wait_until(lambda: self.element("#play").text == "Play")
        self.assertEqual((self.element("output").text, self.costs()), ("Round 1", ["0", "1"]))

    def test_routers_stand_at_their_coordinates(self):
        self.write("net.gml", "graph [ node [ id 0 Longitude 10 Latitude 50 ] "
                   "node [ id 1 Longitude 0 Latitude 40 ] node [ id 2 ] "
                   "edge [ source 0 target 2 ] edge [ source 2 target 1 ] ]")
        self.open("--input", "net.gml")
        north_east, south_west, between = (
            self.element(f'[data-router="{router}"] .body').rect for router in range(3))
        self.assertTrue(south_west["x"] < between["x"] < north_east["x"])
        self.assertTrue(north_east["y"] < between["y"] < south_west["y"])

    def test_names_stay_text(self):
        name = "</script><b>"
        self.write("<i>.edges", f"{name} B\nB <!--<script>\nB {name}x\n")
        for command in (["compare", "--event", f"fail-link {name} B"], ["sweep", "--each", "link"]):
            self.open(*command, "--input", "<i>.edges")
            self.assertIn(f"fail-link {name} B", self.element("main").text)
            self.assertIn("<i>.edges", self.browser.title)
            self.assertEqual(self.texts("b, i:not(.key), main script"), [])
            if command[0] == "compare":
                self.assertIn(name, self.texts(".network .name"))

    def test_the_worst_failures_sort_by_keyboard(self):
        self.open(*SWEEP)
        rounds = sorted(row["rounds"] for row in self.result(*SWEEP)["failures"][::3])
        for expected in (rounds[::-1], rounds):
            self.element(".long th:nth-child(2) button").send_keys(Keys.ENTER)
            self.assertEqual(self.texts(".long td:nth-child(2)"), list(map(str, expected)))

    def test_labels_are_shown_beside_ids(self):
        self.write("net.dot", "graph { 1 [label=Oslo]; 1 -- 2 -- 3 }")
        self.open("sweep", "--each", "link", "--input", "net.dot")
        self.assertCountEqual(self.texts(".long tbody th"),
                              ["fail-link 1 2 (Oslo - 2)", "fail-link 2 3"])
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
