"""The cold start beside other ways to find all distances."""
from statistics import median

from google_benchmark import benchmark_times, run_benchmarks
from harness import Bench, Json
from markdown import digits, duration, roughly, table, timing

SOLVERS = {"multi-source-bfs": "multi-source BFS", "search": "a search from each router",
           "graphblas": "SuiteSparse:GraphBLAS", "igraph-one-thread": "igraph, one thread",
           "eigen-dense": "dense rounds on Eigen"}
ROWS = {"dvbench": "dvbench", **SOLVERS, "memory-floor": "writing 3 bytes a route"}
NETWORKS = {"grid/costs:1": "grid", "ring/costs:1": "ring", "random/costs:1": "random, degree 8",
            "grid/costs:10": "grid, costs 1:10", "random/costs:10": "random, costs 1:10"}


def measure(bench: Bench) -> Json:
    return run_benchmarks(bench, "^peers/2000/" if bench.tiny else "^peers/")


def sizes_in(times: dict[str, list[float]]) -> list[int]:
    return sorted({int(name.split("/")[1]) for name in times}, reverse=True)


def section(raw: Json) -> str:
    times = benchmark_times(raw)

    def cell(contest: str, who: str) -> str:
        theirs = times.get(f"{contest}/{who}")
        if not theirs or who == "dvbench":
            return timing(theirs) if theirs else ""
        ratio = median(theirs) / median(times[f"{contest}/dvbench"])
        return f"{timing(theirs)}, **{digits(ratio)}×**"

    text = "## Cold start beside the peers\n\nIn bold, the peer's time over dvbench's.\n"
    for size in sizes_in(times):
        rows = [[title, *(cell(f"peers/{size}/{network}", who) for network in NETWORKS)]
                for who, title in ROWS.items()]
        text += "\n" + table([f"{size:,} routers", *NETWORKS.values()],
                             (row for row in rows if any(row[1:])))
    return text


def quotes(raw: Json) -> dict[str, str]:
    times = benchmark_times(raw)
    size = sizes_in(times)[0]
    rows = []
    for network, title in NETWORKS.items():
        contest = f"peers/{size}/{network}"
        ours = median(times[f"{contest}/dvbench"])
        theirs, fastest = min((median(times[f"{contest}/{who}"]), name)
                              for who, name in SOLVERS.items() if f"{contest}/{who}" in times)
        rows.append([title, duration(ours), f"{fastest}, {duration(theirs)}",
                     f"{roughly(theirs / ours)}×"])
    titles = [f"Cold start, {size:,} routers", "dvbench", "The fastest peer", "Its time over ours"]
    return {"peers": f"\n\n{table(titles, rows)}\n"}
