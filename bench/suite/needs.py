"""What a benchmark may need beyond the project. Each need is a function that says what is absent, or gives None."""
import importlib.util
import os
import shutil
import sys
from pathlib import Path

from harness import SHARED

NGINX_RTMP = Path(os.environ.get("NGINX_RTMP", "/usr/lib/nginx/modules/ngx_rtmp_module.so"))


def program(name, package):
    return lambda: None if shutil.which(name) else f"{name} is not on PATH (apt install {package})"


def module(name, package):
    return lambda: None if importlib.util.find_spec(name) else f"Python has no {name} (apt install {package})"


def shared(relative):
    return lambda: None if (SHARED / relative).exists() else f"{SHARED / relative} is absent"


def linux():
    return None if sys.platform == "linux" else "it reads /proc, which only Linux has"


def nginx_rtmp():
    return None if NGINX_RTMP.exists() else f"{NGINX_RTMP} is absent (apt install libnginx-mod-rtmp, or set NGINX_RTMP)"


FFMPEG = program("ffmpeg", "ffmpeg")
NATS = program("nats-server", "nats-server")
NGINX = program("nginx", "nginx")
CHROMIUM = program(os.environ.get("CHROMIUM", "chromium"), "chromium")
RTSP_SERVER = module("gi", "python3-gi gir1.2-gst-rtsp-server-1.0 gstreamer1.0-plugins-good gstreamer1.0-plugins-bad")
MATPLOTLIB = module("matplotlib", "python3-matplotlib")
OPENCV = [module("cv2", "python3-opencv"), module("yaml", "python3-yaml")]
BASELINE = [*OPENCV, shared("tools/baseline.py")]
