"""A running `ringside demo`, and what it costs. Linux only: memory and processor time come from /proc."""
import contextlib
import os
import re
import subprocess
import time
import urllib.request
from dataclasses import dataclass
from pathlib import Path

from harness import RINGSIDE

LOOPBACK = urllib.request.build_opener(urllib.request.ProxyHandler({}))


@dataclass(frozen=True)
class Reading:
    """The server's counters at one moment or, as a difference, their growth."""

    seconds: float
    processor_seconds: float
    metrics: dict

    def __sub__(self, earlier):
        grown = {name: value - earlier.metrics.get(name, 0) for name, value in self.metrics.items()}
        return Reading(self.seconds - earlier.seconds, self.processor_seconds - earlier.processor_seconds, grown)

    def total(self, pattern):
        return sum(value for name, value in self.metrics.items() if re.match("ringside_" + pattern, name))

    def per_instant_ms(self, seconds):
        return 1000 * seconds / self.total("instants_total")

    def percent_dropped(self):
        dropped = self.total("instants_dropped_total")
        return 100 * dropped / (dropped + self.total("instants_total"))


class Demo:
    def __init__(self, server):
        self.account = Path(f"/proc/{server.pid}")
        self.address = re.search(r"http://([^/]+)", server.stdout.readline())[1]
        while server.poll() is None and not self.read().total("instants_total"):
            time.sleep(0.5)

    def read(self):
        lines = LOOPBACK.open(f"http://{self.address}/metrics").read().decode().splitlines()
        metrics = {name: float(value) for name, value in (line.rsplit(" ", 1) for line in lines if line.startswith("ringside"))}
        fields = (self.account / "stat").read_text().rsplit(")", 1)[1].split()
        return Reading(time.monotonic(), (int(fields[11]) + int(fields[12])) / os.sysconf("SC_CLK_TCK"), metrics)

    def peak_megabytes(self):
        return int(re.search(r"VmHWM:\s+(\d+)", (self.account / "status").read_text())[1]) * 1024 / 1e6

    def colour_files(self):
        open_files = {os.path.realpath(link) for link in (self.account / "fd").iterdir()}
        return sorted(name for name in open_files if re.search(r"/cam\d+\.\w+$", name))


@contextlib.contextmanager
def running_demo(options):
    with subprocess.Popen([*RINGSIDE, "demo", "--port", "0", *options], stdout=subprocess.PIPE, text=True) as server:
        try:
            yield Demo(server)
        finally:
            server.terminate()
