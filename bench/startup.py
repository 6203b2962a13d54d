#!/usr/bin/env python3
"""How soon does a built Ringside answer? Times `--help`, and the demo from launch to a viewer's first picture.

The first run has empty caches: Ringside's own, and that into which JavaCPP unpacks FFmpeg. A bare JVM is the peer.
"""
import base64
import os
import re
import socket
import statistics
import struct
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from harness import RINGSIDE, figure, parser_for, ringside, run

TEXT, BINARY = 1, 2
SELECTION = b'{"type":"select","views":["cam3","cam4"]}'


def seconds_of(*command):
    start = time.monotonic()
    run(*command)
    return time.monotonic() - start


def next_message(stream):
    """The opcode of the next WebSocket frame, once all of it has come."""
    kind, length = stream.read(2)
    if length >= 126:
        length = int.from_bytes(stream.read(2 if length == 126 else 8), "big")
    stream.read(length)
    return kind & 15


def await_picture(host, port):
    """A viewer of its own, since a second JVM's start would take a core from the one that is timed."""
    with socket.create_connection((host, port), timeout=300) as link, link.makefile("rb") as stream:
        key = base64.b64encode(os.urandom(16)).decode()
        link.sendall(
            f"GET /ws/demo HTTP/1.1\r\nHost: {host}:{port}\r\nUpgrade: websocket\r\nConnection: Upgrade\r\n"
            f"Sec-WebSocket-Key: {key}\r\nSec-WebSocket-Version: 13\r\n\r\n".encode()
        )
        while stream.readline().strip():
            pass
        while next_message(stream) != TEXT:
            pass
        link.sendall(struct.pack("BB4x", 0x80 | TEXT, 0x80 | len(SELECTION)) + SELECTION)
        while next_message(stream) != BINARY:
            pass


def demo_seconds(cache, *options):
    """Until it prints its address, and until the first picture."""
    natives = f"{os.environ.get('JAVA_OPTS', '')} -Dorg.bytedeco.javacpp.cachedir={cache}/natives"
    environment = {**os.environ, "XDG_CACHE_HOME": cache, "JAVA_OPTS": natives}
    start = time.monotonic()
    with subprocess.Popen([*RINGSIDE, "demo", "--port", "0", *options], env=environment, stdout=subprocess.PIPE, text=True) as demo:
        try:
            address = re.search(r"http://([^:]+):(\d+)", demo.stdout.readline()) or sys.exit("The demo did not start.")
            listening = time.monotonic() - start
            await_picture(address[1], int(address[2]))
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
