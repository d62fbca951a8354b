"""Writes the data of examples/bank: six generated models in two quarters, with faults that are known.

    python3 bench/bank.py examples/bank
"""
import math
import random
import sys
from dataclasses import dataclass
from pathlib import Path

GRADES = 8
YEARS = 5
QUARTERS = {"2024-Q4": (2023, 12), "2025-Q1": (2024, 3)}
"""The month in which each quarter's latest cohort was rated, a year before the quarter's end."""


@dataclass(frozen=True)
class Truth:
    """A book, and what is wrong with its model."""

    obligors: int
    safest_pd: float
    riskiest_pd: float
    factor: float = 1
    """The true PDs over the forecasts."""
    regions: tuple[tuple[str, float], ...] = (("", 1),)
    """Each with its own factor."""
    at_random: float = 0
    """The share of the latest cohort whose grades say nothing."""
    drift: float = 0
    """By how many grades the latest cohort's mix has moved."""


MODELS = {
    "mortgages": [Truth(90_000, 0.0005, 0.08)] * 2,
    "consumer-loans": [Truth(60_000, 0.002, 0.15, factor=2)] * 2,
    "small-firms": [
        Truth(24_000, 0.003, 0.15, factor=0.8, regions=(("North", 1), ("South", 1), ("East", 1), ("West", 2))),
        Truth(24_000, 0.003, 0.15),
    ],
    "corporates": [Truth(9_000, 0.001, 0.2), Truth(9_000, 0.001, 0.2, at_random=0.45)],
    "leasing": [Truth(15_000, 0.002, 0.12, drift=0.8), Truth(15_000, 0.002, 0.12)],
    "banks": [Truth(250, 0.0003, 0.02)] * 2,
}


def cohort(truth, economy, is_latest, draw):
    """Yields the region, grade, PD, obligors and defaults of each row."""
    pds = [truth.safest_pd * (truth.riskiest_pd / truth.safest_pd) ** (g / (GRADES - 1)) for g in range(GRADES)]
    centre = 3 + truth.drift * is_latest
    weights = [math.exp(-((g - centre) ** 2) / 7) for g in range(GRADES)]
    mean_pd = sum(w * pd for w, pd in zip(weights, pds)) / sum(weights)
    blind = truth.at_random * is_latest
    for region, factor in truth.regions:
        for grade, (weight, pd) in enumerate(zip(weights, pds), 1):
            obligors = round(truth.obligors / len(truth.regions) * weight / sum(weights) * draw.uniform(0.95, 1.05))
            true_pd = ((1 - blind) * pd + blind * mean_pd) * truth.factor * factor * economy
            yield region, grade, pd, obligors, sum(draw.random() < true_pd for _ in range(obligors))


def table(truth, last_year, month, draw):
    has_regions = len(truth.regions) > 1
    lines = [("segment," if has_regions else "") + "period,grade,pd,obligors,defaults"]
    for year in range(last_year - YEARS + 1, last_year + 1):
        economy = draw.lognormvariate(-0.05, 0.1)
        for region, grade, pd, obligors, defaults in cohort(truth, economy, year == last_year, draw):
            lines.append(
                f"{region + ',' if has_regions else ''}{year}-{month:02},{grade},{pd:.5f},{obligors},{defaults}"
            )
    return "\n".join(lines) + "\n"


def main(folder):
    for index, (quarter, (year, month)) in enumerate(QUARTERS.items()):
        (folder / quarter).mkdir(parents=True, exist_ok=True)
        for name, truths in MODELS.items():
            text = table(truths[index], year, month, random.Random(f"{name} {quarter}"))
            (folder / quarter / f"{name}.csv").write_text(text, "utf-8", newline="\n")


if __name__ == "__main__":
    main(Path(sys.argv[1]))
