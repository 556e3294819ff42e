"""--tables, --router, --path and trace as their users meet them."""
import array
import ast
import json

from harness import SANITIZED, TAILED_TRIANGLE, ProgramTest, rows_of, squeezed

SIX = "A B 3\nA E 1\nB C 3\nB E 2\nB F 1\nC D 2\nC F 1\nD F 3\nE F 3\n"
HOSTILE = '"=cmd()","a,""b",1\n"a,""b",\x1b[2J,2\n'


class Tables(ProgramTest):
    def matrices(self, name):
        """The shape of a .npy file and its values, flat."""
        data = (self.folder / name).read_bytes()
        self.assertEqual(data[:8], b"\x93NUMPY\x01\x00")
        start = 10 + int.from_bytes(data[8:10], "little")
        self.assertEqual(start % 64, 0)
        header = ast.literal_eval(data[10:start].decode())
        self.assertEqual((header["descr"], header["fortran_order"]), ("<i4", False))
        return header["shape"], array.array("i", data[start:]).tolist()

    def test_csv_and_npy_hold_the_last_phase(self):
        run = ["--input", self.write("net", "A B 2\nB A 5\nB C 1\n"), "--event", "fail-router C"]
        self.dvbench(*run, "--tables", "t.csv")
        self.assertEqual(self.read("t.csv").split(), [
            "router,destination,cost,next_hop", "A,A,0,", "A,B,2,B", "A,C,inf,",
            "B,A,5,A", "B,B,0,", "B,C,inf,", "C,A,inf,", "C,B,inf,", "C,C,inf,"])
        self.dvbench(*run, "--tables", "t.npy")
        self.assertEqual(self.matrices("t.npy"), ((2, 3, 3), [0, 2, -1, 5, 0, -1, -1, -1, -1,
                                                              -1, 1, -1, 0, -1, -1, -1, -1, -1]))
        self.assertEqual(sorted(path.name for path in self.folder.iterdir()),
                         ["net", "t.csv", "t.npy"])

    def test_many_tiles_and_bands_come_out_in_order(self):
        size = 300 if SANITIZED else 1600
        self.dvbench("--nodes", size, "--topo", "line", "--tables", "t.npy")
        shape, values = self.matrices("t.npy")
        self.assertEqual(shape, (2, size, size))
        for router in range(size):
            costs, hops = (values[row * size:(row + 1) * size] for row in (router, size + router))
            self.assertEqual(costs, [*range(router, 0, -1), *range(size - router)])
            self.assertEqual(hops[:router + 1], [router - 1] * router + [-1])
            self.assertEqual(hops[router + 1:], [router + 1] * (size - router - 1))

    def test_a_sample_says_which_destinations_it_holds(self):
        done = self.dvbench("--nodes", 9, "--topo", "line", "--destinations", 2,
                            "--tables", "t.npy")
        self.assertIn("only the sample", done.stderr)
        shape, values = self.matrices("t.npy")
        self.assertEqual(shape, (3, 9, 2))
        self.assertEqual(values[:2], values[-2:])  # on a line, router 0's costs are the numbers

    def test_names_stay_text(self):
        done = self.dvbench("--input", self.write("net", HOSTILE), "--tables", "t.csv",
                            "--router", "=cmd()", "--path", "=cmd()", "\x1b[2J")
        self.assertNotIn("\x1b", done.stdout + self.dvbench("trace", "--input", "net").stdout)
        trace = self.dvbench("trace", "--input", "net", "--format", "csv").stdout
        for text in (self.read("t.csv"), trace):
            self.assertLess({"'=cmd()", 'a,"b'}, {row["router"] for row in rows_of(text)})

    def test_labels_are_shown_and_understood(self):
        self.write("net", 'graph { 1 [label=Oslo]; 2 [label="Bern, CH"]; 1 -- 2 }')
        done = self.dvbench("--input", "net", "--router", "Oslo", "--tables", "t.csv")
        self.assertIn("2 (Bern, CH) 2 (Bern, CH) 1", squeezed(done.stdout))
        self.assertEqual(rows_of(self.read("t.csv"))[1]["next_hop_label"], "Bern, CH")
        done = self.dvbench("--input", "net", "--event", "fail-link Oslo 2")
        self.assertIn("Phase 1: fail-link 1 2 (Oslo - Bern, CH)", done.stdout)

    def test_a_run_that_does_not_converge_leaves_the_file(self):
        self.write("t.csv", "old")
        done = self.dvbench("--nodes", 9, "--max-rounds", 1, "--tables", "t.csv", status=2)
        self.assertIn("no final tables", done.stderr)
        self.assertEqual(self.read("t.csv"), "old")

    def test_bad_requests_are_refused_before_the_work(self):
        run = ["--input", self.write("net", SIX)]
        self.assert_refused([*run, "--router", "a"], "--router", 'did you mean "A"')
        self.assert_refused([*run, "--path", "A"], "write --path A B")
        self.assert_refused([*run, "--path", "A", "B", "--format", "csv"], "--tables")
        self.assert_refused([*run, "--tables", "t.xlsx"], ".npy")
        self.assert_refused([*run, "--tables", "no/t.csv"], "folder")
        self.assert_refused([*run, "--tables", "net"], "would be lost")


