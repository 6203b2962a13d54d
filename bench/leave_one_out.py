#!/usr/bin/python3
"""Leaves one camera out, draws it from the rest with `ringside render` and with the OpenCV baseline, and compares
both with what the camera saw, in luma PSNR over the whole picture. No camera's depth is given.

Passes when each set is on average 1.5 dB better than the baseline, and no camera is more than 0.3 dB worse.
Needs ffmpeg and Debian's python3-opencv and python3-yaml. RINGSIDE names the command, by default bin/ringside.
"""
import argparse
import os
import shlex
import subprocess
import sys
import tempfile
from pathlib import Path

import cv2
import numpy as np
import yaml

PROJECT = Path(__file__).resolve().parent.parent
RINGSIDE = shlex.split(os.environ.get("RINGSIDE", "")) or [PROJECT / "bin/ringside"]
REAL = {"temple-stills": ["v15", "v17", "v19", "v22", "v26"], "ballet": ["cam1"]}
SIMULATED = ["stage", "bare", "blinds"]
MEAN_GAIN_DB, WORST_GAIN_DB = 1.5, -0.3


def run(*command):
    result = subprocess.run([str(word) for word in command], capture_output=True, text=True)
    if result.returncode:
        sys.exit(f"{shlex.join(result.args)} failed:\n{result.stderr}")


def luma(picture):
    return picture.astype(float) @ [0.114, 0.587, 0.299]


def psnr(path, truth):
    return 10 * np.log10(255**2 / np.mean((luma(cv2.imread(str(path))) - luma(truth)) ** 2))


def as_still(source, png):
    """Both renderers get the same still. OpenCV reads video a level too dark, which would favour the one that uses it."""
    if not cv2.haveImageReader(str(source)):
        run("ffmpeg", "-y", "-i", source, "-frames:v", 1, "-sws_flags", "bicubic+accurate_rnd+full_chroma_int", png)
        source = png
    return str(source.resolve())


def colour_only_rig(name, args, work):
    """The set's rig without its depth, and with absolute paths, so that it can be written anywhere."""
    folder = args.shared / "data/rigs" / name if name in REAL else (args.simulated or work) / name
    if name in SIMULATED and not (folder / "rig.yaml").exists():
        run(*RINGSIDE, "simulate", "--scene", name, "--frames", 1, "-o", folder)
    rig = yaml.safe_load((folder / "rig.yaml").read_text())
    for camera in rig["cameras"]:
        camera.pop("depth", None)
        camera["source"] = as_still(folder / camera["source"], work / f"{name}-{camera['name']}.truth.png")
    return rig


def gain_without(rig, camera, stem, args):
    rest, target = stem.with_suffix(".rig.yaml"), stem.with_suffix(".camera.yaml")
    rest.write_text(yaml.safe_dump({**rig, "cameras": [c for c in rig["cameras"] if c is not camera]}))
    target.write_text(yaml.safe_dump({key: value for key, value in camera.items() if key != "source"}))
    ours, theirs = stem.with_suffix(".ringside.png"), stem.with_suffix(".baseline.png")
    run(*RINGSIDE, "render", rest, "--camera", target, "-o", ours)
    if not (args.reuse_baseline and theirs.exists()):
        run(sys.executable, args.shared / "tools/baseline.py", "render", rest, "--camera", target, "-o", theirs)
    truth = cv2.imread(camera["source"])
    ours_db, theirs_db = psnr(ours, truth), psnr(theirs, truth)
    print(f"{stem.name:22} ringside {ours_db:5.2f}  baseline {theirs_db:5.2f}  {ours_db - theirs_db:+5.2f} dB", flush=True)
    return ours_db - theirs_db


def passes(name, chosen, args, work):
    rig = colour_only_rig(name, args, work)
    cameras = {camera["name"]: camera for camera in rig["cameras"]}
    left_out = chosen or REAL.get(name) or list(cameras)[1:-1]
    gains = [gain_without(rig, cameras[each], work / f"{name}-{each}", args) for each in left_out]
    passed = np.mean(gains) >= MEAN_GAIN_DB and min(gains) >= WORST_GAIN_DB
    print(f"{name}: mean {np.mean(gains):+.2f} dB, worst {min(gains):+.2f} dB: {'met' if passed else 'MISSED'}\n")
    return passed


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("sets", nargs="*", default=[*REAL, *SIMULATED], metavar="SET[:CAMERA,…]", help="default: %(default)s")
    parser.add_argument("--shared", type=Path, default=PROJECT.parent / "shared", help="holds data/ and tools/baseline.py")
    parser.add_argument("--simulated", type=Path, help="holds a simulated rig per scene; missing ones are made")
    parser.add_argument("--keep", type=Path, help="a folder in which to keep the pictures")
    parser.add_argument("--reuse-baseline", action="store_true", help="for tuning: reuse the baseline's kept pictures")
    args = parser.parse_args()
    if not (args.shared / "tools/baseline.py").exists():
        parser.error(f"{args.shared} has no tools/baseline.py; name its folder with --shared")
    sets = [each.partition(":") for each in args.sets]
    for name, _, _ in sets:
        if name not in [*REAL, *SIMULATED]:
            parser.error(f"there is no set {name}; choose from {', '.join([*REAL, *SIMULATED])}")
    with tempfile.TemporaryDirectory() as temporary:
        work = args.keep or Path(temporary)
        work.mkdir(parents=True, exist_ok=True)
        results = [passes(name, chosen.split(",") if chosen else [], args, work) for name, _, chosen in sets]
    sys.exit(0 if all(results) else 1)


if __name__ == "__main__":
    main()
