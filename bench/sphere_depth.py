#!/usr/bin/python3
"""Measures the depth of 360° rigs, Ringside's beside the OpenCV baseline's in the same run.

    bench/sphere_depth.py [--quick] [--frame N] [--no-timing] [SIMULATED_RIG_FOLDER ...]

Prints each camera's mean absolute error, weighted by solid angle, over the sphere and beyond 60° of latitude, for
the whole rig and for its first two cameras alone. Without folders, `room` and `lounge` are simulated first. Then it
times the first camera's map of the first rig.
"""
import tempfile
from pathlib import Path

import cv2
import numpy as np
import yaml

from harness import JAVA_BENCH, figure, parser_for, run, simulated
from pictures import colour_only, import_baseline, ringside_depth

REGIONS = ("Error over the whole sphere", "<= 0.8x"), ("Error beyond 60° of latitude", "< 1x")

baseline = import_baseline()


def errors(depth, truth):
    latitude = ((np.arange(len(truth)) + 0.5) / len(truth) - 0.5) * np.pi
    by_row, area, polar = np.abs(depth - truth).mean(axis=1), np.cos(latitude), np.abs(latitude) > np.pi / 3
    return np.average(by_row, weights=area), np.average(by_row[polar], weights=area[polar])


def read(folder):
    rig = yaml.safe_load((folder / "rig.yaml").read_text())
    return rig, [baseline.Camera(entry, folder) for entry in rig["cameras"]]


def compare(folder, count, frame, scratch):
    """The rig's first cameras, or all of them."""
    rig, cameras = read(folder)
    cameras = cameras[:count]
    (scratch / "part.yaml").write_text(yaml.safe_dump({**rig, "cameras": colour_only(folder / "rig.yaml")["cameras"][:count]}))
    for camera in cameras:
        truth = camera.given_depth(frame)
        ours = errors(ringside_depth(scratch / "part.yaml", camera.name, frame, scratch), truth)
        theirs = errors(baseline.estimate(cameras, camera, frame, *rig["depth_range"]), truth)
        for (table, aim), own, peer in zip(REGIONS, ours, theirs):
            figure(table, f"{rig['name']}, {len(cameras)} cameras, {camera.name}", 1000 * own, "mm", ("OpenCV", 1000 * peer), aim)


def time_first_map(folder):
    rig, cameras = read(folder)
    theirs = []
    for _ in range(7):
        baseline.matching_seconds = 0.0
        baseline.estimate(cameras, cameras[0], 0, *rig["depth_range"])
        theirs.append(baseline.matching_seconds)
    cold, warm = map(float, run(*JAVA_BENCH, "SphereDepthBenchmark", "first", folder / "rig.yaml").split()[-2:])
    peer = "OpenCV's matching", np.median(theirs)
    figure("Processor time of a first map", "With all its tables and filters", warm, "s", peer, "<= 5x")
    figure("Processor time of a first map", "In a JVM that has compiled nothing yet", cold, "s", peer)


def main():
    parser = parser_for(__doc__)
    parser.add_argument("folders", nargs="*", type=lambda name: Path(name).absolute())
    parser.add_argument("--frame", type=int, default=0)
    parser.add_argument("--no-timing", action="store_true")
    parser.add_argument("--quick", action="store_true")
    args = parser.parse_args()
    cv2.setNumThreads(1)
    scenes, size, counts = (["room"], ["--size", "256x128"], [2]) if args.quick else (["room", "lounge"], [], [None, 2])
    folders = args.folders or [simulated("--scene", scene, "--frames", args.frame + 1, *size) for scene in scenes]
    with tempfile.TemporaryDirectory() as scratch:
        for folder in folders:
            for count in counts:
                compare(folder, count, args.frame, Path(scratch))
    if not args.no_timing:
        time_first_map(folders[0])


if __name__ == "__main__":
    main()
