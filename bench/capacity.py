#!/usr/bin/env python3
"""Does `ringside bench` tell the truth? Serves the rig that it promises at 30 frames/s, and one of twice the cameras.

The served footage is traced at its own size and coded by FFmpeg, so it shares no files with `bench`. Linux only.
"""
import json
import re
import subprocess
import sys
import time

from demo import Demo
from h264_rigs import h264_rig
from harness import RINGSIDE, TINY, figure, parser_for, ringside

TABLE = "The promise of `bench`"
MOST_CAMERAS = 16


def with_cameras(rig, count):
    heading, *cameras = re.split(r"(?m)^(?=  - name)", rig.read_text())
    fewer = rig.with_name(f"{rig.stem}-{count}.yaml")
    fewer.write_text(heading + "".join(cameras[:count]))
    return fewer


def serve(name, rig, seconds, aim=""):
    with subprocess.Popen([*RINGSIDE, "serve", rig, "--port", "0"], stdout=subprocess.PIPE, text=True) as process:
        try:
            server = Demo(process)
            time.sleep(seconds / 2)
            before = server.read()
            time.sleep(seconds)
            grown = server.read() - before
            figure(TABLE, f"{name}: instants dropped", grown.percent_dropped(), "%", aim=aim)
            figure(TABLE, f"{name}: busy", grown.processor_seconds / grown.seconds, "cores")
            figure(TABLE, f"{name}: peak memory", server.peak_megabytes(), "MB")
        finally:
            process.terminate()


def main():
    parser = parser_for(__doc__)
    parser.add_argument("--quick", action="store_true", help="only serve a tiny rig")
    if parser.parse_args().quick:
        return serve("tiny", with_cameras(h264_rig(10, 1, *TINY) / "rig.yaml", 2), 2)
    start = time.monotonic()
    rigs = json.loads(ringside("bench", "--json"))["rigs"]
    figure(TABLE, "bench takes", time.monotonic() - start, "s", aim="<= 60")
    for depth, file in (("given", "rig.yaml"), ("estimated", "colour.yaml")):
        fitting = [rig for rig in rigs if rig["fps"] == 30 and 2 <= rig[f"cameras_depth_{depth}"] <= MOST_CAMERAS]
        promise = fitting[0] if fitting else sys.exit("This machine is promised no rig of a size to check.")
        count, size = promise[f"cameras_depth_{depth}"], "{}x{}".format(*promise["size"])
        rig = h264_rig(60, 1, "--cameras", 2 * count, "--size", size) / file
        serve(f"{count} of {size}, depth {depth}, as promised", with_cameras(rig, count), 20, "<= 0")
        serve(f"{2 * count} of {size}, depth {depth}", rig, 20)


if __name__ == "__main__":
    main()
