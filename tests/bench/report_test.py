"""What goes into a report page. The tests in page/ open pages in a browser."""
import json
import os
import re
import shlex
import subprocess
import unittest

from harness import CASES, SANITIZED, ProgramTest

TAIL = (CASES / "networks" / "triangle-with-tail.edges").read_text()
COUNTING = ["compare", "--input", "net.edges", "--infinity", "16", "--event", "fail-link A B"]
EVERY_EVENT = ["--event", "fail-router 4; set-cost 0 8 2", "--event", "fail-link 0 1",
               "--event", "restore-router 4; restore-link 0 1"]


def data_of(page):
    return json.loads(re.search('<script type="application/json" id="data">(.*?)</script>',
                                page)[1])


def final_routes(replay, policy, phase):
    """(cost, next hop) of every route that has a next hop at the end of a phase."""
    routes = {}
    for destination in replay["destinations"]:
        tracks = destination["tracks"]
        for index in range(phase + 1):
            changes = (tracks[policy][index] or tracks[0][index])["changes"]
            for router, cost, hop in zip(changes[1::4], changes[2::4], changes[3::4]):
                routes[router, destination["router"]] = cost, hop
    return [route for route in routes.values() if route[1] >= 0]


class ReportTest(ProgramTest):
    def setUp(self):
        super().setUp()
        self.write("net.edges", TAIL)

    def page_data(self, *arguments, **how):
        return data_of(self.dvbench(*arguments, "--format", "html", **how).stdout)

    def reported(self, result):
        return self.page_data("report", "-", stdin=json.dumps(result))

    def assert_replay_ends_as_the_result(self, data):
        for policy, run in enumerate(data["result"]["runs"]):
            for index, phase in enumerate(run["phases"]):
                routes = final_routes(data["replay"], policy, index)
                self.assertEqual((len(routes), *map(sum, zip(*routes))),
                                 (phase["reachable"], phase["cost_sum"], phase["hop_sum"]))

    def test_a_saved_result_gives_the_same_page_as_the_run(self):
        for command in (COUNTING, [*COUNTING, "--model", "rip", "--trials", "3"],
                        ["compare", "--nodes", "12", "--topo", "random", "--degree", "3",
                         "--costs", "1:9", "--seed", "5", "--destinations", "4"],
                        ["scale", "--nodes", "9,16"], [*COUNTING, "--policy", "loop-free"],
                        ["scale", "--nodes", "9,16", "--event", "fail-link 0 1", "--seeds", "1:3"]):
            with self.subTest(command=command):
                self.dvbench(*command, "--out", "direct.html")
                data = data_of(self.read("direct.html"))
                self.assertNotIn("omitted", data["replay"] or {})
                self.write("saved.json", json.dumps(data["result"]))
                self.dvbench("report", "saved.json", "--out", "later.html")
                self.assertEqual(self.read("later.html"), self.read("direct.html"))

    def test_the_replay_ends_each_phase_with_the_results_routes(self):
        for options in ([], ["--ties", "keep", "--timeout-rounds", "2"], ["--destinations", "3"],
                        ["--model", "rip"], ["--model", "rip", "--spacing", "1us"],
                        ["--model", "rip", "--loss", "10%", "--detect", "timeout", "--delay", "7ms",
                         "--period", "1.1", "--hold-down", "3", "--run-for", "50", "--seed", "4"]):
            with self.subTest(options=options):
                self.assert_replay_ends_as_the_result(self.page_data(
                    "compare", "--nodes", "9", "--costs", "1:3", *EVERY_EVENT, *options))

    def test_a_replay_too_long_to_keep_skips_to_its_end(self):
        data = self.page_data("compare", "--input", "net.edges", "--infinity", "50000",
                              "--event", "fail-link A B", "--event", "restore-link A B")
        self.assertIn("skips_from", data["replay"]["destinations"][0]["tracks"][0][1])
        self.assert_replay_ends_as_the_result(data)

    def test_the_worst_destination_comes_first(self):
        replay = self.page_data(*COUNTING[:-1], "fail-router E")["replay"]
        self.assertEqual(replay["routers"][replay["destinations"][0]["router"]]["name"], "E")

    def test_a_missing_replay_is_explained(self):
        saved = self.result(*COUNTING)
        self.assertIn("other figures", self.reported({**saved, "infinity": 9})["replay"]["omitted"])
        self.write("net.edges", TAIL + "A E 1\n")
        self.assertIn("net.edges has changed", self.reported(saved)["replay"]["omitted"])
        (self.folder / "net.edges").unlink()
        self.assertIn("net.edges has gone", self.reported(saved)["replay"]["omitted"])
        piped = self.result("--input", "-", stdin=TAIL)
        self.assertIn("standard input", self.reported(piped)["replay"]["omitted"])
        self.assertIn("500 routers", self.page_data("--nodes", "501")["replay"]["omitted"])

    def test_a_piped_network_is_replayed_while_it_is_at_hand(self):
        self.assertEqual(len(self.page_data("--input", "-", stdin=TAIL)["replay"]["routers"]), 4)

    def test_an_input_that_moved_with_the_result_is_found(self):
        self.dvbench(*COUNTING, "--out", "saved.json")
        (self.folder / "moved").mkdir()
        for name in ("saved.json", "net.edges"):
            (self.folder / name).rename(self.folder / "moved" / name)
        self.assertIn("destinations", self.page_data("report", "moved/saved.json")["replay"])

    def test_a_saved_command_is_not_run(self):
        saved = self.result(*COUNTING)
        for option in ("--out", "--checkpoint", "--by-destination", "--tables", "--events"):
            edited = {**saved, "command": [*saved["command"], option, "other"]}
            self.assertIn("never records", self.reported(edited)["replay"]["omitted"])
        saved["command"] += ["--input", "absent", "--router", "--seed", "--path", "--nodes", "B"]
        self.assertIn("destinations", self.reported(saved)["replay"])
        self.assertEqual([path.name for path in self.folder.iterdir()], ["net.edges"])

    def test_the_shown_command_is_quoted_for_a_shell(self):
        self.write("it's $here.edges", TAIL)
        command = ["run", "--input", "it's $here.edges", "--event", "fail-link A B"]
        self.assertEqual(shlex.split(self.page_data(*command)["command"]), ["dvbench", *command])

    def test_a_sweep_keeps_its_distribution_and_its_worst(self):
        command = ["sweep", "--each", "router", "--nodes", "210", "--costs", "1:3"]
        rows = self.result(*command)["failures"]
        digest = self.page_data(*command)["sweep"]
        for policy, counts in enumerate(digest["counts"]["rounds"]):
            self.assertEqual([rounds for rounds, count in counts for _ in range(count)],
                             sorted(row["rounds"] for row in rows[policy::3]))
        self.assertIn(max((row for row in rows if "split" not in row),
                          key=lambda row: row["outage"]), digest["worst"][0]["rows"])

    def test_a_saved_sweep_is_ranked_as_the_fresh_one(self):
        sweep = ["sweep", "--input", "net.edges", "--each"]
        for options in (["pair"], ["link", "--rank", "entries"], ["link", "--max-rounds", "9"],
                        ["link", "--model", "rip", "--trials", "3"]):
            with self.subTest(options=options):
                status = 2 if "--max-rounds" in options else 0
                fresh = self.page_data(*sweep, *options, status=status)["sweep"]
                self.assertNotEqual(fresh["cuts"], [])
                self.assertEqual(
                    self.reported(self.result(*sweep, *options, status=status))["sweep"], fresh)

    def test_the_grounds_of_a_long_phase_say_where_they_end(self):
        replay = self.page_data("compare", "--input", "net.edges", "--infinity", "2000",
                                "--event", "fail-link A B")["replay"]
        unmasked, silent, _ = replay["destinations"][0]["grounds"]
        self.assertEqual((unmasked, [phase.get("until") for phase in silent]), ([], [None, 1000]))

    @unittest.skipIf(SANITIZED, "too slow under the sanitizers")
    def test_the_page_of_a_sweep_of_10000_routers_is_under_5_mb(self):
        # The sample of destinations saves time and leaves every row in.
        self.dvbench("sweep", "--each", "link", "--nodes", "10000", "--destinations", "2",
                     "--out", "sweep.html")
        page = self.read("sweep.html")
        self.assertEqual(data_of(page)["result"]["summary"][0]["failures"], 19800)
        self.assertLess(len(page.encode()), 5_000_000)

    def test_a_fitted_exponent_may_be_negative(self):
        saved = self.result("scale", "--nodes", "9,16")
        saved["fits"][0]["seconds"] = -0.25
        self.assertEqual(self.reported(saved)["result"]["fits"][0]["seconds"], -0.25)

    def test_bad_results_are_refused(self):
        saved = self.result(*COUNTING)
        sweep = self.result("sweep", "--each", "link", "--nodes", "4")
        for document, phrase in (
                ({"schema": 1}, "has no page"),
                ({**saved, "model": "live"}, 'its model is "live"'),
                ({**saved, "schema": 2}, "schema 2"),
                ({**saved, "runs": []}, "/runs is empty"),
                ({**saved, "command": [1]}, "/command/0 is of type number"),
                ({**saved, "topology": {"links": 1}}, "/topology/routers is missing"),
                ({**sweep, "failures": sweep["failures"][1:]}, "a row for each failure"),
                ({**sweep, "failures": [{**row, "split": {}} for row in sweep["failures"]]},
                 "/failures/0/split/parts is missing"),
                ({"schema": 1, "deep": json.loads("[" * 40 + "]" * 40)}, "nested too deeply")):
            with self.subTest(phrase=phrase):
                self.write("bad.json", json.dumps(document))
                self.assert_refused(["report", "bad.json"], "bad.json", phrase)

    def test_a_code_page_is_not_guessed(self):
        text = json.dumps(self.result(*COUNTING)).replace("net.edges", "сеть.edges")
        (self.folder / "saved.json").write_bytes(text.encode("cp1251"))
        self.assert_refused(["report", "saved.json"], "not in UTF-8")
        (self.folder / "saved.json").write_bytes(text.encode("utf-16"))
        self.assertIn("сеть.edges", self.page_data("report", "saved.json")["command"])

    def test_a_page_is_not_poured_onto_a_terminal(self):
        screen, terminal = os.openpty()
        self.addCleanup(os.close, screen)
        self.addCleanup(os.close, terminal)
        process = self.start(*COUNTING, "--format", "html", stdout=terminal, stderr=subprocess.PIPE)
        self.assertIn(b"add --out", process.communicate(timeout=60)[1])
        self.assertEqual(process.returncode, 1)

    def test_bad_usage_is_refused(self):
        self.dvbench(*COUNTING, "--out", "saved.json")
        self.assert_refused(["report"], "needs a result")
        self.assert_refused(["report", "net.edges"], "not a result of dvbench")
        self.assert_refused(["report", "saved.json", "page.html"], "--out")
        for kept in ("saved.json", "net.edges"):
            self.assert_refused(["report", "saved.json", "--format", "html", "--out", kept],
                                "would be lost")
