#!/usr/bin/env python3
"""Counts the points and bytes that `ringside cues` makes of masks' outlines, lossless and to within a pixel.

    bench/outlines.py VIDEO MASKS
"""
import json
import tempfile

from harness import figure, parser_for, ringside


def main():
    parser = parser_for(__doc__)
    parser.add_argument("video")
    parser.add_argument("masks")
    args = parser.parse_args()
    for tolerance, table in (0, "Outlines, lossless"), (1, "Outlines at 1 pixel"):
        with tempfile.TemporaryDirectory() as scratch:
            said = json.loads(ringside("cues", args.video, "--masks", args.masks, "--tolerance", tolerance, "-o", f"{scratch}/cues.mp4", "--json"))
        for key in "outlines", "contour_points", "control_points", "cue_bytes":
            figure(table, key.replace("_", " ").capitalize(), said[key] / said["frames"], "a frame")
        figure(table, "Control points for 2,000 contour points", 2000 * said["control_points"] / said["contour_points"], "")


if __name__ == "__main__":
    main()
