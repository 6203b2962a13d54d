"""Runs one benchmark, and keeps its log and its numbers in a folder of its own."""
import dataclasses
import json
import os
import platform
import re
import shlex
import subprocess
import sys
import tempfile
import time
from datetime import datetime, timezone
from pathlib import Path

from harness import PROJECT

from . import rows
from .catalog import Job

VERSION = 1


@dataclasses.dataclass
class Result:
    name: str
    quick: bool
    machine: dict
    started: str
    status: str = "measured"
    reason: str = ""
    seconds: float = 0
    figures: list = dataclasses.field(default_factory=list)
    points: list = dataclasses.field(default_factory=list)

    def save(self, folder):
        (folder / "result.json").write_text(json.dumps({"version": VERSION, **dataclasses.asdict(self)}, indent=1))

    @staticmethod
    def load(folder):
        """None where the benchmark has not run, or left a file that this version cannot read."""
        try:
            fields = json.loads((folder / "result.json").read_text())
        except (FileNotFoundError, ValueError):
            return None
        if fields.pop("version") != VERSION:
            return None
        figures = [rows.Figure(**row) for row in fields.pop("figures")]
        points = [rows.Point(**row) for row in fields.pop("points")]
        return Result(**fields, figures=figures, points=points)


def first_line(*command):
    try:
        done = subprocess.run(command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True, check=True)
        return done.stdout.partition("\n")[0]
    except (OSError, subprocess.CalledProcessError):
        return "absent"


def describe_machine():
    cpuinfo = Path("/proc/cpuinfo").read_text() if sys.platform == "linux" else ""
    model = re.search(r"model name\s*: (.*)", cpuinfo)
    vectors = [flag for flag in ("avx2", "avx512bw", "asimd", "sve") if flag in cpuinfo.split()]
    return {
        "Processor": ", ".join([model[1] if model else platform.machine(), *vectors]),
        "Cores": len(os.sched_getaffinity(0)) if sys.platform == "linux" else os.cpu_count(),
        "Memory": f"{os.sysconf('SC_PAGE_SIZE') * os.sysconf('SC_PHYS_PAGES') / 2**30:.0f} GiB",
        "System": f"{platform.system()} {platform.machine()}",
        "Java": first_line(Path(os.environ["JAVA_HOME"], "bin/java") if os.environ.get("JAVA_HOME") else "java", "--version"),
        "FFmpeg": first_line("ffmpeg", "-version").partition(" Copyright")[0],
        "Ringside": first_line("git", "-C", PROJECT, "describe", "--always", "--dirty"),
    }


def run_command(command, result, log):
    """Adds the command's rows to the result, and says what went wrong."""
    words = [str(word) for word in command]
    print("$", shlex.join(words), file=log)
    faults, before = [], len(result.figures) + len(result.points)
    with subprocess.Popen(words, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, stderr=log, text=True, errors="replace") as process:
        for line in process.stdout:
            log.write(line)
            try:
                row = rows.parse(line)
            except ValueError as error:
                faults.append(f"cannot read '{line.strip()}': {error}")
                continue
            if row:
                (result.figures if isinstance(row, rows.Figure) else result.points).append(row)
    if process.returncode:
        faults.append(f"a command ended with status {process.returncode}")
    elif len(result.figures) + len(result.points) == before:
        faults.append("a command printed no figure")
    return faults


def measure(benchmark, quick, machine, folder):
    result = Result(benchmark.name, quick, machine, datetime.now(timezone.utc).strftime("%Y-%m-%d %H:%M UTC"))
    folder.mkdir(exist_ok=True)
    for earlier in [*folder.glob("result.json"), *folder.glob("bars-*.svg"), *folder.glob("curves-*.svg")]:
        earlier.unlink()
    absent = [reason for need in benchmark.needs if (reason := need())]
    faults, start = [], time.monotonic()
    with open(folder / "log.txt", "w", buffering=1) as log, tempfile.TemporaryDirectory(dir=folder) as scratch:
        try:
            for command in [] if absent else benchmark.commands(Job(quick, Path(scratch))):
                faults += run_command(command, result, log)
        except (SystemExit, OSError) as error:
            print(error, file=log)
            faults.append(str(error).partition("\n")[0].rstrip(":"))
    result.seconds = round(time.monotonic() - start, 1)
    if absent or faults:
        result.status, result.reason = "skipped" if absent else "failed", "; ".join(absent or faults)
    result.save(folder)
    return result
