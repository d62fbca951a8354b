"""The commands that read data."""
import os
import tempfile
import warnings
from collections.abc import Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import TypeAlias

import pandas

from ._frames import stated_order, write_frame
from ._program import run
from ._questions import Doubt, Question, Refusal
from ._result import Result

File: TypeAlias = str | os.PathLike[str]
Data: TypeAlias = "pandas.DataFrame | File | Sequence[File] | None"


def validate(data: Data = None, **settings: object) -> Result:
    """Tests calibration, ranking and stability.

        pdval.validate(loans, correlation="retail", default="status", default_value="bad")

    Args:
        data: A frame, a path, or several paths that are read as one. None where `table` names one in a database.
        settings: The flags of `pdval validate --help`, with _ for -. A switch is True, several values are a list,
            and pairs are a dict. In place of a file a frame serves, or for `previous` a Result.

    Raises:
        Refusal: The data or a setting cannot be used.

    Warns:
        Doubt: For each doubt about the data.
    """
    return _command("validate", data, settings)


def compare(data: Data, **settings: object) -> Result:
    """Ranks models on the same obligors. The arguments are as in `validate`.

        pdval.compare(loans, model=["pd", "challenger_pd"])
    """
    return _command("compare", data, settings)


def benchmark(data: Data = None, **settings: object) -> Result:
    """Backtests a pool against a limit or another source. The arguments are as in `validate`.

        pdval.benchmark(ratings, grades=["A+", "A", "A-"], limit=0.001)
    """
    return _command("benchmark", data, settings)


def _command(command: str, data: Data, settings: Mapping[str, object]) -> Result:
    if "json" in settings:
        raise TypeError("To write the JSON, call save('result.json') on the result.")
    with tempfile.TemporaryDirectory(prefix="pdval-") as folder:
        try:
            result, messages = _run_in(Path(folder), command, data, settings)
        except Refusal as refusal:
            raise Refusal(_without(folder, refusal.question)) from None
    for question in result.questions + result._beside_questions(messages):
        warnings.warn(Doubt(question), stacklevel=3)
    return result


def _run_in(folder: Path, command: str, data: Data, settings: Mapping[str, object]) -> tuple[Result, list[str]]:
    files = _files(_on_disk(data, folder / "frame"))
    flags = {keyword: _on_disk(value, folder / keyword) for keyword, value in settings.items()}
    inputs = [Path(os.path.abspath(each)) for each in [*files, *flags.values()] if isinstance(each, (str, os.PathLike))]

    def attempt() -> tuple[Result, list[str]]:
        output = run(command, files, {**flags, "json": "-"})
        return Result(output.text, inputs), output.messages

    result, messages = attempt()

    # Only now is it known which column holds the grades.
    has_scale = any(each["role"] == "scale" for each in result.document["inputs"])
    if isinstance(data, pandas.DataFrame) and not has_scale and (order := stated_order(data, result.document)):
        flags["scale"] = _on_disk(pandas.DataFrame({"grade": order}), folder / "categories")
        return attempt()
    return result, messages


def _on_disk(value: object, stem: Path) -> object:
    """The path of a frame or a result, once it is written. Anything else stays as it is."""
    if isinstance(value, pandas.DataFrame):
        write_frame(value, path := stem.with_suffix(".csv"))
        return path
    if isinstance(value, Result):
        (path := stem.with_suffix(".json")).write_text(value._text, "utf-8")
        return path
    return value


def _files(data: object) -> list[str]:
    if data is None:
        return []
    paths = data if isinstance(data, (list, tuple)) else [data]
    if not all(isinstance(path, (str, os.PathLike)) for path in paths):
        raise TypeError(f"The data must be a pandas frame, a path or a list of paths, not {type(data).__name__}.")
    return [os.fspath(path) for path in paths]


def _without(folder: str, question: Question) -> Question:
    """The temporary folder means nothing to the caller."""
    prefix = folder + os.sep
    file = question.file and question.file.removeprefix(prefix)
    return replace(question, text=question.text.replace(prefix, ""), file=file)
