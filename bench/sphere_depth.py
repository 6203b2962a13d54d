#!/usr/bin/python3
"""Measures the depth of 360° rigs, Ringside's beside the OpenCV baseline's in the same run.

    bench/sphere_depth.py [--frame N] [--no-timing] [SIMULATED_RIG_FOLDER ...]

Prints each camera's mean absolute error, weighted by solid angle, over the sphere and beyond 60° of latitude, for
the whole rig and for its first two cameras alone. Without folders, `room` and `lounge` are simulated first. Then it
times the first camera's map of the first rig. Exits with 1 unless every error is at most 0.8 of the baseline's, lower
than it beyond 60°, and the time is at most five times the baseline's matching. RINGSIDE names the command to measure,
and RINGSIDE_BENCH the one that runs a benchmark class.
"""
import argparse
import os
import shlex
import subprocess
import sys
import tempfile
from pathlib import Path

sys.dont_write_bytecode = True
from depth import PROJECT, baseline, np, ringside, ringside_depth, yaml

BENCH = shlex.split(os.environ["RINGSIDE_BENCH"]) if "RINGSIDE_BENCH" in os.environ else [PROJECT / "bin/bench"]
ERROR_RATIO = 0.8
TIME_RATIO = 5


def errors(depth, truth):
    latitude = ((np.arange(len(truth)) + 0.5) / len(truth) - 0.5) * np.pi
    by_row, area, polar = np.abs(depth - truth).mean(axis=1), np.cos(latitude), np.abs(latitude) > np.pi / 3
    return np.average(by_row, weights=area), np.average(by_row[polar], weights=area[polar])


def compare(folder, count, frame, scratch):
    """Prints a line for each of the rig's first cameras. Returns whether all meet the targets."""
    rig = yaml.safe_load((folder / "rig.yaml").read_text())
    rig["cameras"] = rig["cameras"][:count]
    cameras = [baseline.Camera(entry, folder) for entry in rig["cameras"]]
    entries = [{**entry, "source": str(folder / entry["source"])} for entry in rig["cameras"]]
    (scratch / "part.yaml").write_text(
        yaml.safe_dump({**rig, "cameras": [{k: v for k, v in entry.items() if k != "depth"} for entry in entries]})
    )
    met = True
    for camera in cameras:
        truth = camera.given_depth(frame)
        ours = errors(ringside_depth(scratch / "part.yaml", camera.name, frame, scratch), truth)
        theirs = errors(baseline.estimate(cameras, camera, frame, *rig["depth_range"]), truth)
        cells = "".join(f"  {a:7.3f} {b:8.3f} {a / b:5.2f}" for a, b in zip(ours, theirs))
        print(f"{folder.name:8} {len(cameras):7} {camera.name:6}{cells}", flush=True)
        met &= ours[0] <= ERROR_RATIO * theirs[0] and ours[1] < theirs[1]
    return met


def time_first_map(folder):
    rig = yaml.safe_load((folder / "rig.yaml").read_text())
    cameras = [baseline.Camera(entry, folder) for entry in rig["cameras"]]
    theirs = []
    for _ in range(7):
        baseline.matching_seconds = 0.0
        baseline.estimate(cameras, cameras[0], 0, *rig["depth_range"])
        theirs.append(baseline.matching_seconds)
    command = [*BENCH, "SphereDepthBenchmark", "first", folder / "rig.yaml"]
    cold, warm = map(float, subprocess.run(command, stdout=subprocess.PIPE, text=True, check=True).stdout.split())
    median = np.median(theirs)
    print(f"processor time: the baseline's matching {median:.3f} s; a first map {warm:.3f} s ({warm / median:.1f} times),")
    print(f"or {cold:.3f} s ({cold / median:.1f} times) in a JVM that has compiled nothing yet")
    return warm <= TIME_RATIO * median


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("folders", nargs="*", type=lambda name: Path(name).absolute())
    parser.add_argument("--frame", type=int, default=0)
    parser.add_argument("--no-timing", action="store_true")
    args = parser.parse_args()
    baseline.cv2.setNumThreads(1)
    with tempfile.TemporaryDirectory() as temporary:
        scratch = Path(temporary)
        folders = args.folders or [scratch / "room", scratch / "lounge"]
        for folder in [] if args.folders else folders:
            ringside("simulate", "--scene", folder.name, "--frames", args.frame + 1, "-o", folder)
        print("rig      cameras view    sphere, m baseline ratio  polar, m baseline ratio")
        met = [compare(folder, count, args.frame, scratch) for folder in folders for count in (None, 2)]
        met.append(args.no_timing or time_first_map(folders[0]))
    sys.exit(0 if all(met) else 1)


if __name__ == "__main__":
    main()
