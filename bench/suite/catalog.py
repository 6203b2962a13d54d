"""Every benchmark: the page that has its figures, what it needs, and the commands that measure it."""
import sys
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

from harness import JAVA_BENCH, PROJECT, SHARED, TINY, footage_folder, ringside, simulated

from .needs import BASELINE, CHROMIUM, FFMPEG, NATS, NGINX, NGINX_RTMP, OPENCV, RTSP_SERVER, linux, nginx_rtmp, shared

RIGS = SHARED / "data/rigs"
DAVIS = SHARED / "data/davis-bmx-trees"
REAL_RIGS = shared("data/rigs")
BENCHMARKS = {}


@dataclass(frozen=True)
class Benchmark:
    name: str
    page: str
    needs: tuple
    commands: Callable
    summary: str


@dataclass(frozen=True)
class Job:
    quick: bool
    scratch: Path

    def size(self, full, quick):
        return quick if self.quick else full

    def stage(self, *options):
        """One plate period of the stage."""
        return simulated(*self.size(["--frames", 240], [*TINY, "--frames", 30]), *options) / "rig.yaml"

    def recording(self, rig, *options):
        ringside("encode", rig, "-o", self.scratch / "recording", *options)
        return self.scratch / "recording"

    def script(self, name, *arguments):
        return [sys.executable, PROJECT / "bench" / name, *arguments, *self.size([], ["--quick"])]


def java(name, *arguments):
    return [*JAVA_BENCH, name + "Benchmark", *arguments]


def browser(name, *arguments):
    return ["npm", "--prefix", PROJECT / "client-web", "run", "--silent", "bench", "--", name, *arguments]


def benchmark(page, *needs):
    """Lists a function that yields commands, under its name and with its docstring as the summary."""

    def add(commands):
        name = commands.__name__.replace("_", "-")
        BENCHMARKS[name] = Benchmark(name, page, needs, commands, commands.__doc__)

    return add


@benchmark("speed.md", linux, FFMPEG)
def speed(job):
    """`encode` beside FFmpeg, on one core and two, and on larger rigs"""
    yield job.script("speed.py")


@benchmark("speed.md")
def kernels(job):
    """Each vector kernel beside its scalar twin, at 512, 256 and 128 bits"""
    yield java("Kernel", *job.size([], ["census", "--bits", 128, "--warm-up-ms", 500]))


@benchmark("speed.md")
def warp(job):
    """The circular projection beside the general one"""
    yield java("Warp", *job.size([], [100]))


@benchmark("speed.md", linux, FFMPEG)
def live(job):
    """The demo's dropped instants, latency and memory, and its processor time beside FFmpeg's"""
    for options in job.size([[], ["--no-depth"]], [["--no-depth"]]):
        yield job.script("live.py", *options)


@benchmark("speed.md")
def startup(job):
    """How soon `--help` answers, and the demo shows its first picture"""
    yield job.script("startup.py")


@benchmark("capacity.md", FFMPEG, linux)
def capacity(job):
    """Whether `serve` keeps up with the rigs that `bench` promises"""
    yield job.script("capacity.py")


@benchmark("measurements.md", FFMPEG, *BASELINE, REAL_RIGS)
def leave_one_out(job):
    """A camera drawn from the others, beside OpenCV's stereo and a plain warp"""
    yield job.script("leave_one_out.py")


@benchmark("measurements.md", *BASELINE, shared("data/middlebury-stereo"))
def depth(job):
    """Wrong depth pixels, beside OpenCV's SGBM"""
    yield job.script("depth.py")


@benchmark("measurements.md")
def rectified(job):
    """Rectified views against the stage's exact truth"""
    yield java("Rectified", *(simulated(*job.size([], TINY), "--frames", 1, *depth) / "rig.yaml" for depth in ([], ["--no-depth"])))


@benchmark("measurements.md", FFMPEG)
def coding(job):
    """The stage's bytes beside x264 on each view: all of it, one viewer's, and depth's share"""
    yield java("Coding", job.stage(), "--scene=stage", *job.size([], ["none", "default"]))


@benchmark("measurements.md", FFMPEG, REAL_RIGS)
def coding_real(job):
    """The bytes of the temple's photographs and Pose2Sim's video, beside x264 on each view"""
    yield java("Coding", RIGS / "temple-stills/rig.yaml", f"--cameras={job.size(8, 2)}", "disparity", "default")
    if not job.quick:
        yield java("Coding", RIGS / "pose2sim/rig.yaml", "no-plates", "default")


@benchmark("coding.md")
def key_frames(job):
    """Key-frame selection beside the default coding, on the stage with and without a flash"""
    for flash in [], ["--flash"]:
        yield java("KeyFrame", job.stage(), "--half", f"--frames={job.size(30, 4)}", "estimate", *flash)


@benchmark("coding.md", REAL_RIGS)
def key_frames_real(job):
    """Key-frame selection on the temple and Pose2Sim"""
    for rig, searches in job.size([("temple", []), ("pose2sim", ["full"])], [("pose2sim", [])]):
        yield java("KeyFrame", RIGS / rig / "rig.yaml", "--half", f"--frames={job.size(30, 2)}", "estimate", *searches)


@benchmark("speed.md")
def live_depth(job):
    """A stream's depth: its processor time, and its picture beside a still's"""
    yield java("LiveDepth", simulated(*job.size(["--frames", 240], [*TINY, "--frames", 64]), "--no-depth") / "rig.yaml", "LIVE")


@benchmark("spherical-depth.md", *BASELINE)
def sphere_depth(job):
    """The error and the time of 360° depth, beside OpenCV's SGBM; then of a stream's"""
    yield job.script("sphere_depth.py")
    yield java("SphereDepth", "live", simulated("--scene", "room", *job.size(["--frames", 76], ["--frames", 31, "--size", "256x128"])) / "rig.yaml")


