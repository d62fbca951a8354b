"""Validates the probabilities of default (PDs) of a credit rating system.

    result = pdval.validate(loans, correlation="retail")
    result.conclusions
    result.save("report.docx")

Each call runs the pdval program that this package carries. No statistic is computed in Python.
"""
from importlib.metadata import version

from ._commands import benchmark, compare, validate
from ._questions import Doubt, Question, Refusal
from ._result import Result

__version__ = version("pdval")
__all__ = ["Doubt", "Question", "Refusal", "Result", "benchmark", "compare", "validate"]
