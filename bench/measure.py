"""Times pdval beside its release and its peers, and prints the tables of docs/performance.md."""
import argparse
import json
import os
import statistics
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path

import inputs
from workloads import COHORTS_PEER, PEERS, workloads
from workshop import RELEASE, Workshop

NOW, THEN, PEER, COHORTS = "now", "then", "peer", "cohorts"


@dataclass(frozen=True)
class Timing:
    seconds: float
    processor_seconds: float
    peak_mb: float
    printed: str


def parse_arguments():
    names = [workload.name for workload in workloads(0)]
    parser = argparse.ArgumentParser(prog="bash bench/run", description=__doc__)
    parser.add_argument(
        "names", nargs="*", metavar="NAME", help=f"the rows to time, all unless given: {', '.join(names)}"
    )
    parser.add_argument("--rows", type=int, default=10_000_000, help="the size of the large book")
    parser.add_argument("--runs", type=int, default=5, help="how often each command runs")
    parser.add_argument(
        "--keep", type=Path, metavar="FOLDER", help="keep the inputs and the tools here for the next run"
    )
    parser.add_argument("--tool", type=Path, metavar="PROGRAM", help="time this pdval, and do not build the checkout")
    parser.add_argument("--alone", action="store_true", help="leave out the release and the peers")
    arguments = parser.parse_args()
    if unknown := [name for name in arguments.names if name not in names]:
        parser.error(f"no row is named {unknown[0]}; choose from {', '.join(names)}")
    if arguments.runs < 1:
        parser.error("--runs must be at least 1")
    return arguments


def time_once(command, folder):
    with tempfile.TemporaryFile("w+", encoding="utf-8") as printed, tempfile.TemporaryFile(
        "w+", encoding="utf-8"
    ) as errors:
        start = time.perf_counter()
        process = subprocess.Popen(command, cwd=folder, stdout=printed, stderr=errors)
        _, status, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - start
        if status:
            errors.seek(0)
            sys.exit(f"{' '.join(map(str, command))} failed:\n{errors.read()}")
        printed.seek(0)
        return Timing(seconds, usage.ru_utime + usage.ru_stime, usage.ru_maxrss * 1024 / 1e6, printed.read(10_000))


def forget_own_peak():
    """Linux starts a child's peak memory at its parent's, which writing the inputs has raised."""
    Path("/proc/self/clear_refs").write_text("5", encoding="ascii")


def time_all(commands, runs, folder):
    """Goes round by round, so that a slow spell of the machine falls on all alike."""
    forget_own_peak()
    timings = {key: [] for key in commands}
    for round_number in range(1, runs + 1):
        print(f"Round {round_number} of {runs}", file=sys.stderr)
        for key, command in commands.items():
            timings[key].append(time_once(command, folder))
    return timings


def check_peers(timings, folder):
    results = [r for r in json.loads((folder / "book.json").read_text("utf-8"))["results"] if r["segment"] is None]
    jeffreys = sum(r["values"]["p"] for r in results if r["method"] == "jeffreys" and r["grade"])
    ours = [jeffreys, *(r["values"]["auc"] for r in results if r["method"] == "auc-score")]
    for peer in (peer for peer in PEERS if peer.prints_figures):
        theirs = map(float, timings[PEER, peer.title][0].printed.split())
        if any(abs(their - our) > 1e-6 for their, our in zip(theirs, ours, strict=True)):
            sys.exit(f"{peer.title} disagrees with pdval")


def check_cohorts(timings, folder):
    results = [r for r in json.loads((folder / "snapshots.json").read_text("utf-8"))["results"] if r["segment"] is None]
    grades = [r["values"] for r in results if r["method"] == "summary" and r["grade"] and r["values"]["obligors"]]
    exits = [r["values"]["exits"] for r in results if r["method"] == "reconciliation"]
    ours = [*(grade["obligors"] for grade in grades), *(grade["defaults"] for grade in grades), *exits]
    if list(map(int, timings[COHORTS, COHORTS_PEER.title][0].printed.split())) != ours:
        sys.exit(f"{COHORTS_PEER.title} disagrees with pdval")