@benchmark("spherical.md", FFMPEG, *OPENCV)
def sphere(job):
    """A 360° room's bytes beside no prediction, and viewpoints in it against the truth"""
    yield job.script("sphere.py")


@benchmark("spherical.md", linux, FFMPEG)
def sphere_live(job):
    """The demo's figures for three 360° cameras"""
    for options in job.size([[], ["--no-depth"]], [[]]):
        yield job.script("live.py", "--scene", job.size("room", "lounge"), *options)


@benchmark("displays.md")
def prefilter(job):
    """Each of a 3D display's pre-filters against traced views, and the live one's time beside the stream's"""
    yield java("Prefilter", job.stage(), *job.size([], ["--pictures=4"]))


@benchmark("displays.md")
def display_bytes(job):
    """A display's bytes, pre-filtered and not"""
    yield [sys.executable, PROJECT / "bench/display_bytes.py", simulated(*job.size(["--frames", 30], [*TINY, "--frames", 1])) / "rig.yaml"]


@benchmark("displays.md", REAL_RIGS)
def display_bytes_real(job):
    """A display's bytes for Ballet, pre-filtered and not"""
    yield [sys.executable, PROJECT / "bench/display_bytes.py", RIGS / "ballet/rig.yaml"]


@benchmark("displays.md", linux)
def display_live(job):
    """The demo's frame rates without a display and with one"""
    yield job.script("display.py")


@benchmark("cues.md")
def cues(job):
    """The stage's outlines as depth cues, and their bytes beside a depth track and two views"""
    stage = simulated("--cameras", 1, "--masks", *job.size([], ["--size", "192x108", "--frames", 6]))
    yield [sys.executable, PROJECT / "bench/outlines.py", stage / "cam0.y4m", stage / "cam0-masks"]
    yield java("Cues", stage / "cam0.y4m", stage / "cam0-masks", 30, "0:1")


@benchmark("cues.md", shared("data/davis-bmx-trees"))
def cues_real(job):
    """The outlines and bytes of depth cues for DAVIS's cyclist"""
    if not job.quick:
        yield [sys.executable, PROJECT / "bench/outlines.py", DAVIS / "frames", DAVIS / "masks"]
    yield java("Cues", DAVIS / "frames", DAVIS / "masks", *job.size([], [4, "0:1"]))


@benchmark("calibrating.md", FFMPEG)
def calibration(job):
    """A rig calibrated from a filmed board, against the true one"""
    cameras, width = job.size((8, 960), (2, 480))
    for degrees in job.size([10, 45], [10]):
        yield java("Calibration", footage_folder() / f"board-{cameras}-{width}-{degrees}", f"--cameras={cameras}", f"--width={width}", f"--degrees={degrees}")


@benchmark("calibrating.md", shared("data/stanford-bunny"))
def alignment(job):
    """`rig align` on the Stanford bunny's scans, against their own poses"""
    for trials in job.size([10, "all"], [1]):
        yield java("Alignment", trials)


@benchmark("recording.md")
def seek(job):
    """Opening and seeking in an hour's recording, beside six minutes'"""
    rig = simulated("--scene", "bare", *job.size(["--cameras", 4, "--size", "256x144", "--frames", 240], ["--cameras", 2, "--size", "96x54", "--frames", 240]))
    yield java("Seek", job.recording(rig / "rig.yaml"), job.scratch, job.size(6, 1))


@benchmark("deployment.md", linux, FFMPEG, NATS, NGINX, nginx_rtmp)
def edge(job):
    """An edge under thousands of viewers, beside nginx's RTMP module"""
    show = job.recording(job.stage(), "--qp", 47, "--effort", "fastest")
    yield java("Edge", show, job.size(15, 2), NGINX_RTMP, *job.size([2000, "2000+", 3000, 4000], [40]))


@benchmark("deployment.md", CHROMIUM, NATS)
def recovery(job):
    """How soon browsers at an edge draw again after NATS, the edge or the origin was killed"""
    yield browser("recovery", *job.size([], ["--browsers", 1, "--outage", 0.1]))


@benchmark("sources.md", linux, FFMPEG)
def many_cameras(job):
    """Sixteen live cameras with estimated depth"""
    footage = simulated(*job.size(["--cameras", 16, "--size", "320x180"], [*TINY, "--frames", 30]), "--no-depth")
    yield java("ManyCameras", footage / "rig.yaml", job.scratch, job.size(40, 5))


@benchmark("sources.md", linux, FFMPEG, RTSP_SERVER)
def soak(job):
    """Half an hour of cameras that are killed, frozen and damaged"""
    yield java("Soak", "--minutes", job.size(30, 0.25))


@benchmark("player.md", CHROMIUM)
def lead_in(job):
    """The browser's time for a lead-in at 1280×720, beside a frame period"""
    yield browser("lead-in", *job.size([], ["--width", 256, "--height", 144, "--rounds", 3]))


@benchmark("player.md", CHROMIUM)
def latency(job):
    """From ingest to the drawing in Chromium, beside the arrival at `probe`"""
    yield browser("latency", *job.size([], ["--seconds", 5]))


@benchmark("player.md", CHROMIUM)
def network(job):
    """The player after a cut in bandwidth, and its round trips to a picture"""
    yield browser("network", *job.size([], ["--seconds", 5]))


@benchmark("player.md", linux, CHROMIUM, FFMPEG)
def endurance(job):
    """Ten minutes of sound against picture, and the page's memory"""
    yield browser("endurance", "--width", 192, "--minutes", job.size(10, 0.25))
