"""Networks from memory follow the rules for files."""
import fractions

import networkx as nx
import numpy as np
import pandas as pd
import scipy.sparse

import dvbench
from dvbench import Network
from python.support import PythonTest, untimed

PATH = [("A", "B", 2, 2), ("B", "C", 3, 3)]


class Networks(PythonTest):
    def test_every_source_gives_what_the_file_gives(self):
        rows = [(2, 10, 1.5), (10, 2, 4), (2, 10, 2), (0, 2, 0.3), (1, 1, 7)]
        self.write("net.edges", "".join(f"{a} {b} {cost}\n" for a, b, cost in rows))
        graph = nx.MultiDiGraph()
        graph.add_weighted_edges_from(rows)
        frame = pd.DataFrame(rows, columns=["from", "to", "Cost"])
        with self.notes() as notes:
            read = Network.read(self.folder / "net.edges")
            others = [Network.from_edges(rows), Network.from_edges(iter(rows)),
                      Network.from_edges(np.array(rows)), Network.from_networkx(graph),
                      Network.from_edges(frame[["Cost", "to", "from"]]),
                      Network.from_edges(frame.astype({"Cost": "float32"})),
                      Network.from_edges(frame.to_dict("records")),
                      Network.from_edges(pd.DataFrame(rows)),
                      Network.from_edges([("from", "to", "cost"), *rows]),
                      Network.from_edges(graph.edges), Network.from_edges(graph.edges(data=True))]
        self.assertEqual(read.links, [("0", "2", 3, 3), ("2", "10", 15, 40)])
        for network in others:
            self.assertEqual(network.routers, (0, 1, 2, 10))
            self.assertEqual(network.links, [(0, 2, 3, 3), (2, 10, 15, 40)])
            self.assertEqual((network.cost_scale, network.notes), (10, read.notes))
        self.assertEqual([(str(note.message), note.filename) for note in notes],
                         [(read.notes[0], __file__)] * (1 + len(others)))
        # A study does not repeat the note.
        self.assertEqual(untimed(dvbench.run(others[0]).to_dict()["runs"]),
                         untimed(self.result("--input", "net.edges")["runs"]))

    def test_any_hashable_is_a_router(self):
        class Alike:
            def __str__(self):
                return "alike"

        nodes = [1, "1", "1#2", "", (0, 1), frozenset([3]), Alike(), Alike(), "é", "e\u0301", 2.5,
                 "a b; c", 'say "hi"', "random", "\udc80", "x\ny", " padded ", -1]
        network = Network.from_networkx(nx.cycle_graph(nodes))
        self.assertCountEqual(network.routers, nodes)
        for node in nodes:
            tables = dvbench.tables(network, events=[("fail-router", node)])
            unreached = [router for router, column in zip(tables.routers, tables.cost.T)
                         if column.max() <= 0]
            self.assertEqual(unreached, [node])

    def test_weight_chooses_the_costs(self):
        graph = nx.Graph([("A", "B", {"delay": 2, "weight": 5}), ("B", "C", {"delay": 3})])
        self.assertEqual(Network.from_networkx(graph, "delay").links, PATH)
        halves = Network.from_networkx(graph, lambda a, b, own: fractions.Fraction(own["delay"]))
        self.assertEqual(halves.links, PATH)
        self.assertEqual([link.cost for link in Network.from_networkx(graph, None).links], [1, 1])
        with self.assertWarnsRegex(dvbench.Note, "gave cost 1 to 1 link without one$"):
            Network.from_networkx(graph)
        self.assert_error('"dely", which weight= names; links have "delay"',
                          Network.from_networkx, graph, "dely")
        frame = pd.DataFrame({"ms": [2, 3], "x": ["A", "B"], "y": ["B", "C"]})
        self.assertEqual(Network.from_edges(frame, "ms").links, PATH)
        self.assertEqual(Network.from_edges(frame, "ms", source="x", target="y").links, PATH)

    def test_a_bad_cost_names_its_link_and_the_way_out(self):
        for cost in (0, -2, float("inf"), "cheap", 1j, [1]):
            rows = [("A", "B", 1), ("B", "C", cost)]
            self.assert_error('the rows, link from "B" to "C": the cost', Network.from_edges, rows)
            self.assertEqual(len(Network.from_edges(rows, costs=1).links), 2)

    def test_matrices(self):
        dense = np.array([[0, 2, 0, 0], [5, 0, 3, 0], [0, 3, 0, 0], [0, 0, 0, 0]])
        sparse = scipy.sparse.csr_array(dense)
        # SciPy adds up the entries at one place.
        split = scipy.sparse.coo_matrix(([1, 1, 5, 3, 3], ([0, 0, 1, 1, 2], [1, 1, 0, 2, 1])),
                                        shape=(4, 4))
        for matrix in (dense, np.where(dense, dense, np.inf), split, sparse.tobsr((2, 2)),
                       *map(sparse.asformat, ("csr", "csc", "lil", "dok", "dia"))):
            with self.assertWarnsRegex(dvbench.Note, "^kept a different cost each way on 1 link$"):
                network = Network.from_scipy(matrix)
            self.assertEqual(network.links, [(0, 1, 2, 5), (1, 2, 3, 3)])
            self.assertEqual(list(network.routers), [0, 1, 2, 3])
        self.assertEqual(split.nnz, 5)
        self.assertEqual(Network.from_scipy(sparse > 0).links, [(0, 1, 1, 1), (1, 2, 1, 1)])
        sparse.data[0] = 0
        self.assert_error("link from 0 to 1", Network.from_scipy, sparse)

    def test_it_goes_back_to_networkx_and_to_files(self):
        network = Network.from_edges([link[:3] for link in PATH])
        self.assertEqual(list(network.to_networkx().edges(data="weight")),
                         [link[:3] for link in PATH])
        for name in ("net.edges", "net.graphml", "net.dot", "net.csv"):
            network.save(name)
            self.assertEqual(Network.read(name).links, PATH)

    def test_it_stays_the_same(self):
        network = Network.read(self.write("net.edges", "A B 2\nB C 3\n"))
        expected = untimed(self.result("--input", "net.edges"))
        (self.folder / "net.edges").unlink()
        self.assertEqual(untimed(dvbench.run(network).to_dict()), expected)
        with self.notes():
            drawn = Network.generate("random", 30, costs=(1, 50), seed=3)
        np.testing.assert_array_equal(dvbench.tables(drawn, seed=4), dvbench.tables(drawn))

    def test_bad_input_is_named(self):
        for phrase, function, *arguments in [
                ("Network.generate()", Network),
                ("needs a size", Network.generate, "grid"),
                ('topo=: "gird" is unknown', Network.generate, "gird", 4),
                ("cannot read none.edges", Network.read, "none.edges"),
                ("cannot read �", Network.read, b"\xff"),
                ("null character", Network.read, "a\0b"),
                ("name of a file", Network.read, 3),
                ("NetworkX graph, not list", Network.from_networkx, []),
                ("no routers", Network.from_networkx, nx.Graph()),
                ("no routers", Network.from_edges, []),
                ("Network.read()", Network.from_edges, "net.edges"),
                ("row 1: expected", Network.from_edges, [(1, 2), "AB"]),
                ("a router must be hashable", Network.from_edges, [([], 2)]),
                ("row 1: a router's name is missing", Network.from_edges,
                 pd.DataFrame({"u": [1, None], "v": [2, 3]}, dtype="Int64")),
                ("shape (2, 3)", Network.from_scipy, scipy.sparse.eye(2, 3)),
                ("complex", Network.from_scipy, scipy.sparse.eye(2, dtype=complex)),
                ("limit of", Network.from_scipy, scipy.sparse.coo_matrix((10 ** 10, 10 ** 10)))]:
            with self.subTest(phrase):
                self.assert_error(phrase, function, *arguments)
