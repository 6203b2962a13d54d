"""Runs the benchmarks behind the figures in docs/, one at a time, and writes a report with plots.

  bin/bench list                    names each benchmark, its page, and what it lacks here
  bin/bench all                     runs them all, which takes hours; leave the machine to them
  bin/bench NAME...                 runs some; the report keeps the others' latest results
  bin/bench SomeBenchmark ARGS...   runs one Java class, on your own footage for instance

The status is 1 if a benchmark failed. One that is skipped, or misses an aim, has not failed.
"""
import os
import subprocess
import sys
from pathlib import Path

from harness import JAVA_BENCH, PROJECT, parser_for

from . import report, runner
from .catalog import BENCHMARKS
from .rows import grouped

INTERRUPTED = 130


def list_all():
    for benchmark in BENCHMARKS.values():
        print(f"{benchmark.name:19} docs/{benchmark.page:19} {benchmark.summary}")
        for absent in filter(None, (need() for need in benchmark.needs)):
            print(f"{'':44} Would be skipped: {absent}")


def show(result):
    for title, figures in grouped(report.shown(result), "table").items():
        print(f"  {title}")
        lines = [figure.cells() for figure in figures]
        widths = [max(map(len, column)) for column in zip(*lines)]
        for line in lines:
            print("    " + "  ".join(cell.ljust(width) for cell, width in zip(line, widths) if width).rstrip())
    print(f"  {result.status}: {result.reason}" if result.reason else f"  measured in {result.seconds:.0f} s", flush=True)


def run_all(names, quick, folder):
    os.environ.setdefault("RINGSIDE_FOOTAGE", str(folder / "footage"))
    # First, so that no benchmark's time holds the build.
    if subprocess.run([*JAVA_BENCH, "--build"]).returncode:
        return 1
    machine, failed = runner.describe_machine(), []
    if quick:
        print(report.QUICK)
    for number, name in enumerate(names, 1):
        print(f"\n{name} ({number} of {len(names)}): {BENCHMARKS[name].summary}", flush=True)
        result = runner.measure(BENCHMARKS[name], quick, machine, folder / name)
        show(result)
        page = report.write(folder)
        if result.status == "failed":
            failed.append(name)
    print(f"\nThe report is {page}")
    for name in failed:
        print(f"{name} failed. Its log is {folder / name / 'log.txt'}", file=sys.stderr)
    return 1 if failed else 0


def main():
    parser = parser_for(__doc__)
    parser.prog = "bin/bench"
    parser.add_argument("names", nargs="+", metavar="NAME", help="a benchmark, all, or list")
    parser.add_argument("-o", "--output", type=Path, metavar="DIR", help="for the report and the footage; default: target/bench, or target/bench-quick")
    parser.add_argument("--quick", action="store_true", help="tiny footage and short runs, only to see that they work")
    args = parser.parse_intermixed_args()
    if args.names == ["list"]:
        return list_all()
    names = list(BENCHMARKS if args.names == ["all"] else dict.fromkeys(args.names))
    if unknown := [name for name in names if name not in BENCHMARKS]:
        parser.error(f"there is no benchmark {', '.join(unknown)}. `bin/bench list` names them.")
    folder = (args.output or PROJECT / "target" / ("bench-quick" if args.quick else "bench")).absolute()
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        parser.error(f"cannot make the folder {folder}: {error.strerror}. Name another with -o.")
    try:
        return run_all(names, args.quick, folder)
    except KeyboardInterrupt:
        print(f"\nInterrupted. What was finished is in {folder}", file=sys.stderr)
        return INTERRUPTED


sys.exit(main())
