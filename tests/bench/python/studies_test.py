"""Studies give what the command gives, fresh or loaded."""
import datetime
import html
import io
import json
import pickle
import re
import shlex

import networkx as nx
import numpy as np
import pandas as pd

import dvbench
from dvbench import Network
from harness import ROOT
from python.support import PythonTest, untimed

NETWORK = "--nodes 16 --topo grid --seed 2 --costs 1:5"
EVENTS = ["fail-link 0 1", "fail-router 4; set-cost 5 6 9"]
FLAGGED_EVENTS = " ".join(f"--event '{phase}'" for phase in EVENTS)
# The function, its options, and the same as the command takes them.
STUDIES = [
    ("run", dict(verify=True, infinity=np.int64(40), path=(0, 5), router=3),
     "--infinity 40 --verify --path 0 5 --router 3"),
    ("run", dict(destinations=3.0, ties="keep", timeout_rounds=None),
     "--ties keep --destinations 3"),
    ("compare", dict(events=EVENTS, policy=["all", "babel", "dual"]),
     f"{FLAGGED_EVENTS} --policy all,babel,dual"),
    ("compare", dict(events=EVENTS, model="rip", loss=0.1, delay=datetime.timedelta(seconds=0.5)),
     f"{FLAGGED_EVENTS} --model rip --delay 0.5 --loss 10%"),
    ("run", dict(event="at 900s fail-link 0 1", model="rip", trials=3),
     "--event 'at 900s fail-link 0 1' --model rip --trials 3"),
    ("sweep", dict(each="pair", sample=40), "--each pair --sample 40"),
    ("sweep", dict(failures=[[("fail-link", 0, 1), ("fail-link", 0, 4)]], model="rip"),
     "--failure 'fail-link 0 1; fail-link 0 4' --model rip"),
    ("sweep", dict(each="router", sample=2, model="rip", trials=2),
     "--each router --sample 2 --model rip --trials 2"),
]


def page_data(page):
    return json.JSONDecoder().raw_decode(page, page.index('{"command":"dvbench'))[0]


