#!/usr/bin/env python3
"""`ringside encode` beside FFmpeg decoding the same H.264 files and coding each with x264.

    bench/speed.py [--quick] [cost] [cores] [scale] [memory]
"""
import contextlib
import json
import os
import re
import statistics
import subprocess
import sys
import tempfile
import threading
import time
from dataclasses import dataclass
from datetime import datetime
from pathlib import Path

from h264_rigs import h264_rig
from harness import RINGSIDE, figure, parser_for, point, run

X264 = "-c:v libx264 -threads 1 -preset veryfast -tune psnr -bf 0 -g 30 -qp 25 -f null -".split()
STAGE = ["--cameras", 8, "--size", "640x360"]
CODED_BYTES = re.compile(r"/(WireWriter|AnnexB)\.|/NativeCodec\.takePacket")
JFR = Path(os.environ["JAVA_HOME"], "bin/jfr") if "JAVA_HOME" in os.environ else "jfr"
LARGE_ALLOCATIONS = """<configuration version="2.0"><event name="jdk.ObjectAllocationOutsideTLAB">
<setting name="enabled">true</setting><setting name="stackTrace">true</setting></event></configuration>"""


@dataclass
class Cost:
    processor_seconds: float
    elapsed_seconds: float
    peak_megabytes: float
    resident_megabytes: list


@dataclass
class Plan:
    """The usual rig, and how often a short measurement is repeated."""

    views: int
    width: int
    height: int
    frames: int
    rounds: int

    def rig(self, repeats=1, view_factor=1, side_factor=1, frames=None):
        shape = ["--cameras", self.views * view_factor, "--size", f"{self.width * side_factor}x{self.height * side_factor}"]
        return h264_rig(frames or self.frames, repeats, *([] if shape == STAGE else shape))

    def seconds(self, repeats):
        return f"{self.frames * repeats / 30:.3g} s"


def measure(commands, cores=None, java_options=""):
    """Runs the commands side by side, each from its launch to its exit."""
    environment = {**os.environ, "JAVA_OPTS": f"{os.environ.get('JAVA_OPTS', '')} {java_options}"}
    pinned = ["taskset", "-c", ",".join(map(str, sorted(os.sched_getaffinity(0))[:cores]))] if cores else []
    with tempfile.TemporaryFile() as said:
        start = time.monotonic()
        running = [subprocess.Popen([*pinned, *map(str, command)], stdin=subprocess.DEVNULL, stdout=said, stderr=said, env=environment) for command in commands]
        resident = []
        threading.Thread(target=watch_memory, args=(running[0].pid, resident), daemon=True).start()
        ends = [os.wait4(process.pid, 0) for process in running]
        elapsed = time.monotonic() - start
        if any(status for _, status, _ in ends):
            said.seek(0)
            sys.exit(said.read().decode(errors="replace"))
    return Cost(sum(use.ru_utime + use.ru_stime for _, _, use in ends), elapsed, sum(use.ru_maxrss for _, _, use in ends) * 1024 / 1e6, resident)


def watch_memory(pid, megabytes):
    """Once a second, until the process has gone."""
    with contextlib.suppress(OSError):
        while True:
            megabytes.append(int(Path(f"/proc/{pid}/statm").read_text().split()[1]) * os.sysconf("SC_PAGE_SIZE") / 1e6)
            time.sleep(1)


def encode(rig, **options):
    with tempfile.TemporaryDirectory() as scratch:
        return measure([[*RINGSIDE, "encode", rig, "-o", f"{scratch}/recording"]], **options)


