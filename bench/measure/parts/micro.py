"""Kernels, generators and readers, each alone."""
from google_benchmark import benchmark_times, run_benchmarks
from harness import Bench, Json
from markdown import table, timing


def measure(bench: Bench) -> Json:
    return run_benchmarks(bench, "^sweep/" if bench.tiny else "-^peers/")


def section(raw: Json) -> str:
    rows = ([name, timing(times)] for name, times in benchmark_times(raw).items())
    return ("## Parts\n\n`kernel/bits` and the failures, cold start included, are on the "
            "10,000-router grid. `kernel/lanes` is on 2,000 random routers with costs 1:10, and "
            "`generate` makes a million routers. `read` takes that many random routers, with four "
            "links each, from memory on one thread.\n\n" + table(["benchmark", "time"], rows))
