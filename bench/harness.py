"""What the benchmark scripts share: the commands, the footage, and printing figures for `bin/bench`.

RINGSIDE names the command to measure, RINGSIDE_BENCH the one that runs a Java benchmark class, and RINGSIDE_FOOTAGE the
folder that keeps simulated footage.
"""
import argparse
import hashlib
import json
import os
import re
import shlex
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

PROJECT = Path(__file__).absolute().parent.parent
SHARED = PROJECT.parent / "shared"
RINGSIDE = shlex.split(os.environ.get("RINGSIDE", "")) or [str(PROJECT / "bin/ringside")]
JAVA_BENCH = shlex.split(os.environ.get("RINGSIDE_BENCH", "")) or [str(PROJECT / "bin/bench")]
TINY = ["--cameras", 3, "--size", "192x108"]


def parser_for(description):
    return argparse.ArgumentParser(description=description, formatter_class=argparse.RawDescriptionHelpFormatter)


def run(*command):
    """What the command prints. Its failure ends the benchmark."""
    done = subprocess.run([str(word) for word in command], stdin=subprocess.DEVNULL, capture_output=True, text=True)
    if done.returncode:
        sys.exit(f"{shlex.join(done.args)} failed:\n{done.stderr}")
    return done.stdout


def ringside(*arguments):
    return run(*RINGSIDE, *arguments)


def coded_bytes(rig, *options):
    """What `ringside encode` makes of the rig: `all` its bytes, and those of its `colour` tracks."""
    with tempfile.TemporaryDirectory() as scratch:
        said = json.loads(ringside("encode", rig, "-o", f"{scratch}/recording", "--json", *options))
    return {"all": said["bytes"], "colour": sum(track["bytes"] for track in said["tracks"] if track["kind"] == "colour")}


def footage_folder():
    """Holds footage until the simulator's sources change."""
    sources = sorted((PROJECT / "server/src/main/java/org/ringside/server/simulate").rglob("*.java"))
    digest = hashlib.sha256(b"".join(source.read_bytes() for source in sources)).hexdigest()[:12]
    folder = Path(os.environ.get("RINGSIDE_FOOTAGE", PROJECT / "target/bench/footage")).absolute() / f"simulator-{digest}"
    for stale in set(folder.parent.glob("simulator-" + "[0-9a-f]" * len(digest))) - {folder}:
        shutil.rmtree(stale)
    folder.mkdir(parents=True, exist_ok=True)
    return folder


def simulated(*options):
    """The folder that `ringside simulate` writes with these options. Others share it, so leave its files as they are."""
    folder = footage_folder() / (re.sub(r"\W+", "-", " ".join(map(str, options))).strip("-") or "stage")
    if not (folder / "rig.yaml").exists():
        ringside("simulate", *options, "-o", folder)
    return folder


def figure(table, name, value, unit, peer=None, aim=""):
    """`peer` is a name and a value in the same unit. suite/rows.py describes the line, and the forms of an aim."""
    beside = f"{peer[0]}: {peer[1]:.7g}" if peer else ""
    print(f"figure: {table} | {name} | {value:.7g} {unit} | {beside} | {aim}", flush=True)


def point(plot, series, x, y):
    """`x` and `y` are each a number and the label of its axis."""
    print(f"point: {plot} | {series} | {x[0]:.7g} {x[1]} | {y[0]:.7g} {y[1]}", flush=True)
