#!/usr/bin/env python3
"""Does a 3D display's rendition stream live from the demo, and what does it cost the stream's own views?

    bench/display.py [--seconds N] [--rendition NAME] [options of `ringside demo`]

Watches the stream's own views alone, and then with the display's beside them. Linux only, as live.py is.
"""
import argparse
import json
import re
import socket
import struct
import subprocess
import sys
import threading
import time

sys.dont_write_bytecode = True
from live import RINGSIDE, processor_seconds, scrape, total

BINARY, PING, PONG, TEXT = 2, 9, 10, 1


class Viewer(threading.Thread):
    """Counts a rendition's messages, one an instant. A JVM for `probe` would take a share of the two cores."""

    def __init__(self, address, rendition):
        super().__init__(daemon=True)
        self.messages = self.bytes = self.longest_wait = 0
        host, port = address.rsplit(":", 1)
        self.socket = socket.create_connection((host, int(port)))
        upgrade = "Upgrade: websocket\r\nConnection: Upgrade\r\nSec-WebSocket-Version: 13\r\nSec-WebSocket-Key: " + "A" * 22 + "=="
        self.socket.sendall(f"GET /ws/demo HTTP/1.1\r\nHost: {address}\r\n{upgrade}\r\n\r\n".encode())
        self.stream = self.socket.makefile("rb")
        while self.stream.readline().strip():
            pass
        self.send(TEXT, json.dumps({"type": "select", "rendition": rendition, "views": ["cam3", "cam4"]}).encode())
        self.start()

    def send(self, kind, payload):
        self.socket.sendall(bytes([0x80 | kind, 0x80 | len(payload), 0, 0, 0, 0]) + payload)

    def run(self):
        before = time.monotonic()
        while len(head := self.stream.read(2)) == 2:
            kind, length = head[0] & 15, head[1]
            if length >= 126:
                length = struct.unpack(">H", self.stream.read(2))[0] if length == 126 else struct.unpack(">Q", self.stream.read(8))[0]
            payload = self.stream.read(length)
            self.bytes += length
            if kind == PING:
                self.send(PONG, payload)
            elif kind == BINARY:
                self.messages += 1
                self.longest_wait, before = max(self.longest_wait, time.monotonic() - before), time.monotonic()
                self.send(TEXT, json.dumps({"type": "ack", "messages": self.messages}).encode())


def measure(server, address, viewers, seconds):
    """Prints what each viewer got, and what the server spent."""
    start, metrics, used = time.monotonic(), scrape(address), processor_seconds(server.pid)
    counts = {name: (viewer.messages, viewer.bytes) for name, viewer in viewers.items()}
    for viewer in viewers.values():
        viewer.longest_wait = 0
    time.sleep(seconds)
    elapsed, used = time.monotonic() - start, processor_seconds(server.pid) - used
    for name, viewer in viewers.items():
        frames, size = viewer.messages - counts[name][0], viewer.bytes - counts[name][1]
        print(f"  {name}: {frames / elapsed:.1f} frames/s, {size / elapsed / 125e3:.1f} Mbit/s, longest wait {1000 * viewer.longest_wait:.0f} ms")
    last = scrape(address)
    coded, dropped = (total(last, name) - total(metrics, name) for name in ("ringside_instants_total", "ringside_instants_dropped_total"))
    print(f"  server: {used / elapsed:.2f} cores, {1000 * used / coded:.1f} ms an instant, {100 * dropped / (coded + dropped):.1f}% of instants dropped")


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--seconds", type=int, default=60, help="of each of the two parts")
    parser.add_argument("--rendition", default="eight-view")
    args, demo_options = parser.parse_known_args()
    with subprocess.Popen([*RINGSIDE, "demo", "--port", "0", *demo_options], stdout=subprocess.PIPE, text=True) as server:
        try:
            address = re.search(r"http://([^/]+)", server.stdout.readline()).group(1)
            viewers = {"multiview": Viewer(address, "multiview")}
            time.sleep(20)
            print("Without the display")
            measure(server, address, viewers, args.seconds)
            viewers[args.rendition] = Viewer(address, args.rendition)
            time.sleep(12)
            print("With it")
            measure(server, address, viewers, args.seconds)
        finally:
            server.terminate()


if __name__ == "__main__":
    main()
