#!/usr/bin/python3
"""Leaves one camera out, draws it from the rest with `ringside render` and with the OpenCV baseline, and compares
both with what the camera saw, in luma PSNR over the whole picture. No camera's depth is given.
"""
import sys
import tempfile
from pathlib import Path

import numpy as np
import yaml

from harness import SHARED, TINY, figure, parser_for, ringside, run, simulated
from pictures import BASELINE, as_still, colour_only, luma_psnr

REAL = {"temple-stills": ["v15", "v17", "v19", "v22", "v26"], "ballet": ["cam1"]}
SETS = [*REAL, "stage", "bare", "blinds"]
MEAN_AIM, EACH_AIM = ">= peer+1.5", ">= peer-0.3"


def scores_without(rig, camera, stem):
    """Ringside's and the baseline's."""
    rest, target = stem.with_suffix(".rig.yaml"), stem.with_suffix(".camera.yaml")
    rest.write_text(yaml.safe_dump({**rig, "cameras": [c for c in rig["cameras"] if c is not camera]}))
    target.write_text(yaml.safe_dump({key: value for key, value in camera.items() if key != "source"}))
    ours, theirs = stem.with_suffix(".ringside.png"), stem.with_suffix(".baseline.png")
    ringside("render", rest, "--camera", target, "-o", ours)
    run(sys.executable, BASELINE, "render", rest, "--camera", target, "-o", theirs)
    return luma_psnr(ours, camera["source"]), luma_psnr(theirs, camera["source"])


def report(table, name, scores, aim):
    ours, theirs = np.mean(scores, axis=0)
    figure(table, name, ours, "dB", ("OpenCV", theirs), aim)


def measure(name, chosen, tiny, work):
    folder = SHARED / "data/rigs" / name if name in REAL else simulated("--scene", name, "--frames", 1, *tiny)
    rig = colour_only(folder / "rig.yaml")
    cameras = {camera["name"]: camera for camera in rig["cameras"]}
    for camera in rig["cameras"]:
        camera["source"] = as_still(camera["source"], work / f"{name}-{camera['name']}.truth.png")
    for left_out in chosen or REAL.get(name) or list(cameras)[1:-1]:
        scores = scores_without(rig, cameras[left_out], work / f"{name}-{left_out}")
        report("Each camera left out", f"{name}, {left_out}", [scores], EACH_AIM)
        yield scores


def main():
    parser = parser_for(__doc__)
    parser.add_argument("sets", nargs="*", metavar="SET[:CAMERA,…]", help=f"default: {' '.join(SETS)}")
    parser.add_argument("--keep", type=Path, help="a folder in which to keep the pictures")
    parser.add_argument("--quick", action="store_true")
    args = parser.parse_args()
    sets = {name: chosen.split(",") if chosen else [] for name, _, chosen in (each.partition(":") for each in args.sets or (["stage"] if args.quick else SETS))}
    for name in sets.keys() - SETS:
        parser.error(f"there is no set {name}; choose from {', '.join(SETS)}")
    with tempfile.TemporaryDirectory() as temporary:
        work = (args.keep or Path(temporary)).absolute()
        work.mkdir(parents=True, exist_ok=True)
        scores = {name: list(measure(name, chosen, TINY if args.quick else [], work)) for name, chosen in sets.items()}
    for name, each in {**scores, "All": sum(scores.values(), [])}.items():
        report("A camera drawn from the others, mean", name, each, MEAN_AIM)


if __name__ == "__main__":
    main()
