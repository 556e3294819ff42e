"""Writes results/README.md from the raw JSON beside it, and the figures that the manual quotes."""
import json
import re
from collections.abc import Mapping
from pathlib import Path
from types import ModuleType

from harness import Json

INTRODUCTION = """\
# Measured results

`./dev bench` rewrites this page from the raw JSON beside it. Each time is a median, with half the
range of the repetitions after ±; a table that shows ranges gives none for a slow job that ran once.
Everything runs on two threads unless it says otherwise. Times drift on a shared machine, so trust
the ratios within one table more than the seconds. [docs/performance.md](../docs/performance.md) has
the method.
"""
QUOTE = re.compile(r"(<!-- measured: (\S+) -->).*?(<!-- end -->)", re.DOTALL)


def provenance(name: str, raw: Json) -> str:
    machine = raw["machine"]
    versions = ", ".join(f"{package} {version}" for package, version in raw["versions"].items())
    return (f"`./dev bench {name}`, {raw['date']}; {machine['processor']}, {machine['cores']} "
            f"cores, {machine['isa']}; {versions}.\n")


def render(root: Path, parts: Mapping[str, ModuleType]) -> dict[Path, str]:
    """The text of each page. A quote of a part that has no results is left as it is."""
    sections = [INTRODUCTION]
    quotes: dict[str, str] = {}
    for name, part in parts.items():
        if (path := root / "results" / f"{name}.json").exists():
            raw = json.loads(path.read_text())
            sections += [part.section(raw), provenance(name, raw)]
            quotes |= part.quotes(raw) if hasattr(part, "quotes") else {}

    def current(quote: re.Match[str]) -> str:
        return quote[1] + quotes[quote[2]] + quote[3] if quote[2] in quotes else quote[0]

    manual = [*root.glob("README.md"), *root.glob("docs/*.md")]
    return {root / "results" / "README.md": "\n".join(sections),
            **{page: QUOTE.sub(current, page.read_text()) for page in manual}}


def rewrite(root: Path, parts: Mapping[str, ModuleType]) -> None:
    for page, text in render(root, parts).items():
        if not page.exists() or page.read_text() != text:
            page.write_text(text)
