#!/usr/bin/python3
"""Codes the simulated 360° room, and draws viewpoints in it beside what `simulate --camera` sees there.

    bench/sphere.py [--quick]

The viewpoints are five pinholes of 400×300 and 90°, each 20 cm from a camera. Four look round the room, and one at the
floor. Needs python3-opencv and python3-yaml.
"""
import tempfile
from pathlib import Path

import numpy as np
import yaml

from harness import coded_bytes, figure, parser_for, ringside, simulated
from pictures import as_still, colour_only, luma_psnr

WIDTH_PX, HEIGHT_PX = 400, 300
OFFSET_METRES = 0.2
YAW_AND_DIP_DEGREES = [(0, 0), (90, 0), (180, 0), (270, 0), (45, 60)]


def viewpoint(rig, index):
    """It stands to the side of its line of sight, where parallax is greatest. The world's y is up."""
    yaw, dip = np.radians(YAW_AND_DIP_DEGREES[index])
    forward = np.array([np.sin(yaw) * np.cos(dip), -np.sin(dip), np.cos(yaw) * np.cos(dip)])
    right = np.array([-np.cos(yaw), 0, np.sin(yaw)])
    return {
        "size": [WIDTH_PX, HEIGHT_PX],
        "focal": [WIDTH_PX / 2] * 2,
        "principal": [(WIDTH_PX - 1) / 2, (HEIGHT_PX - 1) / 2],
        "rotation": [axis.tolist() for axis in (right, np.cross(forward, right), forward)],
        "position": (rig["cameras"][index % len(rig["cameras"])]["position"] + OFFSET_METRES * right).tolist(),
    }


def score(source, camera, scratch):
    truth = camera.with_suffix("")
    if not truth.exists():
        ringside("simulate", "--scene", "room", "--camera", camera, "--frames", 1, "-o", truth)
    drawn = scratch / f"{source.stem}-{camera.stem}.png"
    ringside("render", source, "--camera", camera, "-o", drawn)
    return luma_psnr(drawn, as_still(truth / "truth.y4m", truth / "truth.png"))


def main():
    parser = parser_for(__doc__)
    parser.add_argument("--quick", action="store_true")
    quick = parser.parse_args().quick
    exact = simulated("--scene", "room", *(["--frames", 2, "--size", "256x128"] if quick else ["--frames", 45])) / "rig.yaml"
    unpredicted = "--prediction none", coded_bytes(exact, "--prediction", "none")["all"]
    figure("The room's bytes", "With exact depth, at QP 25", coded_bytes(exact)["all"], "bytes", unpredicted)
    rig = colour_only(exact)
    with tempfile.TemporaryDirectory() as name:
        scratch = Path(name)
        estimated = scratch / "estimated.yaml"
        estimated.write_text(yaml.safe_dump(rig))
        cameras = [scratch / f"viewpoint{index}.yaml" for index in range(1 if quick else len(YAW_AND_DIP_DEGREES))]
        for index, camera in enumerate(cameras):
            camera.write_text(yaml.safe_dump(viewpoint(rig, index)))
        for depth, rig_file in ("exact", exact), ("estimated", estimated):
            recording = scratch / f"{depth}-recording"
            ringside("encode", rig_file, "-o", recording)
            for kind, source in ("The rig", rig_file), ("Its recording", recording):
                scores = [score(source, camera, scratch) for camera in cameras]
                figure("Viewpoints in the room", f"{kind}, with {depth} depth, mean", np.mean(scores), "dB")
                figure("Viewpoints in the room", f"{kind}, with {depth} depth, worst", min(scores), "dB")


if __name__ == "__main__":
    main()
