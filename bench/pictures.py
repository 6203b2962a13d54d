"""What the scripts that score pictures and depth share. Needs ffmpeg, python3-opencv and python3-yaml."""
import importlib
import sys

import cv2
import numpy as np
import yaml

from harness import SHARED, ringside, run

BASELINE = SHARED / "tools/baseline.py"


def import_baseline():
    if not BASELINE.exists():
        sys.exit(f"{BASELINE} is absent, so there is nothing to compare with")
    sys.dont_write_bytecode = True
    sys.path.append(str(BASELINE.parent))
    return importlib.import_module(BASELINE.stem)


def colour_only(rig_file):
    """The rig without its depth, and with absolute paths, so that it can be written anywhere."""
    rig = yaml.safe_load(rig_file.read_text())
    for camera in rig["cameras"]:
        camera.pop("depth", None)
        camera["source"] = str((rig_file.parent / camera["source"]).resolve())
    return rig


def as_still(source, png):
    """OpenCV reads video a level too dark, so FFmpeg takes a video's first picture."""
    if cv2.haveImageReader(str(source)):
        return str(source)
    run("ffmpeg", "-y", "-i", source, "-frames:v", 1, "-sws_flags", "bicubic+accurate_rnd+full_chroma_int", png)
    return str(png)


def luma_psnr(first_file, second_file):
    first, second = (cv2.imread(str(file)).astype(float) @ [0.114, 0.587, 0.299] for file in (first_file, second_file))
    return 10 * np.log10(255**2 / np.mean((first - second) ** 2))


def ringside_depth(rig_file, view, frame, scratch):
    ringside("depth", rig_file, "--view", view, "--frame", frame, "-o", scratch / "depth.pfm")
    return cv2.imread(str(scratch / "depth.pfm"), cv2.IMREAD_UNCHANGED)
