"""Calls the library on a thread of its own, so that the caller's thread stays free for Ctrl-C,
progress and warnings. No Python code runs inside the library."""
from __future__ import annotations

import atexit
import importlib
import inspect
import os
import threading
import warnings
from concurrent.futures import Future
from typing import Any, Callable, Optional, TypeVar

from . import _core

Outcome = TypeVar("Outcome")
Progress = Optional[Callable[[int, int], object]]

POLL_SECONDS = 0.1
# Reading or generating a network cannot be stopped. After this long it is left to end by itself.
STOP_SECONDS = 0.5


class Error(ValueError):
    """Bad input. The message names the cause and the way out."""


class Note(UserWarning):
    """Says what was merged, dropped, scaled or assumed, or why a result did not pass."""


_running: dict[threading.Thread, _core.Task] = {}
os.register_at_fork(after_in_child=_running.clear)


@atexit.register
def _end_running_calls() -> None:
    """A thread that is still in the library would be torn down with the interpreter."""
    for thread, task in _running.copy().items():
        task.stop()
        if thread.is_alive():
            thread.join()


def warn(note: str) -> None:
    """The warning points at the first line outside this package."""
    frame, level = inspect.currentframe(), 1
    while frame is not None and frame.f_globals.get("__package__") == __package__:
        frame, level = frame.f_back, level + 1
    warnings.warn(note, Note, stacklevel=level)


def call(work: Callable[[_core.Task], Outcome], progress: Progress = None,
         on_note: Callable[[str], None] = warn) -> Outcome:
    """Whatever is raised while it waits, by a signal or a callback, stops the work."""
    if progress is not None and not callable(progress):
        raise Error(f"progress= takes a function of (done, total), not {type(progress).__name__}")
    task = _core.Task()
    outcome: Future[Outcome] = Future()
    ended = threading.Event()

    def carry_out() -> None:
        try:
            outcome.set_result(work(task))
        except BaseException as error:
            outcome.set_exception(error)
        finally:
            ended.set()
            del _running[thread]

    thread = threading.Thread(target=carry_out, name="dvbench", daemon=True)
    _running[thread] = task
    try:
        thread.start()
        finished = False
        while not finished:
            finished = ended.wait(POLL_SECONDS)
            for note in task.take_notes():
                on_note(note)
            done, total = task.progress()
            if progress is not None and total > 0 and not finished:
                progress(min(done, total), total)
    except BaseException:
        task.stop()
        ended.wait(STOP_SECONDS)
        raise
    error = outcome.exception()
    if isinstance(error, Error):
        raise Error(*error.args)  # without the other thread's traceback
    if error is None and progress is not None:
        progress(max(total, 1), max(total, 1))
    return outcome.result()


def optional_module(name: str, purpose: str) -> Any:
    try:
        return importlib.import_module(name)
    except ModuleNotFoundError as missing:
        if missing.name != name:
            raise
        raise ModuleNotFoundError(f"{purpose} needs {name}; install it with pip, or as Debian's "
                                  f"python3-{name}", name=name) from None