class Studies(PythonTest):
    def assert_as_the_command(self, result, words):
        mine, expected = untimed(result.to_dict()), untimed(self.result(*words))
        # The command keeps its arguments as they were typed.
        for written in (expected, untimed(self.result(*mine["command"]))):
            self.assertEqual(mine, {**written, "command": mine["command"]})
        if "--path" in words:
            return
        written = pd.read_csv(io.StringIO(self.dvbench(*words, "--format", "csv").stdout),
                              float_precision="round_trip")
        timed = ["seconds", "routes_per_second", "peak_memory_bytes"]
        frame = result.to_pandas().drop(columns=timed, errors="ignore")
        self.assertEqual(list(frame), [name for name in written if name not in timed])
        for name, column in frame.items():
            self.assertEqual([value for value in column.dropna() if value != ""],
                             list(written[name].dropna()), name)

    def assert_loads(self, result):
        result.save("saved.json")
        for loaded in (dvbench.load("saved.json"), pickle.loads(pickle.dumps(result))):
            self.assertEqual((loaded.to_dict(), loaded.passed), (result.to_dict(), result.passed))
            frame, fresh = loaded.to_pandas(), result.to_pandas()
            if "seconds" in frame and frame.seconds.isna().all():  # of several trials
                fresh["seconds"] = np.nan
            pd.testing.assert_frame_equal(frame, fresh)
            self.assertIn(shlex.join(result.to_dict()["command"]), " ".join(repr(loaded).split()))
            self.assertEqual(page_data(html.unescape(loaded._repr_html_()))["result"],
                             page_data(html.unescape(result._repr_html_()))["result"])

    def test_each_study(self):
        network = Network.generate("grid", 16, costs=(1, 5), seed=2)
        for kind, options, flags in STUDIES:
            with self.subTest(f"{kind} {flags}"), self.notes():
                result = getattr(dvbench, kind)(network, **options)
                self.assert_as_the_command(result, shlex.split(f"{kind} {NETWORK} {flags}"))
                self.assert_loads(result)

    def test_scale(self):
        result = dvbench.scale(range(16, 37, 20), ["grid", "ring"])
        self.assert_as_the_command(result, ["scale", "--nodes", "16,36", "--topo", "grid,ring"])
        self.assert_loads(result)

    def test_seeds(self):
        network = Network.generate("grid", 16, costs=(1, 5), seed=2)
        result = dvbench.compare(network, seeds=range(1, 4), events=["fail-link random"])
        self.assert_as_the_command(result, shlex.split(
            "compare --nodes 16 --topo grid --costs 1:5 --seeds 1:3 --event 'fail-link random'"))
        self.assert_loads(result)
        from_memory = dvbench.compare(network.to_networkx(), costs=(1, 5), seeds="1:3",
                                      events=[("fail-link", "random")])
        self.assert_loads(from_memory)
        pd.testing.assert_frame_equal(from_memory.to_pandas().drop(columns="family"),
                                      result.to_pandas().drop(columns="family"))
        self.assertEqual(result.to_pandas().split.dtype, bool)

    def test_columns_are_typed_and_names_stay_text(self):
        network = Network.from_edges([("007", "NA"), ("NA", "=1+1")])
        result = dvbench.run(network, by_destination=True)
        types = result.to_pandas().dtypes.astype(str)
        self.assertEqual(list(types[["policy", "rounds", "seconds", "sampled_destinations"]]),
                         ["object", "int64", "float64", "Int64"])
        self.assertEqual(list(result.to_pandas(by_destination=True).destination),
                         ["007", "=1+1", "NA"])

    def test_a_result_from_memory_has_every_format_and_a_replay(self):
        graph = nx.cycle_graph(["<b>", "B", "C"])
        nx.set_node_attributes(graph, {"B": {"label": "Bonn", "pos": np.array([1.5, 2])}})
        result = dvbench.compare(graph, events=[("fail-router", "<b>")])
        del graph
        self.assert_loads(result)
        for name, start in (("r.txt", repr(result)[:40]), ("r.csv", "policy,phase"),
                            ("r.html", "<!doctype html")):
            result.save(name)
            self.assertTrue(self.read(name).lower().startswith(start.lower()), name)
        self.assertIn({"name": "B", "label": "Bonn", "x": 1.5, "y": 2},
                      page_data(self.read("r.html"))["replay"]["routers"])
        self.assertEqual(re.findall("<[^ >]*", result._repr_html_()), ["<iframe", "</iframe"])
        result.save("timings", "benchmark-json")
        self.assertEqual(len(json.loads(self.read("timings"))["benchmarks"]), 1)
        self.dvbench("report", "saved.json", "--out", "reported.html")
        self.assertIn("given in memory", page_data(self.read("reported.html"))["replay"]["omitted"])

    def test_the_first_release_s_results_load(self):
        for name in ("run", "compare", "rip", "sweep", "scale"):
            stored = ROOT / "tests" / "stored" / "1.0"
            frame = dvbench.load(stored / f"{name}.json").to_pandas()
            written = pd.read_csv(stored / f"{name}.csv")
            self.assertEqual(list(frame)[:written.shape[1]], list(written))
            figure = "rounds" if "rounds" in written else "packets"
            self.assertEqual(list(frame[figure]), list(written[figure]))
            if name != "scale":
                self.assertTrue(frame.cut_off.isna().all())

    def test_events_come_from_a_file_too(self):
        self.write("events.txt", "\n".join(EVENTS))
        for events in ("events.txt", self.folder / "events.txt", tuple(EVENTS)):
            spec = dvbench.run(nodes=16, events=events).to_dict()["spec"]
            self.assertEqual(spec["event"], EVENTS)

    def test_a_run_that_does_not_converge_warns(self):
        with self.assertWarnsRegex(dvbench.Note, "max_rounds="):
            result = dvbench.run(nodes=16, max_rounds=2)
        self.assertFalse(result.passed)
        self.assert_loads(result)

    def test_errors_are_in_python_s_terms(self):
        self.assertTrue(issubclass(dvbench.Error, ValueError))
        network = Network.read(self.write("net.csv", "from,to\nA,B\nB,C\n"))
        for phrase, options in [
                ("infinity=: expected a whole number", dict(infinity=1)),
                ('not "nan"', dict(infinity=float("nan"))),
                ('not "true"', dict(infinity=True)),
                ("did you mean infinity=?", dict(infinty=5)),
                ('loss= is for the RIP model; add model="rip"', dict(loss=0.1)),
                ("it belongs to sweep", dict(each="link")),
                ("one was given", dict(nodes=4)),
                ('events= "fail-link A Z"', dict(events=[("fail-link", "A", "Z")])),
                ("an event is a text", dict(events=[3])),
                ("a value or a list", dict(policy={"none": 1})),
                ("result.save(path)", dict(out="r.json")),
                ("takes a function", dict(progress=True))]:
            with self.subTest(phrase):
                self.assert_error(phrase, dvbench.run, network, **options)
        self.assert_error("expected a Network", dvbench.run, [(0, 1)])
        self.assert_error('each="link"', dvbench.sweep, network)
        self.assert_error("nodes=[1000, ", dvbench.scale)
        result = dvbench.run(network)
        self.assert_error("one would be lost", result.save, "net.csv")
        self.assert_error("folder does not exist", result.save, "none/r.json")
        self.assert_error("add format=", result.save, "r.xlsx")
        self.assert_error('save("FILE.json")', dvbench.load, "net.csv")
        self.write("cut.json", json.dumps({**result.to_dict(), "topology": 3}))
        self.assert_error("damaged", dvbench.load, "cut.json")
