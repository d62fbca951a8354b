"""Writes a corporate book by facility, whose ratings are too lenient. The same arguments give the same file.

    python3 bench/corporate.py FILE [OBLIGORS]
"""
import random
import sys
from pathlib import Path

LETTERS = "AAA AA+ AA AA- A+ A A- BBB+ BBB BBB- BB+ BB BB- B+ B B- CCC+ CCC".split()
MOODYS = "Aaa Aa1 Aa2 Aa3 A1 A2 A3 Baa1 Baa2 Baa3 Ba1 Ba2 Ba3 B1 B2 B3 Caa1 Caa2".split()
YEARS = range(2021, 2025)

# The notches by which the bank flatters each sector.
LENIENCY = {"Industry": 1, "Property": 2, "Utilities": 0}


def pd_of(notch: int) -> float:
    return max(0.0003, 0.002 * 1.65 ** (notch - 8))


def near(draw: random.Random, notch: float, spread: float, first: int = 0, last: int = len(LETTERS) - 1) -> int:
    return min(last, max(first, round(draw.gauss(notch, spread))))


def write(path: Path, obligors: int = 300) -> None:
    """An obligor has 2.5 facilities on average, and an obligor that defaults is replaced."""
    draw = random.Random(1)
    book = {number: draw.gauss(8, 2) for number in range(obligors)}
    newest = obligors
    with path.open("w", encoding="utf-8", newline="\n") as file:
        file.write("partner_no,year,segment,rating,pd,exposure,default,moodys\n")
        for year in YEARS:
            for number, quality in list(book.items()):
                sector = list(LENIENCY)[number % len(LENIENCY)]
                own = near(draw, quality - LENIENCY[sector], 0.5, first=3, last=12)
                outside = MOODYS[near(draw, quality, 0.8)] if number % 5 < 3 else "NR"
                defaults = draw.random() < pd_of(round(quality))
                for facility in range(draw.randint(1, 4)):
                    # Now and then a facility still carries an older, safer rating.
                    notch = max(3, own - 1) if facility > 0 and draw.random() < 0.03 else own
                    flag = int(defaults and (facility == 0 or draw.random() < 0.8))
                    exposure = 1000 * draw.randint(50, 9000)
                    file.write(
                        f"P{number:07},{year},{sector},{LETTERS[notch]},{pd_of(notch):.5f},"
                        f"{exposure},{flag},{outside}\n"
                    )
                book[number] = 8 + 0.96 * (quality - 8) + draw.gauss(0, 0.55)
                if defaults:
                    del book[number]
                    book[newest] = draw.gauss(8, 2)
                    newest += 1


if __name__ == "__main__":
    write(Path(sys.argv[1]), *map(int, sys.argv[2:]))
