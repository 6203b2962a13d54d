#!/usr/bin/env python3
"""Does a 3D display's rendition stream live from the demo, and what does it cost the stream's own views?

    bench/display.py [--quick] [--rendition NAME] [options of `ringside demo`]

Watches the stream's own views alone, and then with the display's beside them.
"""
import contextlib
import threading
import time

from demo import running_demo
from harness import figure, parser_for
from viewer import instants

OWN = "multiview"


class Viewer(threading.Thread):
    """Counts what a rendition delivers."""

    def __init__(self, address, rendition):
        super().__init__(daemon=True)
        self.messages = self.bytes = self.longest_wait = 0
        self.latest = time.monotonic()
        self.instants = instants(address, rendition=rendition)
        self.start()

    def run(self):
        with contextlib.suppress(ConnectionError):
            for size in self.instants:
                self.messages += 1
                self.bytes += size
                self.longest_wait, self.latest = self.longest_wait_so_far(), time.monotonic()

    def longest_wait_so_far(self):
        return max(self.longest_wait, time.monotonic() - self.latest)


def measure(table, demo, viewers, seconds):
    """What each viewer got, and what the server spent."""
    first = demo.read()
    counts = {name: (viewer.messages, viewer.bytes) for name, viewer in viewers.items()}
    for viewer in viewers.values():
        viewer.longest_wait = 0
    time.sleep(seconds)
    grown = demo.read() - first
    for name, viewer in viewers.items():
        figure(table, name, (viewer.messages - counts[name][0]) / grown.seconds, "frames/s", aim="" if name == OWN else ">= 14.9")
        figure(table, f"{name}, bit rate", (viewer.bytes - counts[name][1]) / grown.seconds / 125e3, "Mbit/s")
        figure(table, f"{name}, longest wait", 1000 * viewer.longest_wait_so_far(), "ms")
    figure(table, "The server", grown.processor_seconds / grown.seconds, "cores")
    figure(table, "Instants dropped", grown.percent_dropped(), "%")


def main():
    parser = parser_for(__doc__)
    parser.add_argument("--rendition", default="eight-view")
    parser.add_argument("--quick", action="store_true")
    args, options = parser.parse_known_args()
    seconds = 3 if args.quick else 20
    with running_demo(options) as demo:
        viewers = {}
        for table, rendition in ("The stream alone", OWN), ("The stream and a display", args.rendition):
            viewers[rendition] = Viewer(demo.address, rendition)
            time.sleep(seconds)
            measure(table, demo, viewers, seconds)


if __name__ == "__main__":
    main()
