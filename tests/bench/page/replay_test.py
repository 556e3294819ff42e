"""The replay, in headless Chromium."""
import itertools

from selenium.webdriver.common.keys import Keys

from page.browser import COUNTING, FIVE_POLICIES, NETWORKS, BrowserTest

CITIES = ["Frankfurt am Main", "Offenbach am Main", "Bad Homburg vor der Höhe", "Wiesbaden",
          "Mainz-Kastel", "Rüsselsheim am Main", "Darmstadt", "Hanau", "Sankt Petersburg",
          "Santiago de Compostela", "Newcastle upon Tyne"]
# At each moment, for each router of each picture: its cost, and its lowest offer that it may take.
LOWEST_OFFERS = """
const set = (id, value, event) => {
  document.getElementById(id).value = value;
  document.getElementById(id).dispatchEvent(new Event(event));
};
const moments = [];
for (let moment = 0; moment <= document.getElementById('moment').max; ++moment) {
  set('moment', moment, 'input');
  moments.push(arguments[0].flatMap(router => {
    set('inspected', router + 1, 'change');
    return [...document.querySelectorAll('.panel')].map(panel => [
      panel.querySelector(`[data-router="${router}"] .cost`).textContent,
      [...panel.querySelectorAll('.offers tbody tr')]
          .filter(row => !row.cells[2].textContent.endsWith('unfeasible'))
          .map(row => row.cells[1].textContent.split(' ').pop())]);
  }));
}
return moments;"""


def crowded_map():
    """Eight routers almost at one place and three far away, with long names and unequal costs."""
    places = [(8 + index / 50, 50 + index % 3 / 50) for index in range(8)]
    places += [(30, 60), (-8, 43), (-2, 55)]
    nodes = [f'node [ id {index} label "{city}" Longitude {x} Latitude {y} ]'
             for index, (city, (x, y)) in enumerate(zip(CITIES, places))]
    links = [(index, (index + 1) % 11) for index in range(11)] + [(0, 4), (2, 6), (3, 9)]
    edges = [f"edge [ source {a} target {b} weight {100 + 7 * a + b} ]" for a, b in links]
    return f"graph [ {' '.join(nodes + edges)} ]"


def overlap(a, b):
    return (a["left"] < b["right"] and b["left"] < a["right"]
            and a["top"] < b["bottom"] and b["top"] < a["bottom"])


