"""What the package's tests share."""
import contextlib
import os
import warnings

import dvbench
from harness import ProgramTest

TIMED = {"seconds", "execution", "routes_per_second", "peak_memory_bytes", "fits", "repeats"}


def untimed(value):
    """A result's JSON, less what differs between two runs of one study."""
    if isinstance(value, dict):
        return {name: untimed(item) for name, item in value.items() if name not in TIMED}
    return [untimed(item) for item in value] if isinstance(value, list) else value


class PythonTest(ProgramTest):
    """Each test works in its own folder, and fails on a note that it does not expect."""

    def setUp(self):
        super().setUp()
        self.addCleanup(os.chdir, os.getcwd())
        os.chdir(self.folder)
        filters = warnings.catch_warnings()
        filters.__enter__()
        self.addCleanup(filters.__exit__)
        warnings.simplefilter("error", dvbench.Note)

    @contextlib.contextmanager
    def notes(self):
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always", dvbench.Note)
            yield caught

    def assert_error(self, phrase, function, *arguments, **options):
        with self.assertRaises(dvbench.Error) as caught:
            function(*arguments, **options)
        self.assertIn(phrase, str(caught.exception))
        self.assertNotRegex(str(caught.exception), "--[a-z]|‹")
