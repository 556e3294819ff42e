"""Tables and rounds, against other libraries' shortest paths and the command's own."""
import gc
import pickle
import random

import networkx as nx
import numpy as np
import scipy.sparse.csgraph

import dvbench
from dvbench import Network
from python.support import PythonTest

POLICIES = ["none", "split-horizon", "poison-reverse", "babel", "dual"]


def lopsided_graph():
    """In two parts, with a cost of its own for each direction."""
    graph = nx.disjoint_union(nx.gnm_random_graph(70, 160, seed=1), nx.path_graph(3)).to_directed()
    draw = random.Random(1)
    nx.set_edge_attributes(graph, {link: draw.randint(1, 9) for link in graph.edges}, "weight")
    return graph


class Tables(PythonTest):
    def test_costs_are_networkx_s_under_every_policy_and_model(self):
        graph = nx.relabel_nodes(lopsided_graph(), lambda number: ("r", number))
        with self.notes():
            network = Network.from_networkx(graph)
        link = next(iter(graph.edges))
        graph.remove_edges_from([link, link[::-1]])
        lengths = dict(nx.all_pairs_dijkstra_path_length(graph))
        routers = network.routers
        expected = [[lengths[a].get(b, -1) for b in routers] for a in routers]
        for options in [dict(model="rip"), *(dict(policy=policy) for policy in POLICIES)]:
            cost, next_hop = dvbench.tables(network, events=[("fail-link", *link)], **options)
            self.assertEqual(cost.tolist(), expected, options)
            np.testing.assert_array_equal(next_hop >= 0, cost > 0)
            for a, b in np.argwhere(cost > 0):
                hop = next_hop[a, b]
                first = graph[routers[a]][routers[hop]]["weight"]
                self.assertEqual(cost[a, b], first + cost[hop, b])

    def test_costs_are_scipy_s(self):
        matrix = nx.to_scipy_sparse_array(lopsided_graph())
        with self.notes():
            network = Network.from_scipy(matrix)
        expected = np.nan_to_num(scipy.sparse.csgraph.dijkstra(matrix), posinf=-1)
        np.testing.assert_array_equal(dvbench.tables(network).cost, expected)
        sample = dvbench.tables(network, destinations=5)
        self.assertEqual(len(sample.destinations), 5)
        np.testing.assert_array_equal(sample.cost, expected[:, sample.destinations])

    def test_they_are_the_command_s(self):
        self.dvbench("--nodes", 100, "--event", "fail-router 7", "--tables", "tables.npy")
        tables = dvbench.tables(nodes=100, events="fail-router 7")
        np.testing.assert_array_equal(tables, np.load("tables.npy"))
        self.assertEqual(pickle.loads(pickle.dumps(tables)).routers, range(100))

    def test_an_array_is_no_copy_and_keeps_its_memory(self):
        row = dvbench.tables(Network.generate("line", 300)).cost[0]
        owner = row
        while isinstance(owner, np.ndarray):
            self.assertFalse(owner.flags.owndata)
            owner = owner.base
        del owner
        gc.collect()
        dvbench.tables(Network.generate("ring", 300))
        self.assertEqual(row.tolist(), list(range(300)))

    def test_what_cannot_be_given_is_refused(self):
        self.assert_error("raise max_memory=", dvbench.tables, nodes=10000, max_memory="100M")
        self.assert_error("raise max_rounds=", dvbench.tables, nodes=16, max_rounds=2)
        self.assert_error("one policy", dvbench.tables, nodes=16, policy="all")
        self.assert_error("tables() has no option verify=", dvbench.tables, nodes=16, verify=True)


class Steppers(PythonTest):
    def test_rounds_add_up_to_a_run_s_series(self):
        options = dict(nodes=16, costs=(1, 4), events=["fail-link 5 6", "fail-router 0"],
                       policy=POLICIES)
        stepper = dvbench.Stepper(**options)
        rounds = list(stepper)
        for run in dvbench.run(**options).to_dict()["runs"]:
            for number, phase in enumerate(run["phases"]):
                own = [each for each in rounds
                       if (each.policy, each.phase) == (run["policy"], number)]
                self.assertEqual(sum(len(each.changes) for each in own), phase["route_changes"])
                own = own[:phase["rounds"]]
                self.assertEqual([len(each.changes) for each in own],
                                 phase["series"]["route_changes"])
                self.assertEqual([len({loop.destination for loop in each.loops}) for each in own],
                                 phase["series"]["looped_destinations"])
        self.assertEqual(list(stepper), [])
        options["policy"] = POLICIES[-1]
        np.testing.assert_array_equal(stepper.tables(), dvbench.tables(**options))

    def test_it_counts_to_infinity_in_the_graph_s_own_nodes(self):
        stepper = dvbench.Stepper(nx.path_graph("ABC"), events=["fail-link A B"], policy="none",
                                  infinity=5, destination="A")
        start = stepper.tables()
        rounds = [each for each in stepper if each.phase == 1]
        self.assertEqual([each.changes for each in rounds],
                         [[("B", "A", 3, "C")], [("C", "A", 4, "B")], [("B", "A", None, None)],
                          [("C", "A", None, None)]])
        self.assertEqual(rounds[0].loops, [("A", ("B", "C"))])
        self.assertEqual((start.cost.tolist(), start.destinations), ([[0], [-1], [-1]], ("A",)))

    def test_dual_s_queries_can_be_seen(self):
        stepper = dvbench.Stepper(nx.path_graph("ABC"), events=["fail-link A B"], policy="dual",
                                  destination="A")
        states = [stepper.state("B", "A") for each in stepper if each.phase == 1]
        self.assertEqual((states[0].active, states[0].queries), (True, ["C"]))
        self.assertFalse(stepper.state("B", "A").active)
        self.assert_error('"C" is not the one', stepper.state, "B", "C")

    def test_limits(self):
        self.assert_error('leave out model="rip"', dvbench.Stepper, nodes=4, model="rip")
        stepper = dvbench.Stepper(nodes=16, max_rounds=2)
        self.assert_error("raise max_rounds=", list, stepper)
        self.assertEqual(list(stepper), [])
