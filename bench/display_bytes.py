#!/usr/bin/env python3
"""Codes a rig for the eight-view display, pre-filtered and not.

    bench/display_bytes.py RIG
"""
from harness import coded_bytes, figure, parser_for


def main():
    parser = parser_for(__doc__)
    parser.add_argument("rig")
    rig = parser.parse_args().rig
    filtered, plain = (coded_bytes(rig, "--display", "eight-view", *options) for options in ([], ["--no-prefilter"]))
    for part, name in ("all", "The whole recording"), ("colour", "Colour alone"):
        figure("Bytes for eight-view", name, filtered[part], "bytes", ("--no-prefilter", plain[part]))


if __name__ == "__main__":
    main()
