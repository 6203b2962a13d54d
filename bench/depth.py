#!/usr/bin/python3
"""Counts wrong pixels in Ringside's depth and in the OpenCV baseline's, in the same run.

    bench/depth.py [--frame N] [SIMULATED_RIG_FOLDER ...]

On a simulated rig a pixel is wrong when it is more than 5% off; on Middlebury's stereo pairs, when it is
more than one pixel off within `nonocc`. Holes count as wrong. Without folders, each scene is simulated first.
Exits with 1 unless Ringside has at most two thirds of the baseline's wrong pixels on every rig and on
Middlebury as a whole. RINGSIDE names the command to measure. Needs python3-opencv and python3-yaml.
"""
import argparse
import os
import shlex
import subprocess
import sys
import tempfile
from pathlib import Path

PROJECT = Path(__file__).absolute().parent.parent
SHARED = PROJECT.parent / "shared"
RINGSIDE = shlex.split(os.environ["RINGSIDE"]) if "RINGSIDE" in os.environ else [PROJECT / "bin/ringside"]
SCENES = ["stage", "bare", "blinds"]
TARGET_RATIO = 2 / 3
FOCAL_PX = 1000.0  # Middlebury has no metric calibration: with a baseline of 1, depth is FOCAL_PX / disparity.

if not (SHARED / "tools/baseline.py").exists():
    sys.exit(f"{SHARED / 'tools/baseline.py'} is absent, so there is nothing to compare with")
sys.dont_write_bytecode = True
sys.path.insert(0, str(SHARED / "tools"))
import baseline
import cv2
import numpy as np
import yaml


def ringside(*arguments):
    done = subprocess.run([*RINGSIDE, *map(str, arguments)], capture_output=True, text=True)
    if done.returncode:
        sys.exit(done.stderr)


def ringside_depth(rig_file, view, frame, scratch):
    ringside("depth", rig_file, "--view", view, "--frame", frame, "-o", scratch / "depth.pfm")
    return cv2.imread(str(scratch / "depth.pfm"), cv2.IMREAD_UNCHANGED)


def percent_wrong(error, limit):
    return 100 * np.mean(~(np.abs(error) <= limit))


def simulated(folder, frame, scratch):
    """Yields the name of each camera, with Ringside's and the baseline's wrong pixels."""
    rig = yaml.safe_load((folder / "rig.yaml").read_text())
    cameras = [baseline.Camera(entry, folder) for entry in rig["cameras"]]
    for camera in cameras:
        truth = camera.given_depth(frame)
        ours = ringside_depth(folder / "rig.yaml", camera.name, frame, scratch)
        theirs = baseline.estimate(cameras, camera, frame, *rig["depth_range"])
        yield camera.name, *(percent_wrong((depth / truth - 1)[np.isfinite(truth)], 0.05) for depth in (ours, theirs))


def middlebury_rig(folder, size, limit_px):
    def camera(name, x):
        return {
            "name": name,
            "source": str(folder / f"{name}.png"),
            "size": size,
            "focal": [FOCAL_PX] * 2,
            "principal": [(side - 1) / 2 for side in size],
            "rotation": np.eye(3).tolist(),
            "position": [x, 0, 0],
        }

    return {"name": folder.name, "depth_range": [FOCAL_PX / limit_px, FOCAL_PX], "cameras": [camera("imL", 0), camera("imR", 1)]}


def middlebury(scratch):
    """The same for each stereo pair. Both search from one pixel of disparity to just past the set's limit."""
    for folder in sorted(path.parent for path in (SHARED / "data/middlebury-stereo").glob("*/info.txt")):
        scale, limit_px = map(int, (folder / "info.txt").read_text().split())
        left, right = (cv2.imread(str(folder / name)) for name in ("imL.png", "imR.png"))
        truth = cv2.imread(str(folder / "groundtruth.png"), cv2.IMREAD_GRAYSCALE) / scale
        scored = cv2.imread(str(folder / "nonocc.png"), cv2.IMREAD_GRAYSCALE) == 255
        rig = middlebury_rig(folder, [left.shape[1], left.shape[0]], limit_px + 1)
        (scratch / "rig.yaml").write_text(yaml.safe_dump(rig))
        ours = FOCAL_PX / ringside_depth(scratch / "rig.yaml", "imL", 0, scratch)
        matched = FOCAL_PX / np.maximum(baseline.disparity(left, right, 1, limit_px + 1), 1e-3)
        theirs = FOCAL_PX / cv2.medianBlur(baseline.fill_from_behind(matched, FOCAL_PX).astype(np.float32), 5)
        yield folder.name, *(percent_wrong((disparity - truth)[scored], 1) for disparity in (ours, theirs))


def report(title, rows):
    """Prints a table, and returns whether its mean meets the target."""
    print(f"\n{title:<14}{'Ringside':>9}{'baseline':>10}{'ratio':>7}")
    rows = list(rows)
    mean = np.mean([row[1:] for row in rows], axis=0)
    for name, ours, theirs in [*rows, ("mean", *mean)]:
        print(f"  {name:<12}{ours:8.2f}%{theirs:9.2f}%{ours / theirs:7.2f}", flush=True)
    return mean[0] <= TARGET_RATIO * mean[1]


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("folders", nargs="*", type=Path)
    parser.add_argument("--frame", type=int, default=0)
    args = parser.parse_args()
    with tempfile.TemporaryDirectory() as name:
        scratch = Path(name)
        met = [report("middlebury", middlebury(scratch))]
        for scene in [] if args.folders else SCENES:
            ringside("simulate", "--scene", scene, "--frames", args.frame + 1, "-o", scratch / scene)
        for folder in args.folders or [scratch / scene for scene in SCENES]:
            met.append(report(folder.name, simulated(folder, args.frame, scratch)))
    sys.exit(0 if all(met) else 1)


if __name__ == "__main__":
    main()