def ffmpeg(folder, **options):
    """Two processes, so that FFmpeg too keeps two cores busy and pays little for starting."""
    videos = sorted(folder.glob("*.mp4"))
    halves = videos[: len(videos) // 2], videos[len(videos) // 2 :]
    return measure([ffmpeg_command(half) for half in halves], **options)


def ffmpeg_command(videos):
    inputs = [word for video in videos for word in ("-threads", 1, "-i", video)]
    outputs = [word for index in range(len(videos)) for word in ("-map", f"{index}:v", *X264)]
    return ["ffmpeg", "-v", "error", "-filter_threads", 1, *inputs, *outputs]


def cost(plan):
    """Turns are taken, since a shared machine's speed drifts."""
    for repeats, rounds in (1, plan.rounds), (5, 1):
        folder = plan.rig(repeats)
        turns = [(encode(folder / "rig.yaml"), ffmpeg(folder), encode(folder / "colour.yaml")) for _ in range(rounds)]
        given, peer, estimated = (statistics.median(one.processor_seconds for one in column) for column in zip(*turns))
        table = "Processor time of encode"
        figure(table, f"Depth given, {plan.seconds(repeats)}", given, "s", ("FFmpeg", peer), "<= 1.5x")
        figure(table, f"Depth estimated, {plan.seconds(repeats)}", estimated, "s", ("FFmpeg", peer), "<= 2.5x")


def cores(plan):
    if len(os.sched_getaffinity(0)) < 2:
        print("This machine has one core, so there is nothing to compare.")
        return
    folder = plan.rig(3)
    runs = {
        "Depth given": lambda count: encode(folder / "rig.yaml", cores=count),
        "Depth estimated": lambda count: encode(folder / "colour.yaml", cores=count),
        "FFmpeg": lambda count: ffmpeg(folder, cores=count),
    }
    for name, code in runs.items():
        one, two = (3 * plan.frames / code(count).elapsed_seconds for count in (1, 2))
        figure("Two cores beside one", name, two, "instants/s", ("one core", one), "" if name == "FFmpeg" else ">= 1.8x")


def scale(plan):
    """Every run has about as many pixels, so that starting weighs the same in each."""
    short = plan.frames // 4
    pixels = plan.views * plan.width * plan.height * plan.frames
    usual = encode(plan.rig() / "rig.yaml")
    long = encode(plan.rig(10) / "rig.yaml")
    usual_ns, long_ns = 1e9 * usual.processor_seconds / pixels, 1e8 * long.processor_seconds / pixels
    figure("Time a pixel", f"{plan.seconds(10)} long", long_ns, "ns", (plan.seconds(1), usual_ns), "<= 1.25x")
    figure("Peak memory", f"{plan.seconds(10)} long", long.peak_megabytes, "MB", (plan.seconds(1), usual.peak_megabytes), "<= 1.1x")
    tenth = max(1, len(long.resident_megabytes) // 10)
    early, late = map(statistics.median, (long.resident_megabytes[: 2 * tenth][-tenth:], long.resident_megabytes[-tenth:]))
    figure("Resident memory", "The last tenth of the long run", late, "MB", ("its second tenth", early), "<= 1.1x")
    for second, megabytes in enumerate(long.resident_megabytes):
        point("Memory through the long run", "Ringside", (second, "s"), (megabytes, "MB resident"))
    point("Time a pixel", "Ringside", (1, "times the pixels of an instant"), (long_ns, "ns a pixel"))
    larger = (
        (f"{4 * plan.views} views", 4, 10, plan.rig(10, view_factor=4, frames=short)),
        (f"{3 * plan.width}x{3 * plan.height}", 9, 4, plan.rig(4, side_factor=3, frames=short)),
    )
    for name, factor, repeats, folder in larger:
        spent = encode(folder / "rig.yaml")
        ns = 1e9 * spent.processor_seconds / (pixels * factor * repeats * short / plan.frames)
        figure("Time a pixel", name, ns, "ns", (f"the usual rig, {plan.seconds(10)} long", long_ns), "<= 1.25x")
        figure("Peak memory", name, spent.peak_megabytes, "MB")
        point("Time a pixel", "Ringside", (factor, "times the pixels of an instant"), (ns, "ns a pixel"))


def memory(plan):
    """With thread-local buffers this small, JFR sees every allocation that is as large as a picture."""
    smallest_picture = plan.width * plan.height // 4
    for name, rig in ("Depth given", "rig.yaml"), ("Depth estimated", "colour.yaml"):
        with tempfile.TemporaryDirectory() as scratch:
            Path(scratch, "large.jfc").write_text(LARGE_ALLOCATIONS)
            record = f"-XX:StartFlightRecording=filename={scratch}/run.jfr,settings={scratch}/large.jfc"
            encode(plan.rig(2) / rig, java_options=f"-XX:TLABSize=4k -XX:-ResizeTLAB {record}")
            events = json.loads(run(JFR, "print", "--json", "--stack-depth", 64, f"{scratch}/run.jfr"))["recording"]["events"]
        late = [event for event in second_half([event["values"] for event in events]) if event["allocationSize"] >= smallest_picture]
        places = [place for place in map(place_of, late) if place]
        coded = [place for place in places if CODED_BYTES.search(place)]
        print(f"{name}: large allocations in {sorted(set(places))}")
        table = f"Allocations of {smallest_picture} bytes or more, in the second half of {plan.seconds(2)}"
        figure(table, f"{name}, for coded bytes", len(coded), "")
        figure(table, f"{name}, for anything else", len(places) - len(coded), "", aim="<= 0")


def second_half(events):
    times = [datetime.fromisoformat(event["startTime"][:19]) for event in events]
    middle = min(times) + (max(times) - min(times)) / 2
    return [event for event, at in zip(events, times) if at > middle]


def place_of(event):
    """The innermost of Ringside's own methods."""
    methods = (frame["method"] for frame in (event["stackTrace"] or {"frames": []})["frames"])
    names = (f"{method['type']['name']}.{method['name']}" for method in methods)
    return next((name for name in names if name.startswith("org/ringside/")), None)


def main():
    parts = {part.__name__: part for part in (cost, cores, scale, memory)}
    parser = parser_for(__doc__)
    parser.add_argument("--quick", action="store_true")
    parser.add_argument("parts", nargs="*", metavar="PART")
    args = parser.parse_args()
    if unknown := set(args.parts) - set(parts):
        parser.error(f"there is no part {unknown.pop()}; there are {', '.join(parts)}")
    plan = Plan(2, 96, 54, 32, 1) if args.quick else Plan(8, 640, 360, 240, 3)
    for name in args.parts or parts:
        parts[name](plan)


if __name__ == "__main__":
    main()
