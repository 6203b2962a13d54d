"""GStreamer's RTSP server on loopback, until its standard input closes.

Arguments: PORT FPS WIDTH HEIGHT USER PASSWORD, then a path and a pipeline for each stream.
A pipeline that starts with "camera !" is fed the live pictures of Numbers.java.
"""
import sys
import threading
import time

import gi

gi.require_version("Gst", "1.0")
gi.require_version("GstRtsp", "1.0")
gi.require_version("GstRtspServer", "1.0")
from gi.repository import GLib, Gst, GstRtsp, GstRtspServer

port, fps, width, height = map(int, sys.argv[1:5])
user, password = sys.argv[5:7]
CAMERA = (
    "appsrc name=camera is-live=true format=time "
    f"caps=video/x-raw,format=I420,width={width},height={height},framerate={fps}/1"
)


def picture(number):
    luma = b""
    for band in range(6):
        bits = (number >> (band // 2 * 4 + column) & 1 for column in range(4))
        row = b"".join(bytes([130 if bit != band % 2 else 70]) * (width // 4) for bit in bits)
        luma += row * (height // 6)
    return luma + b"\x80" * (width * height // 2)


def film(camera):
    while camera.get_clock() is None:
        time.sleep(0.01)
    clock = camera.get_clock()
    wall_at_start = time.time_ns() - (clock.get_time() - camera.get_base_time())
    number = time.time_ns() * fps // Gst.SECOND
    while True:
        number += 1
        taken = number * Gst.SECOND // fps
        time.sleep(max(0, taken - time.time_ns()) / Gst.SECOND)
        buffer = Gst.Buffer.new_wrapped(picture(number))
        buffer.pts = taken - wall_at_start
        if camera.emit("push-buffer", buffer) != Gst.FlowReturn.OK:
            return


def configure(_, media):
    camera = media.get_element().get_by_name("camera")
    if camera:
        threading.Thread(target=film, args=(camera,), daemon=True).start()


Gst.init(None)
server = GstRtspServer.RTSPServer(address="127.0.0.1", service=str(port))
token = GstRtspServer.RTSPToken()
token.set_string("media.factory.role", "viewer")
auth = GstRtspServer.RTSPAuth()
auth.set_supported_methods(GstRtsp.RTSPAuthMethod.DIGEST)
auth.add_digest(user, password, token)
server.set_auth(auth)
rights = GstRtspServer.RTSPPermissions()
rights.add_permission_for_role("viewer", "media.factory.access", True)
rights.add_permission_for_role("viewer", "media.factory.construct", True)
for path, pipeline in zip(sys.argv[7::2], sys.argv[8::2]):
    factory = GstRtspServer.RTSPMediaFactory()
    factory.set_launch(f"( {pipeline.replace('camera !', CAMERA + ' !', 1)} )")
    factory.set_permissions(rights)
    factory.connect("media-configure", configure)
    server.get_mount_points().add_factory(path, factory)
if server.attach(None) == 0:
    sys.exit("the port is in use")
threading.Thread(target=GLib.MainLoop().run, daemon=True).start()
print("ready", flush=True)
sys.stdin.read()
