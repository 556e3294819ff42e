"""The library knows routers by name and values as text. This gives Python's objects both."""
from __future__ import annotations

import numbers
import unicodedata
from typing import Any, Hashable, Iterable


def encodable(text: str) -> str:
    return text if text.isascii() else text.encode("utf-8", "backslashreplace").decode()


def is_missing(value: Any) -> bool:
    """None, NaN, or pandas' NA, which cannot even be compared with itself."""
    return (value is None or type(value).__name__ == "NAType"
            or (isinstance(value, numbers.Real) and value != value))


def text_of(value: Any) -> str:
    """A value as a file would have it. A missing one is empty."""
    if isinstance(value, str):
        return encodable(value)
    if type(value) is int:
        return str(value)
    if type(value) is float or (isinstance(value, numbers.Real)
                                and not isinstance(value, numbers.Integral)):
        if value != value:
            return ""
        if value < 2 ** 63 and -value < 2 ** 63 and value % 1 == 0:
            return str(int(float(value)))
        return str(float(value) if hasattr(value, "denominator") else value)
    return "" if is_missing(value) else encodable(str(value))


def names_of(nodes: Iterable[Hashable]) -> dict[Hashable, str]:
    """Each node's name: its text, unless that is empty or another node's too."""
    names = {node: unicodedata.normalize("NFC", text_of(node) or encodable(repr(node)))
             for node in nodes}
    taken = set(names.values())
    if len(taken) == len(names):
        return names
    # Of 1 and "1", the text keeps the name, so that it means in an event what it says.
    repeats: dict[str, int] = {}
    for node in sorted(names, key=lambda node: (node != names[node], type(node).__name__)):
        stem = names[node]
        repeats[stem] = repeats.get(stem, 0) + 1
        if repeats[stem] == 1:
            continue
        while f"{stem}#{repeats[stem]}" in taken:
            repeats[stem] += 1
        names[node] = f"{stem}#{repeats[stem]}"
        taken.add(names[node])
    return names
