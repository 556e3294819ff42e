"""router, send and live as their users meet them. Nothing is sent beyond loopback."""
import os
import signal
import socket
import struct
from pathlib import Path

from harness import CASES, SANITIZED
from routers import FAST, RouterTest, free_ports

SIX = CASES / "networks" / "six.edges"
LINE = "A B\nB C\n"


def children_of(process):
    listed = Path(f"/proc/{process.pid}/task/{process.pid}/children").read_text()
    return [int(pid) for pid in listed.split()]


def is_running(pid):
    try:
        return Path(f"/proc/{pid}/stat").read_text().rsplit(")", 1)[1].split()[0] != "Z"
    except OSError:
        return False


class Live(RouterTest):
    def test_six_routers_reconverge_to_the_round_models_costs(self):
        scenario = ("--input", SIX, "--event", "fail-router F",
                    "--event", "restore-router F", "--event", "fail-link B F; set-cost A C 4")
        phases = self.result("live", *scenario, *FAST, "--path", "A", "D")["runs"][0]["phases"]
        self.assert_holds(phases, [
            {"ending": "settled", "reachable": phase["reachable"], "cost_sum": phase["cost_sum"],
             "journey": {"there": {"cost": cost}, "back": {"cost": cost}, "dropped": None}}
            for phase, cost in zip(self.result(*scenario)["runs"][0]["phases"], (7, 8, 7, 6))])
        # A killed router is found only by its silence.
        self.assertGreater(phases[1]["converge_seconds"], 0.5)
        self.assertGreater(phases[1]["model"]["converge_seconds"]["min"], 1.5)

    def test_a_one_way_cost_changes_only_that_way(self):
        phase = self.result("live", "--input", self.write("line.edges", LINE), *FAST, "--event",
                            "set-one-way-cost A B 5", "--path", "A", "C")["runs"][0]["phases"][1]
        self.assert_holds(phase, {"ending": "settled", "cost_sum": 16,
                                  "journey": {"there": {"cost": 6}, "back": {"cost": 2}}})

    def test_a_killed_end_of_a_line_becomes_unreachable_under_each_policy(self):
        result = self.result("live", "--input", self.write("line.edges", LINE), "--policy", "all",
                             "--period", "100ms", "--timeout", 1, "--until", 100,
                             "--event", "fail-router C", "--path", "A", "C")
        self.assert_holds(result["runs"], 3 * [{"phases": [
            {"reachable": 6},
            {"ending": "settled", "reachable": 2, "journey": {"dropped": "A has no route to C"}}]}])

    def test_both_ends_of_a_restored_link_hear_each_others_request(self):
        # No periodic update comes within the limit, so only an answer can bring a route back.
        flaps = 4 * ["--event", "fail-link 0 1", "--event", "restore-link 0 1"]
        result = self.result("live", "--nodes", 2, "--period", 6000, "--until", 60,
                             "--detect", "link", *flaps)
        self.assertEqual([phase["reachable"] for phase in result["runs"][0]["phases"]],
                         [2, *4 * [0, 2]])

    def test_a_hundred_routers_converge(self):
        routers = 16 if SANITIZED else 100
        phase = self.result("live", "--nodes", routers, "--trials", 2)["runs"][0]["phases"][0]
        self.assert_holds(phase, {"ending": "settled", "reachable": routers * (routers - 1)})

    def test_text_and_csv_set_the_model_beside_the_measurement(self):
        command = ("live", "--nodes", 4, *FAST, "--detect", "link", "--event", "fail-link 0 1")
        self.assertRegex(self.dvbench(*command).stdout, r"fail-link 0 1\n.*model.*\n.* to .* to ")
        lines = self.dvbench(*command, "--format", "csv").stdout.splitlines()
        self.assertEqual([line.count(",") for line in lines], 3 * [19])

    def test_a_low_infinity_says_how_many_routes_it_cost(self):
        done = self.dvbench("live", "--nodes", 4, "--topo", "line", "--infinity", 3, *FAST)
        self.assertIn("Infinity 3 cost 2 routes", done.stdout)

    def test_a_phase_that_does_not_settle_says_so(self):
        done = self.dvbench("live", "--nodes", 4, "--no-triggered", "--period", 30, "--until",
                            "50ms", "--topo", "line", "--event", "fail-router 3",
                            status=2)
        self.assertIn("did not settle", done.stderr)

    def test_no_process_is_left_however_it_ends(self):
        for ending, status in ((signal.SIGINT, 130), (signal.SIGKILL, -9), ("a router dies", 1)):
            with self.subTest(ending):
                live = self.start("live", "--nodes", 4, "--run-for", 200, "--trials", 1)
                self.wait_until(lambda: len(children_of(live)) == 4)
                routers = children_of(live)
                if status == 1:
                    os.kill(routers[0], signal.SIGKILL)
                else:
                    live.send_signal(ending)
                self.assertEqual(live.wait(), status)
                self.wait_until(lambda: not any(map(is_running, routers)))


