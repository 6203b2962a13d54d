"""Simulated rigs as H.264 files, which is how cameras deliver them."""
import re

from harness import footage_folder, run, simulated

X264 = "-c:v libx264 -preset veryfast -bf 0 -g 30".split()


def h264_rig(frames, repeats=1, *options):
    """A folder with `rig.yaml`, which gives depth, and `colour.yaml`, which does not. Its footage plays `repeats` times."""
    source = simulated("--frames", frames, *options)
    folder = footage_folder() / f"{source.name}-h264-x{repeats}"
    if (folder / "rig.yaml").exists():
        return folder
    folder.mkdir(exist_ok=True)
    rig = (source / "rig.yaml").read_text()
    near, far = re.search(r"depth_range: \[(.+), (.+)]", rig).groups()
    if repeats == 1:
        for colour in source.glob("*.y4m"):
            run("ffmpeg", "-y", "-i", colour, *X264, "-crf", 18, folder / f"{colour.stem}.mp4")
            code_depth(source / f"{colour.stem}-depth/%04d.png", near, far, folder / f"{colour.stem}-depth.mp4")
    else:
        for once in h264_rig(frames, 1, *options).glob("*.mp4"):
            run("ffmpeg", "-y", "-stream_loop", repeats - 1, "-i", once, "-c", "copy", folder / once.name)
    rig = rig.replace(".y4m", ".mp4")
    depth = r" +depth:\n +source: (.+)/%04d.png\n.+\n.+\n"
    (folder / "colour.yaml").write_text(re.sub(depth, "", rig))
    inverse = rf"    depth: {{source: \1.mp4, encoding: inverse, near: {near}, far: {far}}}\n"
    (folder / "rig.yaml").write_text(re.sub(depth, inverse, rig))
    return folder


def code_depth(millimetres, near, far, video):
    inverse = f"lut=y='clip(65535*(1000/val-1/{far})/(1/{near}-1/{far}),0,65535)'"
    eight_bits = "scale=in_range=pc:out_range=pc:sws_dither=none,format=yuvj420p"
    run("ffmpeg", "-y", "-framerate", 30, "-i", millimetres, "-vf", f"{inverse},{eight_bits}", *X264, "-qp", 12, video)
