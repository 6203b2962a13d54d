"""A viewer of the demo's middle views. A JVM for `probe` would take a share of the cores that are being measured."""
import json
import socket

TEXT, BINARY, PING, PONG = 1, 2, 9, 10
UPGRADE = "Upgrade: websocket\r\nConnection: Upgrade\r\nSec-WebSocket-Version: 13\r\nSec-WebSocket-Key: " + "A" * 22 + "=="


def instants(address, **selection):
    """Yields the size of each binary message, which holds one instant."""
    host, port = address.rsplit(":", 1)
    with socket.create_connection((host, int(port)), timeout=300) as link, link.makefile("rb") as stream:

        def send(kind, payload):
            link.sendall(bytes([0x80 | kind, 0x80 | len(payload), 0, 0, 0, 0]) + payload)

        link.sendall(f"GET /ws/demo HTTP/1.1\r\nHost: {address}\r\n{UPGRADE}\r\n\r\n".encode())
        while stream.readline().strip():
            pass
        unsent, messages = json.dumps({"type": "select", "views": ["cam3", "cam4"], **selection}), 0
        while len(head := stream.read(2)) == 2:
            kind, length = head[0] & 15, head[1]
            if length >= 126:
                length = int.from_bytes(stream.read(2 if length == 126 else 8), "big")
            payload = stream.read(length)
            if kind == TEXT and unsent:
                send(TEXT, unsent.encode())
                unsent = None
            elif kind == PING:
                send(PONG, payload)
            elif kind == BINARY:
                messages += 1
                send(TEXT, json.dumps({"type": "ack", "messages": messages}).encode())
                yield length
