#!/usr/bin/env python3
"""How soon does a built Ringside answer? Times `--help`, and the demo from launch to a viewer's first picture.

The first run has empty caches: Ringside's own, and that into which JavaCPP unpacks FFmpeg. A bare JVM is the peer.
"""
import os
import re
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from harness import RINGSIDE, figure, parser_for, ringside, run
from viewer import instants


def seconds_of(*command):
    start = time.monotonic()
    run(*command)
    return time.monotonic() - start


def demo_seconds(cache, *options):
    """Until it prints its address, and until the first picture."""
    natives = f"{os.environ.get('JAVA_OPTS', '')} -Dorg.bytedeco.javacpp.cachedir={cache}/natives"
    environment = {**os.environ, "XDG_CACHE_HOME": cache, "JAVA_OPTS": natives}
    start = time.monotonic()
    with subprocess.Popen([*RINGSIDE, "demo", "--port", "0", *options], env=environment, stdout=subprocess.PIPE, text=True) as demo:
        try:
            address = re.search(r"http://([^/]+)", demo.stdout.readline()) or sys.exit("The demo did not start.")
            listening = time.monotonic() - start
            next(instants(address[1]))
            return listening, time.monotonic() - start
        finally:
            demo.terminate()


def main():
    parser = parser_for(__doc__)
    parser.add_argument("--quick", action="store_true", help="one run of each, not the median of three")
    runs = range(1 if parser.parse_args().quick else 3)
    ringside("--version")  # Builds, if need be.
    java = Path(os.environ["JAVA_HOME"]) / "bin/java" if os.environ.get("JAVA_HOME") else "java"
    bare = ("java -version", statistics.median(seconds_of(java, "-version") for _ in runs))
    for words in (["--help"], ["serve", "--help"]):
        figure("Start", " ".join(words), statistics.median(seconds_of(*RINGSIDE, *words) for _ in runs), "s", bare)
    first, later, estimated = [], [], []
    for _ in runs:
        with tempfile.TemporaryDirectory() as cache:
            first.append(demo_seconds(cache))
            later.append(demo_seconds(cache))
            estimated.append(demo_seconds(cache, "--no-depth"))
    figure("Start", "demo prints its address, first run", statistics.median(times[0] for times in first), "s", bare)
    for name, results, aim in (("first run", first, "<= 5"), ("later runs", later, "<= 5"), ("with --no-depth", estimated, "")):
        figure("Start", f"demo's first picture, {name}", statistics.median(times[1] for times in results), "s", bare, aim)


if __name__ == "__main__":
    main()
