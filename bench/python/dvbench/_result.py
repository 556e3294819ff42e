"""A result, in each form that the library writes."""
from __future__ import annotations

import html
import io
import json
import os
import re
import tempfile
from typing import Any, Optional

from . import _core
from ._calls import Error, call, optional_module
from ._options import Path, encoded_format, encoded_path

TEXT_COLUMNS = {"policy", "events", "event", "labels", "destination", "family", "ending"}
# The CSV puts an apostrophe before what a spreadsheet would take for a formula.
FORMULA_GUARD = re.compile(r"^'(?= *[=+\-@\t\r\n])")


class Result:
    """What run(), compare(), sweep(), scale() or load() gives. It never changes.

    Printed, it is the command's summary. In a notebook it is the command's page.
    """

    _compiled: _core.Result

    def __new__(cls, *arguments: object, **options: object) -> Result:
        raise Error("a Result comes from run(), compare(), sweep(), scale() or load()")

    @property
    def passed(self) -> bool:
        """Whether everything converged and any verification passed, as exit status 0 says."""
        return self._compiled.passed()

    def to_dict(self) -> dict[str, Any]:
        """The command's JSON."""
        document: dict[str, Any] = json.loads(self._text("json"))
        return document

    def to_pandas(self, by_destination: bool = False) -> Any:
        """The command's CSV as a DataFrame. A count that may be missing has the type Int64.

        With `by_destination`, each destination's own figures, of a run that was given the same.
        """
        pandas = optional_module("pandas", "to_pandas()")
        text = self._compiled.destinations_csv().decode() if by_destination else self._text("csv")
        frame = pandas.read_csv(io.StringIO(text), dtype=str, keep_default_na=False)
        return pandas.DataFrame({name: typed(name, column) for name, column in frame.items()})

    def save(self, path: Path, format: Optional[str] = None) -> None:
        """Writes "text", "json", "csv", "html" or "benchmark-json", by default as the extension
        says. The file is replaced whole or not at all. load() opens the JSON."""
        file, name = encoded_path("path", path), encoded_format(format)
        call(lambda task: self._compiled.save(task, file, name))

    def __repr__(self) -> str:
        return self._text("text").rstrip()

    def _repr_html_(self) -> str:
        # The frame keeps the page's styles and scripts apart from the notebook's.
        return (f'<iframe title="dvbench result" sandbox="allow-scripts allow-downloads" '
                f'style="width: 100%; height: 48em; border: 0; resize: vertical" '
                f'srcdoc="{html.escape(self._text("html"))}"></iframe>')

    def __copy__(self) -> Result:
        return self

    def __deepcopy__(self, memo: object) -> Result:
        return self

    def __reduce__(self) -> Any:
        return from_json, (self._text("json"),)

    @classmethod
    def _of(cls, compiled: _core.Result) -> Result:
        result = object.__new__(cls)
        result._compiled = compiled
        return result

    def _text(self, format: str) -> str:
        return call(lambda task: self._compiled.text(task, format)).decode(errors="replace")


def typed(name: str, column: Any) -> Any:
    """A column of the CSV, which was read as text so that a router called NA or 007 stays so."""
    if name in TEXT_COLUMNS:
        return column.str.replace(FORMULA_GUARD, "", regex=True)
    given = column[column != ""]
    if len(given) > 0 and given.isin(["true", "false"]).all():
        return column == "true"
    is_real = "second" in name or name.startswith("model_")
    for dtype in ["float64"] if is_real else ["int64", "uint64", "float64"]:
        try:
            values = given.astype(dtype)
        except (OverflowError, ValueError):
            continue
        if len(given) < len(column):
            values = values.astype({"int64": "Int64", "uint64": "UInt64"}.get(dtype, dtype))
        return values.reindex(column.index)
    return column


def load(path: Path) -> Result:
    """Opens a result that Result.save() or the command wrote as JSON. Nothing is simulated again,
    except for the replay on its page."""
    file = encoded_path("path", path)
    return Result._of(call(lambda task: _core.open_result(file)))


def from_json(text: str) -> Result:
    with tempfile.TemporaryDirectory() as folder:
        path = os.path.join(folder, "result.json")
        with open(path, "w", encoding="utf-8") as file:
            file.write(text)
        return load(path)