class RouterAndPath(ProgramTest):
    def test_one_routers_table(self):
        [table] = self.result("--input", self.write("net", SIX), "--router", "A")["router_tables"]
        self.assertEqual([tuple(route.values()) for route in table["routes"]], [
            ("B", 3, "B"), ("C", 5, "B"), ("D", 7, "B"), ("E", 1, "E"), ("F", 4, "B")])

    def test_a_path_is_followed_after_each_phase(self):
        run = ["--input", self.write("net", SIX), "--path", "A", "D", "--event", "fail-router F",
               "--event", "fail-link C D", "--event", "fail-router D"]
        self.assert_holds(self.result(*run)["paths"], [
            {"there": {"cost": 7, "routers": list("ABFCD")}, "back": {"routers": list("DCFBA")}},
            {"there": {"outcome": "delivered", "cost": 8, "routers": list("ABCD")}},
            {"there": {"outcome": "no-route", "cost": None, "routers": ["A"]}},
            {"there": {"outcome": "destination-down"}, "back": {"outcome": "source-down"}}])
        self.assertIn("Phase 2 there dropped at A, which has no route to D",
                      squeezed(self.dvbench(*run).stdout))


class UnderRip(ProgramTest):
    def test_tables_without_ties_equal_the_round_models(self):
        run = ["--input", self.write("net", "A B 1\nB C 2\nA C 7\nC D 4\n"),
               "--event", "fail-router D", "--router", "A", "--path", "A", "C"]
        rounds = self.result(*run, "--tables", "rounds.csv")
        rip = self.result(*run, "--tables", "rip.csv", "--model", "rip")
        self.assertEqual(self.read("rip.csv"), self.read("rounds.csv"))
        for member in ("router_tables", "paths"):
            self.assertEqual(rip[member], rounds[member])

    def test_a_packet_can_be_caught_in_a_loop(self):
        paths = self.result("--input", self.write("net", "A B\nB C\n"), "--model", "rip",
                            "--stepped", "--policy", "none", "--event", "send A; send B",
                            "--event", "fail-link A B; send C", "--path", "C", "A")["paths"]
        self.assert_holds(paths[-1]["there"], {"outcome": "loop", "routers": list("CBC")})


class Trace(ProgramTest):
    def trace(self, network, *arguments, **how):
        self.write("net", network)
        return self.dvbench("trace", "--input", "net", *arguments, **how).stdout

    def test_tables_show_what_was_poisoned_withheld_or_held(self):
        self.assertIn("Z poisoned 1*", squeezed(self.trace("X Y 4\nY Z 1\nX Z 50\n")))
        lines = squeezed(self.trace(TAILED_TRIANGLE, "--event", "fail-link A B",
                                    "--policy", "split-horizon"))
        self.assertIn("A down withheld withheld now inf, was 1 via A", lines)
        self.assertIn("A inf held 3*", lines)
        self.assertIn("Loop toward A: C -> E -> C", lines)

    def test_one_destination_takes_a_line_a_round(self):
        lines = squeezed(self.trace("A B\nB C\n", "--event", "fail-link A B", "--policy", "none",
                                    "--infinity", 6, "--destination", "A"))
        self.assertEqual(lines[-9:], [
            "round B C", "0 1 via A 2 via B",
            "1 3 via C* 2 via B loop B -> C -> B", "2 3 via C 4 via B* loop B -> C -> B",
            "3 5 via C* 4 via B loop B -> C -> B", "4 5 via C inf*", "5 inf* inf", "6 inf inf",
            "Converged in 5 rounds."])

    def test_a_large_network_needs_a_destination(self):
        run = ["trace", "--nodes", 2000, "--topo", "line"]
        self.assert_refused(run, '--destination "0"')
        self.assertIn("1999 1 0 1999 1999: 1999 via 1998",
                      squeezed(self.dvbench(*run, "--destination", 0).stdout))

    def test_it_agrees_with_a_run(self):
        options = ["--nodes", 20, "--topo", "random", "--degree", 3, "--costs", "1:4",
                   "--event", "fail-router 3", "--event", "restore-router 3", "--policy", "all"]
        rounds = self.result("trace", *options)["rounds"]
        for run in self.result(*options)["runs"]:
            for index, phase in enumerate(run["phases"]):
                traced = [each for each in rounds
                          if (each["policy"], each["phase"]) == (run["policy"], index)]
                self.assertEqual([len(each["changes"]) for each in traced[:phase["rounds"]]],
                                 phase["series"]["route_changes"])
                self.assertEqual(sum(len({loop["destination"] for loop in each["loops"]})
                                     for each in traced), phase["loop_rounds"])

    def test_the_limit_on_rounds_holds(self):
        text = self.trace(SIX, "--max-rounds", 1, "--format", "json", status=2)
        self.assertEqual(len(json.loads(text)["rounds"]), 2)