class Router(RouterTest):
    def test_routers_of_a_network_carry_a_packet_and_show_where_one_is_lost(self):
        network = ("--input", self.write("line.edges", LINE), "--port", free_ports(3))
        routers = {name: self.start_router(name, *network, "--name", name) for name in "ABC"}
        self.wait_for_costs("A", {"B": 1, "C": 2})
        self.wait_for_costs("C", {"B": 1, "A": 2})
        self.assert_holds(self.events("A", "route")[-1], {
            "prefix": "198.18.0.2/32", "next_hop": "B", "port": network[-1] + 1,
            "ttl_seconds": 180})

        send = ("send", *network, "--from", "A", "--to", "C")
        output = self.dvbench(*send, "--wait", 60, "hello\x1b there").stdout
        self.assertRegex(output, "Packet +A -> B -> C, cost 2\n +Reply +C -> B -> A, cost 2\n")
        self.assert_holds(self.events("C", "packet"), [{"from": "A", "text": "hello\x1b there"}])
        self.assertIn("hop limit of 1 ran out at B",
                      self.dvbench(*send, "--wait", 60, "--hop-limit", 1, status=2).stdout)
        self.assert_refused([*send, "--wait", 60, "--port", network[-1] + 1], "is B, not A")
        routers["C"].kill()
        routers["C"].wait()
        self.assertIn("B passed it to C", self.result(*send, status=2)["dropped"])

    def test_routers_of_neighbour_files_find_a_dead_one_by_its_silence(self):
        port = ("--port", free_ports(1))
        self.write("end", "127.0.0.102 yes\n")
        self.write("middle", "127.0.0.101 yes\n127.0.0.103 yes\n127.0.0.104 no\n")
        routers = [self.start_router(f"{host}.log", "--neighbours", file, "--address",
                                     f"127.0.0.{host}", *port, *FAST)
                   for host, file in ((101, "end"), (102, "middle"), (103, "end"))]
        self.wait_for_costs("101.log", {"127.0.0.102": 1, "127.0.0.103": 2})
        journey = self.result("send", "--from", "127.0.0.101", "--to", "127.0.0.101", *port,
                              "--wait", 60)
        self.assertEqual(journey["there"]["path"], ["127.0.0.101"])
        routers[2].kill()
        self.wait_for_costs("101.log", {"127.0.0.102": 1, "127.0.0.103": None})

    def test_bad_datagrams_are_counted_and_a_good_one_is_still_heard(self):
        port = free_ports(2)
        router = self.start_router("log", "--nodes", 2, "--name", 0, "--port", port)

        def update(metric):
            return struct.pack("!BBHHH4s4sII", 2, 2, 0, 2, 0, bytes([10, 0, 0, 0]),
                               bytes([255, 0, 0, 0]), 0, metric)

        with socket.socket(type=socket.SOCK_DGRAM) as stranger, \
                socket.socket(type=socket.SOCK_DGRAM) as neighbour:
            stranger.sendto(update(1), ("127.0.0.1", port))
            neighbour.bind(("127.0.0.1", port + 1))
            for datagram in (b"", update(1)[:-1], bytes(60000), update(17), update(4)):
                neighbour.sendto(datagram, ("127.0.0.1", port))
            self.wait_for_costs("log", {"10.0.0.0/8": 4})
        router.send_signal(signal.SIGINT)
        self.assertEqual(router.wait(), 130)
        self.assert_holds(self.events("log", "stop"), [
            {"ignored": {"stranger": 1, "truncated": 2, "oversized": 1, "bad_metric": 1}}])

    def test_bad_input_is_refused_with_its_cause(self):
        self.write("near", "127.0.0.2 yes\n")
        with socket.socket(type=socket.SOCK_DGRAM) as holder:
            port = free_ports(2)
            holder.bind(("127.0.0.1", port))
            for arguments, *phrases in [
                (f"router --nodes 2 --name 0 --port {port}", f"127.0.0.1:{port}", "in use"),
                (f"live --nodes 2 --port {port}", "in use", "--port"),
                (f"send --nodes 2 --from 0 --to 1 --port {port} --wait 10ms", "did not answer"),
                ("router", "--name A"),
                ("router --nodes 2 --name Z", "Z"),
                ("router --neighbours near", "add --address"),
                ("router --neighbours near --address nowhere", "IPv4"),
                ("router --neighbours near --address 127.0.0.1 --nodes 3", "--nodes does not go"),
                ("router --supervised", "dvbench live"),
                ("send --from A --to B", "--input FILE"),
                (f"send --nodes 2 --from 0 --to 1 --port {port} {'x' * 1001}", "shorten"),
                ("live --nodes 1001", "at most 1000", "--model rip"),
                ("live --nodes 4 --timeout 0.1", "raise the timeout"),
            ]:
                with self.subTest(arguments[:60]):
                    self.assert_refused(arguments.split(), *phrases)
