"""Writes report.html and results.json from the latest result of each benchmark in a folder."""
import dataclasses
import json
import re
from html import escape

from .catalog import BENCHMARKS
from .needs import MATPLOTLIB
from .rows import grouped
from .runner import VERSION, Result

STYLE = """
body { font: 15px/1.45 system-ui, sans-serif; max-width: 62rem; margin: 2rem auto; padding: 0 1rem; color: #1c2128; background: #fff }
h2 { margin: 2.5rem 0 0; border-top: 1px solid #d0d7de; padding-top: 1rem } h3 { font-size: 1rem; margin: 1.4rem 0 .3rem }
table { border-collapse: collapse; width: 100%; font-variant-numeric: tabular-nums }
th, td { text-align: left; padding: .2rem .8rem .2rem 0; border-bottom: 1px solid #e6e9ed; vertical-align: top }
td a { white-space: nowrap } img { max-width: 100%; margin-top: 1rem } pre { overflow: auto; max-height: 30rem; font-size: 12px; background: #f6f8fa; padding: .6rem }
details { margin-top: 1rem } .met { color: #116329 } .missed, .failed { color: #b3261e; font-weight: 600 } .skipped { color: #7d4e00 }
.note { background: #fff4d6; padding: .5rem .8rem }
"""
QUICK = "A quick run on tiny footage: it shows that the benchmark works. These are not the documented figures, and no aim is judged."
VERDICTS = ("met", "missed", "failed", "skipped")


def table(heads, lines):
    """The cells are HTML."""

    def cell(text):
        return f'<td class="{text}">{text}</td>' if text in VERDICTS else f"<td>{text}</td>"

    head = "<tr>" + "".join(f"<th>{text}</th>" for text in heads) + "</tr>" if heads else ""
    return "<table>" + head + "".join("<tr>" + "".join(map(cell, line)) + "</tr>" for line in lines) + "</table>"


def shown(result):
    """A quick run's figures lose their aims."""
    return [dataclasses.replace(figure, aim="") if result.quick else figure for figure in result.figures]


def summary(result):
    return re.sub("`(.*?)`", r"<code>\1</code>", escape(BENCHMARKS[result.name].summary))


def tally(result):
    verdicts = [figure.met for figure in shown(result) if figure.aim]
    return f"{sum(verdicts)} of {len(verdicts)}" if verdicts else ""


def picture(kind, title, rows, result, folder):
    if MATPLOTLIB() or not rows:
        return ""
    from . import plots

    path = folder / result.name / f"{kind}-{re.sub(r'[^a-z0-9]+', '-', title.lower()).strip('-')}.svg"
    if not path.exists():
        path.write_bytes(getattr(plots, kind)(title + (" (quick run)" if result.quick else ""), rows))
    return f'<img src="{path.relative_to(folder)}" alt="{escape(title)}">'


def section(result, folder):
    benchmark = BENCHMARKS[result.name]
    yield f'<h2 id="{result.name}">{result.name}</h2>'
    yield f"<p>{summary(result)}. Its page is docs/{benchmark.page}. Run at {result.started}.</p>"
    if result.reason:
        yield f'<p class="{result.status}">{result.status.capitalize()}: {escape(result.reason)}</p>'
    if result.quick and result.status != "skipped":
        yield f'<p class="note">{QUICK}</p>'
    for title, figures in grouped(shown(result), "table").items():
        yield f"<h3>{escape(title)}</h3>"
        columns = zip(["", "Ringside", "Peer", "Compared", "Aim", ""], *(figure.cells() for figure in figures))
        heads, *lines = zip(*(column for column in columns if any(column[1:])))
        yield table(heads, [map(escape, line) for line in lines])
        yield picture("bars", title, [figure for figure in figures if figure.peer_value], result, folder)
    for title, points in grouped(result.points, "plot").items():
        yield picture("curves", title, points, result, folder)
    if log := (folder / result.name / "log.txt").read_text(errors="replace"):
        yield f"<details><summary>Log</summary><pre>{escape(log)}</pre></details>"


def page(results, folder):
    yield f'<!doctype html><html lang="en"><meta charset="utf-8"><meta name="viewport" content="width=device-width"><title>Ringside benchmarks</title><style>{STYLE}</style>'
    yield '<h1>Ringside benchmarks</h1><p>The same numbers are in <a href="results.json">results.json</a>.</p>'
    if any(result.quick for result in results):
        yield '<p class="note">Runs marked as quick do not give the documented figures.</p>'
    if absent := MATPLOTLIB():
        yield f'<p class="note">There are no plots: {absent}.</p>'
    facts = {key: dict.fromkeys(str(result.machine[key]) for result in results) for key in results[0].machine}
    yield table([], [(key, escape("; ".join(values))) for key, values in facts.items()])
    yield "<h3>Benchmarks</h3>"
    yield table(
        ["Name", "Measures", "Status", "Aims met", "Seconds"],
        [
            (
                f'<a href="#{result.name}">{result.name}</a>',
                summary(result),
                "quick" if result.quick and result.status == "measured" else result.status,
                tally(result),
                f"{result.seconds:.0f}",
            )
            for result in results
        ],
    )
    for result in results:
        yield from section(result, folder)


def write(folder):
    results = [result for name in BENCHMARKS if (result := Result.load(folder / name))]
    numbers = [
        {**dataclasses.asdict(result), "figures": [{**dataclasses.asdict(each), "ratio": each.ratio, "met": each.met} for each in shown(result)]}
        for result in results
    ]
    (folder / "results.json").write_text(json.dumps({"version": VERSION, "benchmarks": numbers}, indent=1) + "\n")
    (folder / "report.html").write_text("\n".join(page(results, folder)) + "\n")
    return folder / "report.html"
