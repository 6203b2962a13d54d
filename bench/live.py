#!/usr/bin/env python3
"""Does the demo keep up? Watches it for a minute, beside FFmpeg coding the same colour files.

    bench/live.py [--seconds N] [options of `ringside demo`, such as --no-depth]

Linux only: memory and processor time come from /proc. RINGSIDE names another command to run.
"""
import argparse
import json
import os
import re
import resource
import shlex
import subprocess
import time
import urllib.request
from pathlib import Path

RINGSIDE = shlex.split(os.environ.get("RINGSIDE", str(Path(__file__).parent.parent / "bin/ringside")))
WARM_UP_SECONDS = 20
LOOPBACK = urllib.request.build_opener(urllib.request.ProxyHandler({}))


def scrape(address):
    lines = LOOPBACK.open(f"http://{address}/metrics").read().decode().splitlines()
    return {name: float(value) for name, value in (line.rsplit(" ", 1) for line in lines if line.startswith("ringside"))}


def total(metrics, pattern):
    return sum(value for name, value in metrics.items() if re.match(pattern, name))


def processor_seconds(pid):
    fields = Path(f"/proc/{pid}/stat").read_text().rsplit(")", 1)[1].split()
    return (int(fields[11]) + int(fields[12])) / os.sysconf("SC_CLK_TCK")


def ffmpeg_seconds_per_instant(videos):
    before, frames = resource.getrusage(resource.RUSAGE_CHILDREN), 0
    for video in videos:
        code = "-c:v libx264 -threads 1 -preset veryfast -tune psnr -bf 0 -g 30 -qp 25 -progress - -f null -"
        run = subprocess.run(["ffmpeg", "-v", "error", "-i", video, *code.split()], capture_output=True, text=True, check=True)
        frames = int(re.findall(r"frame=(\d+)", run.stdout)[-1])
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    return (after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime) / frames


def watch(server, seconds):
    address = re.search(r"http://([^/]+)", server.stdout.readline()).group(1)
    probe_command = [*RINGSIDE, "probe", f"ws://{address}/ws/demo", "--seconds", str(seconds + 5), "--json"]
    time.sleep(WARM_UP_SECONDS - 5)
    with subprocess.Popen(probe_command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL) as probe:
        time.sleep(5)
        first, used, levels = scrape(address), processor_seconds(server.pid), []
        for _ in range(seconds):
            time.sleep(1)
            last = scrape(address)
            levels.append(total(last, "ringside_depth_level"))
        used = processor_seconds(server.pid) - used
        viewer = json.load(probe.stdout)

    def grown(pattern):
        return total(last, pattern) - total(first, pattern)

    instants, dropped = grown("ringside_instants_total"), grown("ringside_instants_dropped_total")
    peak_kib = int(re.search(r"VmHWM:\s+(\d+)", Path(f"/proc/{server.pid}/status").read_text()).group(1))
    print(f"instants: {instants:.0f} coded, {dropped:.0f} dropped ({100 * dropped / (instants + dropped):.2f}%)")
    print(f"dropped while warming up: {total(first, 'ringside_instants_dropped_total'):.0f}")
    print(f"memory at its peak: {peak_kib * 1024 / 1e6:.0f} MB")
    print(f"viewer: {viewer['gaps']} gaps, latency {viewer['latency_ms']}")
    for stage in ("depth", "rectify", "encode"):
        elapsed = grown(f'ringside_stage_seconds_sum.*stage="{stage}"')
        print(f"{stage}: {1000 * elapsed / instants:.1f} ms an instant, elapsed")
    fresh, stale = grown("ringside_depth_refreshed_views_total"), grown("ringside_depth_stale_views_total")
    if fresh + stale:
        print(f"moving regions got new depth in {100 * fresh / (fresh + stale):.0f}% of frames; overload level {min(levels):.0f} to {max(levels):.0f}")
    open_files = {os.path.realpath(link) for link in Path(f"/proc/{server.pid}/fd").iterdir()}
    return used / instants, [name for name in open_files if name.endswith(".y4m")]


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--seconds", type=int, default=60)
    args, demo_options = parser.parse_known_args()
    with subprocess.Popen([*RINGSIDE, "demo", "--port", "0", *demo_options], stdout=subprocess.PIPE, text=True) as server:
        try:
            ours, videos = watch(server, args.seconds)
        finally:
            server.terminate()
    peer = ffmpeg_seconds_per_instant(videos)
    print(f"processor time an instant: {1000 * ours:.1f} ms, {ours / peer:.2f} times FFmpeg's {1000 * peer:.1f} ms for the colour alone")


if __name__ == "__main__":
    main()
