#!/usr/bin/python3
"""Counts wrong pixels in Ringside's depth and in the OpenCV baseline's, in the same run.

    bench/depth.py [--quick] [--frame N] [SIMULATED_RIG_FOLDER ...]

On a simulated rig a pixel is wrong when it is more than 5% off; on Middlebury's stereo pairs, when it is
more than one pixel off within `nonocc`. Holes count as wrong. Without folders, each scene is simulated first.
"""
import tempfile
from pathlib import Path

import cv2
import numpy as np
import yaml

from harness import SHARED, TINY, figure, parser_for, simulated
from pictures import import_baseline, ringside_depth

SCENES = ["stage", "bare", "blinds"]
AIM = "<= 0.667x"
FOCAL_PX = 1000.0  # Middlebury has no metric calibration: with a baseline of 1, depth is FOCAL_PX / disparity.

baseline = import_baseline()


def percent_wrong(error, limit):
    return 100 * np.mean(~(np.abs(error) <= limit))


def simulated_rig(folder, frame, scratch):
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


def middlebury(pattern, scratch):
    """The same for each stereo pair. Both search from one pixel of disparity to just past the set's limit."""
    for folder in sorted(path.parent for path in (SHARED / "data/middlebury-stereo").glob(f"{pattern}/info.txt")):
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


def report(footage, rows):
    rows = list(rows)
    for name, ours, theirs in rows:
        print(f"{footage}, {name}: {ours:.2f}% wrong, and {theirs:.2f}% in the baseline")
    ours, theirs = np.mean([row[1:] for row in rows], axis=0)
    figure("Wrong depth pixels", footage, ours, "%", ("OpenCV", theirs), AIM)


def main():
    parser = parser_for(__doc__)
    parser.add_argument("folders", nargs="*", type=Path)
    parser.add_argument("--frame", type=int, default=0)
    parser.add_argument("--quick", action="store_true")
    args = parser.parse_args()
    scenes, size = (SCENES[:1], TINY) if args.quick else (SCENES, [])
    rigs = {folder.name: folder for folder in args.folders} or {
        scene: simulated("--scene", scene, "--frames", args.frame + 1, *size) for scene in scenes
    }
    with tempfile.TemporaryDirectory() as scratch:
        report("Middlebury", middlebury("tsukuba" if args.quick else "*", Path(scratch)))
        for name, folder in rigs.items():
            report(name, simulated_rig(folder, args.frame, Path(scratch)))


if __name__ == "__main__":
    main()
