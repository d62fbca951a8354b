"""A result document, as data frames and as reports."""
import html
import json
import os
import warnings
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import pandas

from ._program import run
from ._questions import Doubt, Question, Refusal, question_from

_FORMATS = ("docx", "html", "xlsx", "csv", "json")
_LABELS = ["segment", "model", "period", "grade", "other"]
_VERDICT = ["light", "reason", "note"]
_CONCLUSION = ["area", "light", "text", "assumptions"]
_FINDING = ["id", "area", "light", "title", "text", "evidence", "next_step", "method", "segment", "period"]


class Result:
    """What a run found. A notebook shows it as page one of the report.

    Attributes:
        document: The whole JSON document, with the audit trail.
    """

    def __init__(self, text: str, inputs: Sequence[Path] = ()) -> None:
        """Takes the JSON text of a result, and the files that saving it must not replace."""
        self._text = text
        self._inputs = inputs
        self.document: dict[str, Any] = json.loads(text)

    @property
    def conclusions(self) -> pandas.DataFrame:
        """A row for each area, with its light and its text."""
        return pandas.DataFrame(self.document["conclusions"], columns=_CONCLUSION)

    @property
    def findings(self) -> pandas.DataFrame:
        """A row for each finding, the weightiest first. A mere remark has no id and no light."""
        return pandas.DataFrame(self.document["findings"], columns=_FINDING)

    @property
    def methods(self) -> list[str]:
        """The names that `table` takes."""
        return list(dict.fromkeys(row["method"] for row in self.document["results"]))

    @property
    def questions(self) -> list[Question]:
        """The doubts about the data, each of which was also raised as a warning."""
        asked = {stored["text"]: question_from(stored) for stored in self.document.get("questions", [])}
        return [asked.get(text, Question("notice", text)) for text in self.document["warnings"]]

    def table(self, method: str) -> pandas.DataFrame:
        """The figures of one method, with a column for each value.

        A label that is None stands for all: a row with no grade is the whole portfolio. A value that is NaN is
        undefined, and `reason` says why.
        """
        rows = [row for row in self.document["results"] if row["method"] == method]
        if not rows:
            raise LookupError(self._why_no(method))
        labels = pandas.DataFrame(rows, columns=_LABELS + _VERDICT, dtype=object)
        values = pandas.DataFrame([row["values"] for row in rows], dtype=float)
        return pandas.concat([labels[_LABELS], values, labels[_VERDICT]], axis="columns")

    def save(self, path: str | os.PathLike[str], **settings: object) -> None:
        """Writes a .docx, .html, .xlsx, .csv or .json file. The keywords are the flags of `pdval report`."""
        target = Path(path)
        kind = target.suffix.lower().removeprefix(".")
        if kind not in _FORMATS:
            raise Refusal(Question("bad-output", f"{target} must end in one of .{', .'.join(_FORMATS)}."))
        if target.exists() and any(each.exists() and target.samefile(each) for each in self._inputs):
            raise Refusal(Question("bad-output", f"{target} is an input of this result. Name another file."))
        output = run("report", ["-"], {**settings, kind: target}, stdin=self._text)
        for message in self._beside_questions(output.messages):
            warnings.warn(Doubt(message), stacklevel=2)

    def __repr__(self) -> str:
        lines = [f"{row['area']} ({row['light'] or 'no light'}): {row['text']}" for row in self.document["conclusions"]]
        return "\n".join([f"pdval {self.document['command']}", *lines])

    def _repr_html_(self) -> str:
        # A frame of its own keeps the report's style out of the notebook.
        page = html.escape(run("report", ["-"], {"committee": "-"}, stdin=self._text).text)
        style = "width: 100%; height: 720px; border: 1px solid #d9dee5"
        return f'<div><iframe sandbox title="Page one of the report" style="{style}" srcdoc="{page}"></iframe></div>'

    def _beside_questions(self, messages: Sequence[str]) -> list[Question]:
        """The program's other warnings, such as those about the notes."""
        return [Question("notice", text) for text in messages if text not in self.document["warnings"]]

    def _why_no(self, method: str) -> str:
        for skipped in self.document["skipped"]:
            if skipped["name"] == method:
                return f"{method} was skipped. {skipped['reason']} {skipped['remedy'] or ''}".strip()
        return f"There is no method {method!r} in this result. It has: {', '.join(self.methods)}."
