"""How times, ratios and tables are written."""
from collections.abc import Iterable
from statistics import median

from harness import Json


def digits(number: float) -> str:
    return f"{number:,.0f}" if number >= 99.5 else f"{number:.3g}"


def roughly(number: float) -> str:
    """Two significant digits, which is all that a shared machine's times can bear."""
    return digits(float(f"{number:.2g}"))


def duration(seconds: float) -> str:
    return f"{digits(seconds * 1000)} ms" if seconds < 0.9995 else f"{digits(seconds)} s"


def timing(times: list[float]) -> str:
    spread = (max(times) - min(times)) / 2 / median(times)
    return duration(median(times)) + (f" ±{spread:.0%}" if len(times) > 1 else "")


def megabytes(count: int) -> str:
    return f"{digits(count / 1e6)} MB"


def process_time(record: Json) -> float:
    return float(median(record["process_seconds"]))


def arguments_of(record: Json) -> str:
    return f"`{record['command'].removeprefix('dvbench ').removesuffix(' --threads 2')}`"


def target(text: str, met: bool) -> str:
    return f"{text}: {'met' if met else '**missed**'}"


def table(titles: list[str], rows: Iterable[list[str]]) -> str:
    rule = ["---", *["--:"] * (len(titles) - 1)]
    return "".join(f"| {' | '.join(row)} |\n" for row in [titles, rule, *rows])