class ReplayTest(BrowserTest):
    def costs(self, policy=1):
        return self.texts(f".panel:nth-child({policy}) .cost")

    def boxes(self, selector):
        return self.browser.execute_script(
            "return [...document.querySelectorAll(arguments[0])].map(each => "
            "({...each.getBoundingClientRect().toJSON(), text: each.textContent}));", selector)

    def step(self, times=1):
        self.element("#forward").send_keys(Keys.ENTER * times)

    def test_no_label_overlaps_another_on_a_crowded_map(self):
        self.write("map.gml", crowded_map())
        for policies, width in (("none", 1200), ("all,loop-free", 1200), ("none,babel", 360)):
            with self.subTest(policies=policies, width=width):
                self.open("--input", "map.gml", "--policy", policies, "--event", "fail-link 0 1",
                          width=width)
                for number, frame in enumerate(self.boxes(".network"), 1):
                    panel = f".panel:nth-child({number})"
                    labels = self.boxes(f"{panel} .network text, {panel} .status")
                    for a, b in itertools.combinations(labels, 2):
                        self.assertFalse(overlap(a, b), (a, b))
                    for label in labels:
                        self.assertTrue(frame["left"] <= label["left"] and
                                        label["right"] <= frame["right"], label)
                    self.assertEqual(len(self.texts(f"{panel} .name")), len(CITIES))
                if policies == "none":
                    self.assertEqual(self.texts(".name"), CITIES)
                    self.assertGreater(len(self.texts(".weight")), 10)

    def test_one_policy_gets_a_large_picture(self):
        self.open("--input", NETWORKS / "six.edges")
        routers = self.boxes(".body")
        self.assertGreater(max(box["right"] for box in routers) -
                           min(box["left"] for box in routers), 700)

    def test_it_opens_at_the_start_of_the_headlines_phase(self):
        self.open(*COUNTING[:-1], "set-cost C E 2", "--event", "fail-link A B",
                  "--event", "restore-link A B")
        self.assertIn("After fail-link A B", self.element("h1").text)
        self.assertEqual(self.texts("#phase :checked, #destination :checked, #infinity, output"),
                         ["2: fail-link A B", "A, the worst", "Start", "∞ = 16"])
        self.step(2)
        self.element("#back").click()
        self.assertEqual(self.element("output").text, "Round 1")

    def test_a_click_shows_a_routers_offers(self):
        self.open(*COUNTING)
        self.element('[data-router="1"]').click()
        self.assertEqual(
            [self.texts(f".panel:nth-child({policy}) .offers td") for policy in (1, 2, 3)],
            [["–", "next hop, link down", *["1 + 2 = 3", "lowest"] * 2],
             ["–", "next hop, link down", *["–", "silent"] * 2],
             ["–", "next hop, link down", *["∞", "poisoned"] * 2]])

    def test_the_lowest_offer_is_the_next_rounds_cost(self):
        self.write("net.edges", "A B 1\nB C 1\nB E 1\nC E 1\nA E 9\n")
        self.open("--input", "net.edges", "--policy", "all,babel", "--infinity", "16",
                  "--event", "fail-link A B")
        self.assertEqual(self.texts("#destination :checked"), ["A, the worst"])
        moments = self.browser.execute_script(LOWEST_OFFERS, [1, 2, 3])
        self.assertGreater(len(moments), 8)
        for before, after in itertools.pairwise(moments):
            self.assertEqual(
                [min(filter(str.isdigit, offers), key=int, default="∞") for _, offers in before],
                [cost for cost, _ in after])

    def test_babel_shows_a_starved_routers_request(self):
        # RFC 8966, 2.5.
        self.write("net.edges", "S A 1\nA B 1\nS B 2\n")
        self.open("--input", "net.edges", "--policy", "babel", "--event", "fail-link S A")
        self.choose("#inspected", "A")
        self.step()
        self.assertEqual(self.texts(".offers p"), [
            "A: no route. Feasibility distance 1. Sequence number 0. "
            "It asks B for a higher number."])
        self.assertIn("lowest, unfeasible", self.texts(".offers .why"))
        self.assertEqual(len(self.texts(".arrow.ask")), 1)
        self.step(2)
        self.assertEqual([state.split(" seq ")[1] for state in self.texts(".state")],
                         ["0", "0", "1"])

    def test_dual_shows_who_is_active(self):
        # RFC 7868, 3.6.
        self.write("net.edges", "A B\nB C\nC D\nD A\n")
        self.open("--input", "net.edges", "--policy", "dual", "--event", "fail-link A D")
        self.choose("#destination", next(filter(lambda name: name.startswith("A"),
                                                self.texts("#destination option"))))
        self.choose("#inspected", "D")
        self.step()
        self.assertIn("1 active · 1 query", self.element(".status").text)
        self.assertIn("It waits for a reply from C.", self.element(".offers").text)
        self.step()
        self.assertEqual((self.texts(".active title"), len(self.texts(".arrow.reply"))),
                         (["D: no route"], 1))
        self.step()
        self.assertEqual((self.texts(".router.active"), self.costs()),
                         ([], ["0", "1", "2", "3"]))

    def test_the_shown_policies_are_saved_as_one_picture(self):
        self.open(*COUNTING, *FIVE_POLICIES)
        self.element(".shown input").click()
        words = list(self.saved_svg(".legend + .save", "replay.svg").itertext())
        self.assertEqual([policy for policy in ("none", "poison-reverse", "dual")
                          if policy in words], ["poison-reverse", "dual"])

    def test_a_stepped_replay_stops_after_each_event(self):
        self.open("--nodes", "3", "--topo", "line", "--model", "rip", "--stepped",
                  "--event", "send 0; send 1")
        self.assertEqual(self.element("#moment").get_attribute("max"), "2")
        self.step()
        self.assertEqual(self.element("output").text, "After send 0")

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
        self.choose("#phase", "0: cold start")
        self.choose("#destination", "C")
        self.element("#moment").send_keys(Keys.END)
        self.assertEqual((self.costs(3), self.texts(".link.failed")), (["2", "1", "0", "1"], []))
        self.element('[data-router="3"]').click()
        self.element("#aim").click()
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
