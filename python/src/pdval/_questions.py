"""pdval's refusals and doubts, as an exception and a warning."""
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any


@dataclass(frozen=True)
class Question:
    """A doubt about the input, or the cause of a refusal.

    Attributes:
        code: Its kind, such as "which-column". A code keeps its meaning in later releases.
        text: The message, as the terminal has it.
        file, line, column: Its place. In a frame, the row at position 0 is line 2.
        setting: The keyword that settles it.
        answers: The likely answers, the likeliest first. Each is the keywords to add to the call.
    """

    code: str
    text: str
    file: str | None = None
    line: int | None = None
    column: str | None = None
    setting: str | None = None
    answers: tuple[dict[str, str | bool], ...] = ()

    def __str__(self) -> str:
        if not self.answers:
            return self.text
        keywords = ", ".join(f"{name}={value!r}" for name, value in self.answers[0].items())
        return f"{self.text}\nThe likeliest answer, to check and add to the call: {keywords}"


class _Asking(Exception):
    def __init__(self, question: Question) -> None:
        super().__init__(question)
        self.question = question


class Refusal(_Asking, ValueError):
    """pdval cannot use the data or a setting. Its `question` says why, and what would settle it."""


class Doubt(_Asking, UserWarning):
    """pdval has read the data, but may have misread them. Its `question` says how."""


def question_from(stored: Mapping[str, Any]) -> Question:
    """Reads a question of the JSON document, with keywords for its flags."""
    answers = tuple(
        {_keyword(each["name"]): True if each["value"] is None else each["value"] for each in answer["settings"]}
        for answer in stored["answers"]
    )
    setting = stored["setting"] and _keyword(stored["setting"])
    return Question(stored["code"], stored["text"], stored["file"], stored["line"], stored["column"], setting, answers)


def _keyword(flag: str) -> str:
    return flag.replace("-", "_")
