#!/usr/bin/env python3
"""Does a 3D display's rendition stream live from the demo, and what does it cost the stream's own views?

    bench/display.py [--quick] [--rendition NAME] [options of `ringside demo`]

Watches the stream's own views alone, and then with the display's beside them.
"""
import json
import socket
import struct
import threading
import time

from demo import running_demo
from harness import figure, parser_for

OWN = "multiview"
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
        figure(table, f"{name}, longest wait", 1000 * viewer.longest_wait, "ms")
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
