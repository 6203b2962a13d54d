#!/usr/bin/env python3
"""Does the demo keep up? Watches it for a minute, beside FFmpeg decoding and coding the same colour files.

    bench/live.py [--quick] [options of `ringside demo`, such as --no-depth]
"""
import json
import re
import resource
import subprocess
import sys
import time

from demo import running_demo
from harness import RINGSIDE, figure, parser_for, run

PROBE_START_SECONDS = 5
X264 = "-c:v libx264 -threads 1 -preset veryfast -tune psnr -bf 0 -g 30 -qp 25 -progress - -f null -".split()


def ffmpeg_ms_per_instant(videos, limit):
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    said = [run("ffmpeg", "-v", "error", "-threads", 1, "-i", video, *limit, *X264) for video in videos]
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    frames = int(re.findall(r"frame=(\d+)", said[0])[-1])
    return 1000 * (after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime) / frames


def watch(demo, seconds):
    """What the server's counters grew by, and what one viewer saw."""
    command = [*RINGSIDE, "probe", f"ws://{demo.address}/ws/demo", "--seconds", str(seconds + PROBE_START_SECONDS), "--json"]
    with subprocess.Popen(command, stdout=subprocess.PIPE) as probe:
        time.sleep(PROBE_START_SECONDS)
        first = demo.read()
        time.sleep(seconds)
        print(f"dropped while warming up: {first.total('instants_dropped_total'):.0f}")
        return demo.read() - first, json.load(probe.stdout)


def main():
    parser = parser_for(__doc__)
    parser.add_argument("--quick", action="store_true")
    args, options = parser.parse_known_args()
    table = " ".join(["ringside demo", *options])
    with running_demo(options) as demo:
        time.sleep(5 if args.quick else 15)
        grown, viewer = watch(demo, 10 if args.quick else 60)
        peak_megabytes, videos = demo.peak_megabytes(), demo.colour_files()
    if not grown.total("instants_total"):
        sys.exit("The demo coded no instant while it was watched.")
    peer = "FFmpeg, the colour alone", ffmpeg_ms_per_instant(videos, ["-frames:v", 10] if args.quick else [])
    figure(table, "Processor time an instant", grown.per_instant_ms(grown.processor_seconds), "ms", peer)
    figure(table, "Instants coded", grown.total("instants_total") / grown.seconds, "a second")
    figure(table, "Instants dropped", grown.percent_dropped(), "%", aim="< 0.1")
    figure(table, "Peak memory", peak_megabytes, "MB")
    figure(table, "Gaps at the viewer", viewer["gaps"], "")
    figure(table, "Ingest to probe, median", viewer["latency_ms"]["p50"], "ms", aim="< 133")
    figure(table, "Ingest to probe, 99th percentile", viewer["latency_ms"]["p99"], "ms", aim="< 267")
    for stage in "depth", "rectify", "encode":
        figure(table, f"Elapsed in {stage}, an instant", grown.per_instant_ms(grown.total(f'stage_seconds_sum.*stage="{stage}"')), "ms")
    fresh, stale = grown.total("depth_refreshed_views_total"), grown.total("depth_stale_views_total")
    if fresh + stale:
        figure(table, "Frames with new depth for moving regions", 100 * fresh / (fresh + stale), "%", aim=">= 49")


if __name__ == "__main__":
    main()
