"""How often is the calibration light right about a PD curve? Usage: python3 bench/lifetime.py PDVAL [BOOKS]

Each book has 20,000 loans that were granted over eight years, with five-year curves. A fifth of them is repaid each
year. Each calendar year has an economy, with an asset correlation of 0.03 and a persistence of 0.5.
"""
import datetime
import functools
import json
import math
import random
import subprocess
import sys
import tempfile
from collections import Counter
from pathlib import Path
from statistics import NormalDist

LOANS, YEARS_AHEAD, RHO, PERSISTENCE, REPAID = 20_000, 5, 0.03, 0.5, 0.2
FIRST, LAST = datetime.date(2017, 1, 1), datetime.date(2024, 12, 31)
NORMAL = NormalDist()

# The one-year PDs of the grades, and the true risk of the later years as a multiple of the curve's.
RETAIL, PRIME = [0.01, 0.02, 0.04, 0.08, 0.15], [0.002, 0.005, 0.01, 0.02, 0.04]
WORLDS = [
    ("Mean PD 6%", RETAIL, 1.0),
    ("Mean PD 6%", RETAIL, 1.7),
    ("Mean PD 1.5%", PRIME, 1.0),
    ("Mean PD 1.5%", PRIME, 1.7),
]


def economies(draw: random.Random) -> dict[int, float]:
    state, by_year = draw.gauss(0, 1), {}
    for year in range(FIRST.year, LAST.year + YEARS_AHEAD + 2):
        by_year[year] = state
        state = PERSISTENCE * state + draw.gauss(0, math.sqrt(1 - PERSISTENCE**2))
    return by_year


@functools.lru_cache(maxsize=1000)
def hazard_in(pd: float, economy: float) -> float:
    shifted = (NORMAL.inv_cdf(pd) - math.sqrt(RHO) * economy) / math.sqrt(1 - RHO)
    return -math.log(1 - NORMAL.cdf(shifted))


def days_to_default(draw: random.Random, granted: datetime.date, pds: list[float], economy: dict[int, float]) -> float:
    """Each year ahead is split at New Year, so that a loan meets the economy of the calendar."""
    to_new_year = (datetime.date(granted.year + 1, 1, 1) - granted).days / 365.25
    left, years = draw.expovariate(1), 0.0
    for ahead, pd in enumerate(pds):
        for part, length in enumerate([to_new_year, 1 - to_new_year]):
            hazard = hazard_in(pd, economy[granted.year + ahead + part])
            if left < hazard * length:
                return 365.25 * (years + left / hazard)
            left, years = left - hazard * length, years + length
    return math.inf


def book(draw: random.Random, first_years: list[float], error: float) -> str:
    economy = economies(draw)
    lines = ["granted,grade,y1,y2,y3,y4,y5,defaulted,repaid"]
    curves = [",".join(f"{1 - (1 - pd) ** (k + 1):.6f}" for k in range(YEARS_AHEAD)) for pd in first_years]
    for _ in range(LOANS):
        granted = FIRST + datetime.timedelta(draw.randrange((LAST - FIRST).days + 1))
        grade = draw.randrange(len(first_years))
        pd = first_years[grade]
        to_default = days_to_default(draw, granted, [pd] + [error * pd] * (YEARS_AHEAD - 1), economy)
        to_repayment = 365.25 * draw.expovariate(-math.log(1 - REPAID))
        end = granted + datetime.timedelta(math.ceil(min(to_default, to_repayment)))
        day = str(end) if end <= LAST else ""
        lines.append(
            f"{granted},G{grade + 1},{curves[grade]}," + (f"{day}," if to_default < to_repayment else f",{day}")
        )
    return "\n".join(lines) + "\n"


def light(pdval: str, tape: Path) -> str:
    command = [
        pdval,
        "validate",
        str(tape),
        "--origination",
        "granted",
        "--default-date",
        "defaulted",
        "--exit-date",
        "repaid",
        "--pd-curve",
        "y1,y2,y3,y4,y5",
        "--observed-until",
        str(LAST),
        "--simulations",
        "500",
        "--json",
        "-",
    ]
    conclusions = json.loads(subprocess.run(command, capture_output=True, check=True).stdout)["conclusions"]
    return str(next(each["light"] for each in conclusions if each["area"] == "calibration"))


def main() -> None:
    books = int(sys.argv[2]) if len(sys.argv) > 2 else 100
    print("| Book | Later years | Red | Amber |\n|---|---|---|---|")
    with tempfile.TemporaryDirectory() as folder:
        tape = Path(folder) / "loans.csv"
        for number, (name, pds, error) in enumerate(WORLDS):
            lights: Counter[str] = Counter()
            for seed in range(books):
                tape.write_text(book(random.Random(100_000 * number + seed), pds, error), "utf-8")
                lights[light(sys.argv[1], tape)] += 1
            truth = "Right" if error == 1 else f"{error} times too low"
            print(f"| {name} | {truth} | {lights['red'] / books:.0%} | {lights['amber'] / books:.0%} |", flush=True)


if __name__ == "__main__":
    main()
