"""The files that the benchmark reads. The same number of rows gives the same files."""
import random

import corporate
from workshop import run


def make(name, shop):
    """Writes an input unless the folder holds it, and gives its path."""
    path = shop.folder / name
    if not path.exists():
        unfinished = path.with_stem("unfinished-" + path.stem)
        INPUTS[name](unfinished, shop)
        unfinished.rename(path)
    return path


def graded(path, shop):
    """The large book with one PD for each grade and no ids."""
    with make("book.csv", shop).open(encoding="utf-8") as book, path.open("w", encoding="utf-8") as file:
        next(book)
        file.write("period,segment,grade,pd,exposure,default\n")
        pds = {f"R{grade}": f"{0.0002 * 1.45 ** grade:.6g}" for grade in range(1, 21)}
        for line in book:
            _, period, segment, grade, _, exposure_and_default = line.split(",", 5)
            file.write(f"{period},{segment},{grade},{pds[grade]},{exposure_and_default}")


DRIVERS = {
    "region": lambda draw: draw.choice(["North", "East", "South", "West"]),
    "product": lambda draw: draw.choice(["Card", "Loan", "Lease"]),
    "channel": lambda draw: draw.choice(["Web", "Shop"]),
    "sector": lambda draw: f"S{draw.randrange(40)}",
    "secured": lambda draw: draw.choice("YN"),
    "age": lambda draw: str(draw.randrange(18, 80)),
    "term": lambda draw: str(12 * draw.randrange(1, 8)),
    "income": lambda draw: f"{draw.lognormvariate(10, 0.6):.0f}",
    "ltv": lambda draw: f"{draw.betavariate(5, 3):.2f}",
    "growth": lambda draw: f"{draw.gauss(0, 10):.1f}",
}


def drivers(path, shop):
    """The large book with ten more columns, which are noise."""
    draw = random.Random(2)
    endings = ["".join("," + value(draw) for value in DRIVERS.values()) + "\n" for _ in range(100_000)]
    with make("book.csv", shop).open(encoding="utf-8") as book, path.open("w", encoding="utf-8") as file:
        file.write(",".join([next(book).rstrip(), *DRIVERS]) + "\n")
        file.writelines(line.rstrip() + draw.choice(endings) for line in book)


def table(path, grades, periods, obligors, segments=1):
    """A table by grade whose defaults scatter around the PDs, in good and bad years."""
    draw = random.Random(1)
    rows = [["segment", "period", "grade", "pd", "obligors", "defaults"]]
    for period in range(2025 - periods, 2025):
        economy = draw.lognormvariate(-0.1, 0.4)
        for segment in range(segments):
            for grade in range(grades):
                pd = 0.0003 * 600 ** (grade / (grades - 1))
                size = draw.randint(obligors // 2, obligors)
                defaults = round(size * pd * economy * draw.uniform(0.9, 1.1))
                rows.append([f"S{segment + 1}", period, f"G{grade + 1}", f"{pd:.6f}", size, defaults])
    first_column = 0 if segments > 1 else 1
    path.write_text("".join(",".join(map(str, row[first_column:])) + "\n" for row in rows), "utf-8")


def shelf(path, shop, models=200, quarters=20):
    """One model's results of 20 quarters, each as large as that of the S&P example, filed again under 200 names."""
    work = shop.emptied("quarters")
    table(work / "model.csv", grades=17, periods=6, obligors=3000)
    (work / "models.toml").write_text('[models.Original]\ndata = "model.csv"\n', "utf-8")
    for quarter in range(quarters):
        run(
            shop.tool,
            "validate-all",
            work / "models.toml",
            "--date",
            f"{2020 + quarter // 4}-{1 + 3 * (quarter % 4):02}-28",
        )
    for result in (work / "results/Original").glob("*.json"):
        text = result.read_bytes()
        for name in (f"Model {number}" for number in range(1, models + 1)):
            (path / name).mkdir(parents=True, exist_ok=True)
            (path / name / result.name).write_bytes(text.replace(b'"Original"', f'"{name}"'.encode(), 1))


INPUTS = {
    "shelf": shelf,
    "book.csv": lambda path, shop: shop.generate(path, shop.rows),
    "book.parquet": lambda path, shop: shop.generate(path, shop.rows),
    "book.sas7bdat": lambda path, shop: shop.generate(path, shop.rows),
    "tenth.csv": lambda path, shop: shop.generate(path, shop.rows // 10),
    "graded.csv": graded,
    "drivers.csv": drivers,
    "snapshots.csv": lambda path, shop: shop.generate(path, 36 * (shop.rows // 10), "--snapshots"),
    "facilities.csv": lambda path, shop: corporate.write(path, obligors=shop.rows // 10),
    "tape.csv": lambda path, shop: shop.generate(path, shop.rows, "--tape"),
    "segments.csv": lambda path, _: table(path, grades=10, periods=5, obligors=3000, segments=100),
    "long.csv": lambda path, _: table(path, grades=10, periods=600, obligors=3000),
    "wide.csv": lambda path, _: table(path, grades=100, periods=1, obligors=50_000_000),
    "long-wide.csv": lambda path, _: table(path, grades=100, periods=600, obligors=300),
}
