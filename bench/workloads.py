"""The rows of the benchmark. To add one, add it here, and its input to inputs.py."""
import sys
from dataclasses import dataclass

from inputs import DRIVERS
from workshop import ROOT

EXAMPLE = str(ROOT / "examples/sp-2003-2008.csv")


@dataclass(frozen=True)
class Workload:
    """A pdval command. An argument that names one of the inputs has that file made."""

    name: str
    title: str
    arguments: list[str]
    in_release: bool = True


@dataclass(frozen=True)
class Peer:
    """Another program, which runs on the same input whenever pdval does."""

    title: str
    command: list[str]
    prints_figures: bool = True


def validate(name, title, file, *flags, in_release=True):
    return Workload(
        name, title, ["validate", file, *flags, "--json", f"{name}.json", "--html", f"{name}.html"], in_release
    )


def workloads(rows):
    full, tenth = f"{rows:,} rows", f"{rows // 10:,} rows"
    return [
        validate("book", full, "book.csv"),
        validate("parquet", f"{full}, from Parquet", "book.parquet"),
        validate("sas", f"{full}, from SAS", "book.sas7bdat", in_release=False),
        validate("graded", f"{full}, graded PDs, no ids", "graded.csv"),
        validate("columns", f"{full}, ten unused columns more", "drivers.csv"),
        validate("by", f"{full}, `--by` those ten", "drivers.csv", *(f"--by={name}" for name in DRIVERS)),
        validate(
            "snapshots",
            f"Snapshots of {rows // 10:,} accounts in 36 months",
            "snapshots.csv",
            "--snapshots",
            "--default",
            "dpd",
            "--default-value",
            ">=90",
        ),
        validate(
            "facilities",
            f"{full} of facilities, merged",
            "facilities.csv",
            "--merge-by",
            "partner_no",
            "--external",
            "moodys",
            in_release=False,
        ),
        validate(
            "lifetime",
            f"{rows:,} dated loans with a five-year curve",
            "tape.csv",
            "--origination",
            "granted",
            "--default-date",
            "defaulted_on",
            "--exit-date",
            "repaid_on",
            "--pd-curve",
            "pd_1y,pd_2y,pd_3y,pd_4y,pd_5y",
            in_release=False,
        ),
        validate("tenth", tenth, "tenth.csv"),
        Workload(
            "compare", f"`compare`, two models, {tenth}", ["compare", "tenth.csv", "--model", "grade", "--model", "pd"]
        ),
        Workload("example", "The S&P example, to the finished page", ["validate", EXAMPLE]),
        validate("segments", "100 segments, 5 years, 10 grades", "segments.csv"),
        validate("long", "600 periods, 10 grades", "long.csv"),
        validate("wide", "100 grades of up to 50 million obligors", "wide.csv"),
        validate("long-wide", "600 periods, 100 grades", "long-wide.csv"),
        Workload("simulate", "`simulate`, the S&P example", ["simulate", EXAMPLE]),
        Workload("power", "`power`, the S&P example", ["power", EXAMPLE]),
        Workload("overview", "`overview` of 200 models with 20 results each", ["overview", "shelf"], in_release=False),
        Workload("version", "`pdval --version`", ["--version"]),
    ]


COHORTS_PEER = Peer("R, data.table: the cohorts alone", ["Rscript", str(ROOT / "bench/cohorts.R"), "snapshots.csv"])
PEERS = [
    Peer("R, data.table and pROC", ["Rscript", str(ROOT / "bench/peer.R"), "book.csv"]),
    Peer("pandas and scikit-learn", [sys.executable, str(ROOT / "bench/peer.py"), "book.csv"]),
    Peer("SHA-256 of the file alone, the floor", ["openssl", "dgst", "-sha256", "book.csv"], prints_figures=False),
]