def median(timings):
    return statistics.median(timing.seconds for timing in timings)


def peak(timings):
    return f"{max(timing.peak_mb for timing in timings):,.0f}"


def figures(timings):
    seconds = [timing.seconds for timing in timings]
    processor = statistics.median(timing.processor_seconds for timing in timings)
    digits = 3 if median(timings) < 0.2 else 2
    return [
        f"{median(timings):.{digits}f}",
        f"{min(seconds):.{digits}f} to {max(seconds):.{digits}f}",
        f"{processor:.{digits}f}",
        peak(timings),
    ]


def print_table(header, rows):
    print()
    for cells in [header, ["---"] * len(header), *rows]:
        print("| " + " | ".join(cells) + " |")


def print_tables(chosen, timings):
    header = ["Seconds", "Range", "Processor seconds", "Peak MB"]
    rows = []
    for workload in chosen:
        now, then = timings[NOW, workload.name], timings.get((THEN, workload.name))
        release = [f"{median(then):.2f}", peak(then), f"{median(then) / median(now):.1f}"] if then else ["", "", ""]
        rows.append([f"`{workload.name}`", workload.title, *figures(now), *release])
    print_table(["Name", "Work", *header, "Release, seconds", "Release, peak MB", "Times as fast"], rows)

    for kind, name, heading in [(PEER, "book", "On the large book"), (COHORTS, "snapshots", "On the snapshots")]:
        peers = {title: each for (who, title), each in timings.items() if who == kind}
        if peers:
            ours = timings[NOW, name]
            rows = [
                [title, *figures(each), f"{median(each) / median(ours):.2f}"]
                for title, each in {"pdval": ours, **peers}.items()
            ]
            print_table([heading, *header, "Times pdval's"], rows)


def measure(arguments, shop):
    chosen = [workload for workload in workloads(shop.rows) if workload.name in arguments.names or not arguments.names]
    with_peers = not arguments.alone and any(workload.name == "book" for workload in chosen)
    current = shop.tool = arguments.tool.absolute() if arguments.tool else shop.current_tool()
    released = None if arguments.alone else shop.released_tool()

    # The current tool runs last, so that the outputs left in the folder are its own.
    commands = {(PEER, peer.title): peer.command for peer in PEERS if with_peers}
    with_cohorts = not arguments.alone and any(workload.name == "snapshots" for workload in chosen)
    if with_cohorts:
        commands[COHORTS, COHORTS_PEER.title] = COHORTS_PEER.command
    for workload in chosen:
        for name in inputs.INPUTS.keys() & workload.arguments:
            inputs.make(name, shop)
        if released and workload.in_release:
            commands[THEN, workload.name] = [released, *workload.arguments]
        commands[NOW, workload.name] = [current, *workload.arguments]
    os.sync()

    timings = time_all(commands, arguments.runs, shop.folder)
    print(f"{os.cpu_count()} cores, medians of {arguments.runs} runs. The release is commit {RELEASE}.")
    if with_peers:
        check_peers(timings, shop.folder)
        print(
            f"The large book is {(shop.folder / 'book.csv').stat().st_size / 1e6:.0f} MB of CSV. "
            "R and pandas agree with pdval to 1e-6."
        )
    if with_cohorts:
        check_cohorts(timings, shop.folder)
        print("data.table builds the same cohorts: the obligors and defaults of every grade, and the exits.")
    print_tables(chosen, timings)


def main():
    arguments = parse_arguments()
    with tempfile.TemporaryDirectory() as scratch:
        measure(arguments, Workshop(Path(arguments.keep or scratch).resolve(), arguments.rows))


if __name__ == "__main__":
    main()
