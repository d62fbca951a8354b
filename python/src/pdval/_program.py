"""Runs the program that the wheel carries."""
import json
import subprocess
import sys
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from datetime import date
from pathlib import Path

from ._questions import Question, Refusal, question_from

PROGRAM = Path(__file__).parent / "bin" / ("pdval.exe" if sys.platform == "win32" else "pdval")

_DONE, _FAIL_ON_MET, _BAD_INPUT = 0, 1, 2

# A value of these may hold commas, so the flag is repeated for each item.
_REPEATED = {"where"}

# These take a value of the data, which may be True or False.
_CELL_VALUES = {"default_value"}


@dataclass(frozen=True)
class Output:
    text: str
    messages: list[str]


def run(command: str, files: Sequence[str], settings: Mapping[str, object], stdin: str = "") -> Output:
    flags = [flag for keyword, value in settings.items() for flag in _flags(keyword, value)]
    ended = subprocess.run(
        [str(PROGRAM), command, *flags, "--quiet", "--", *files],
        input=stdin,
        capture_output=True,
        encoding="utf-8",
        check=False,
    )
    messages = [line.removeprefix("pdval: ").removeprefix("warning: ") for line in ended.stderr.splitlines()]
    if ended.returncode == _BAD_INPUT:
        stored = json.loads(ended.stdout)["refusal"] if ended.stdout else None
        raise Refusal(question_from(stored) if stored else Question("bad-input", "\n".join(messages)))
    if ended.returncode not in (_DONE, _FAIL_ON_MET):
        raise RuntimeError(f"pdval ended with status {ended.returncode}. {ended.stderr}")
    return Output(ended.stdout, messages)


def _flags(keyword: str, value: object) -> list[str]:
    flag = "--" + keyword.replace("_", "-")
    if value is None:
        return []
    if isinstance(value, bool) and keyword not in _CELL_VALUES:
        return [flag] if value else []
    items = _items(value)
    if keyword in _REPEATED or not items:
        return [f"{flag}={item}" for item in items]
    return [f"{flag}={','.join(items)}"]


def _items(value: object) -> list[str]:
    if isinstance(value, Mapping):
        return [f"{name}={number}" for name, number in value.items()]
    if isinstance(value, Iterable) and not isinstance(value, str):
        return [text for item in value for text in _items(item)]
    return [f"{value:%Y-%m-%d}" if isinstance(value, date) else str(value)]
