"""Keyword arguments in the form that the library's table of options takes."""
from __future__ import annotations

import datetime
import itertools
import os
import textwrap
from typing import Any, Callable, Collection, Mapping, Union

from . import _core
from ._calls import Error
from ._listings import is_collection, is_instance
from ._names import text_of

Options = dict[str, Any]
Path = Union[str, "os.PathLike[str]"]
Namer = Callable[[Any], str]

MOST_ITEMS = 10_000_000

# The command's options that something else stands in for.
INSTEAD = {"out": "save the result with result.save(path)",
           "format": "save the result with result.save(path, format)",
           "tables": "use dvbench.tables()",
           "replay": "a result finds its replay when it becomes a page"}


def encoded(keyword: str, text: str) -> bytes:
    if "\0" in text:
        raise Error(f"{keyword}=: {text!r} has a null character; leave it out")
    try:
        return text.encode("utf-8", "surrogateescape")  # as in a file name that is not UTF-8
    except UnicodeEncodeError:
        raise Error(f"{keyword}=: {text!r} is not valid Unicode") from None


def encoded_path(keyword: str, path: object) -> bytes:
    if not isinstance(path, (str, bytes, os.PathLike)):
        raise Error(f"{keyword}= takes the name of a file, not {type(path).__name__}")
    return encoded(keyword, os.fsdecode(path))


def encoded_format(name: object) -> bytes:
    return b"" if name is None else encoded("format", str(name))


def items_of(keyword: str, values: Any) -> list[Any]:
    items = list(itertools.islice(values, MOST_ITEMS + 1))
    if len(items) > MOST_ITEMS:
        raise Error(f"{keyword}= takes at most {MOST_ITEMS:,} items")
    return sorted(items, key=repr) if isinstance(values, (set, frozenset)) else items


def plain_value(keyword: str, value: Any, nested: bool = False) -> Any:
    """A switch, a text or a list of texts."""
    if isinstance(value, bool) or is_instance(value, "numpy", "bool_"):
        return bool(value)
    if isinstance(value, (str, bytes, os.PathLike)):
        return encoded_path(keyword, value)
    if isinstance(value, datetime.timedelta):
        value = value.total_seconds()
    if not is_collection(value):
        return (text_of(value) or str(value)).encode()
    if nested or isinstance(value, Mapping):
        raise Error(f"{keyword}= takes a value or a list of values, not {value!r:.60}")
    return [plain_value(keyword, item, nested=True) for item in items_of(keyword, value)]


def event_text(keyword: str, event: Any, word_of: Namer) -> str:
    if isinstance(event, str):
        return event
    if not is_one_event(event):
        raise Error(f'{keyword}=: an event is a text such as "fail-link A B" or a tuple such as '
                    f'("fail-link", a, b), not {event!r:.60}')
    # A cost follows the two ends of a link.
    return " ".join([event[0], *map(word_of, event[1:3]), *map(text_of, event[3:])])


def is_one_event(value: object) -> bool:
    """As ("fail-link", a, b) is, and ("fail-link A B", "fail-router C") is not."""
    return (isinstance(value, (tuple, list)) and len(value) > 0 and isinstance(value[0], str)
            and len(value[0].split()) == 1)


def phases_of(keyword: str, value: Any, word_of: Namer) -> list[Any]:
    plural = keyword.rstrip("s") + "s"
    if isinstance(value, os.PathLike) or (
            keyword == plural and isinstance(value, str) and os.path.exists(value)):
        return [{plural: encoded_path(keyword, value)}]
    one_phase = is_one_event(value) or not is_collection(value)
    phases = []
    for phase in [value] if one_phase else items_of(keyword, value):
        events = phase if isinstance(phase, (list, tuple)) and not is_one_event(phase) else [phase]
        texts = [event_text(keyword, event, word_of) for event in events]
        phases.append(encoded(keyword, "; ".join(texts)))
    return phases


def routers_of(keyword: str, value: Any, name_of: Namer) -> list[bytes]:
    """Only a list holds several, since a tuple may be a router."""
    values = value if isinstance(value, list) else [value]
    if keyword == "path":
        pairs = values if all(map(is_collection, values)) else [values]
        values = [end for pair in pairs for end in pair]
    return [encoded(keyword, name_of(node)) for node in values]


def plain_options(options: Mapping[str, Any], name_of: Namer = text_of,
                  word_of: Namer = text_of) -> Options:
    """`name_of` gives a node's name, and `word_of` the same as an event has it."""
    plain: Options = {}
    for keyword, value in options.items():
        if keyword in INSTEAD:
            raise Error(f"there is no {keyword}= in Python; {INSTEAD[keyword]}")
        if value is None:
            continue
        if keyword in ("event", "events", "failure", "failures"):
            plain.setdefault(keyword.rstrip("s"), []).extend(phases_of(keyword, value, word_of))
        elif keyword in ("router", "path", "destination"):
            plain[keyword] = routers_of(keyword, value, name_of)
        else:
            plain[text_of(keyword)] = plain_value(keyword, value)
    return plain


def option_names(kind: str) -> list[str]:
    return [name for name, *_ in _core.options_of(kind)]


def refuse_others(caller: str, options: Mapping[str, Any], taken: Collection[str]) -> None:
    """For a function that takes only some of a study's options."""
    for keyword in options:
        if keyword not in taken:
            raise Error(f"{caller} has no option {keyword}=; it takes {', '.join(taken)}")


def options_help(kind: str) -> str:
    """For a docstring. It comes from the same table as the command's --help."""
    lines = ["", "    Options:"]
    for name, _, text, choices in _core.options_of(kind):
        if name in INSTEAD or name in ("events", "failures"):
            continue
        keyword = name + "s" if name in ("event", "failure") else name
        described = f"{keyword}: {text}" + (f". One of {', '.join(choices)}" if choices else "")
        lines += textwrap.wrap(described, 92, initial_indent=" " * 8, subsequent_indent=" " * 12,
                               break_on_hyphens=False)
    return "\n".join(lines) + "\n"
