"""The package as a guest in the interpreter: signals, threads, imports, and its manual."""
import concurrent.futures
import contextlib
import io
import os
import re
import signal
import sys
import threading

import dvbench
from harness import BUILD, ROOT
from python.support import PythonTest, untimed

# It would take hours, so a test that passes has stopped it.
ENDLESS = dict(nodes=1_000_000, topo="ring", costs=(1, 9), max_rounds=10 ** 7, threads=1)


class Interpreter(PythonTest):
    def script(self, text, status=0):
        return self.dvbench(text, launcher=(sys.executable, "-B", "-c"), status=status)

    def assert_work_ends(self):
        self.wait_until(lambda: all(each.name != "dvbench" for each in threading.enumerate()))

    def test_ctrl_c_from_another_thread_stops_the_work(self):
        # That thread can only run if the GIL is free.
        working = threading.Event()
        presser = threading.Thread(
            target=lambda: working.wait(120) and os.kill(os.getpid(), signal.SIGINT), daemon=True)
        presser.start()
        with self.assertRaises(KeyboardInterrupt):
            dvbench.run(**ENDLESS, progress=lambda done, total: working.set())
        self.assert_work_ends()
        self.assertTrue(dvbench.run(nodes=4).passed)

    def test_progress_ends_whole_and_can_stop_the_work(self):
        calls = []
        dvbench.run(nodes=100, progress=lambda *counts: calls.append(counts))
        self.assertEqual(calls[-1][0], calls[-1][1])
        with self.assertRaises(ZeroDivisionError):
            dvbench.run(**ENDLESS, progress=lambda done, total: 1 / 0)
        self.assert_work_ends()

    def test_threads_share_a_network(self):
        network = dvbench.Network.generate("grid", 100, costs=(1, 9))

        def study(router):
            return untimed(dvbench.compare(network, events=[("fail-router", router)]).to_dict())

        with concurrent.futures.ThreadPoolExecutor(4) as pool:
            self.assertEqual(list(pool.map(study, range(8))), list(map(study, range(8))))

    def test_it_can_exit_during_work_and_fork_after_it(self):
        done = self.script(f"""if True:
            import dvbench, multiprocessing, threading
            def job(routers): return dvbench.run(nodes=routers, threads=2)
            job(2500)
            with multiprocessing.get_context("fork").Pool(1) as pool:
                print(pool.apply_async(job, [2500]).get(120).to_dict()["topology"]["routers"])
            working = threading.Event()
            options = dict({ENDLESS}, progress=lambda *counts: working.set())
            threading.Thread(target=dvbench.run, kwargs=options, daemon=True).start()
            working.wait()""")
        self.assertEqual(done.stdout, "2500\n")

    def test_other_packages_are_needed_only_when_used(self):
        done = self.script("""if True:
            import sys
            sys.modules.update(dict.fromkeys(["numpy", "pandas", "networkx", "scipy"]))
            import dvbench
            result = dvbench.run(dvbench.Network.from_edges([(0, 1)]))
            print(result.passed)
            result.to_pandas()""", status=1)
        self.assertEqual(done.stdout, "True\n")
        self.assertIn("to_pandas() needs pandas", done.stderr)

    def test_the_stub_and_the_help_follow_the_library(self):
        stub = (ROOT / "bench" / "python" / "dvbench" / "_core.pyi").read_text()
        public = {name: item for name, item in vars(dvbench._core).items() if name[0] != "_"}
        compiled = [*public, *(name for item in public.values() if isinstance(item, type)
                               for name in vars(item) if name[0] != "_")]
        declared = re.findall(r"^(?:class | *def |(?=version))([A-Za-z]\w*)", stub, re.M)
        self.assertCountEqual(declared, compiled)
        self.assertIn("timeout_rounds: When split horizon", dvbench.sweep.__doc__)
        self.assertEqual(dvbench.__version__, self.result("--nodes", 4)["version"])

    def test_the_manual_runs(self):
        os.environ["MPLBACKEND"] = "agg"
        blocks = re.findall(r"```python\n(.*?)```", (ROOT / "docs" / "python.md").read_text(), re.S)
        with self.notes(), contextlib.redirect_stdout(io.StringIO()):
            exec("\n".join(blocks), {})
        self.assertTrue((self.folder / "outage.png").read_bytes().startswith(b"\x89PNG"))

    def test_the_benchmark_runs(self):
        self.dvbench(ROOT / "bench" / "measure" / "measure.py", BUILD, "--tiny", self.folder,
                     "python", launcher=(sys.executable, "-B"))
        self.assertIn("316 weighted links", self.read("results/README.md"))
