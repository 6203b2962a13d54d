"""Bars of Ringside beside its peers, and curves, as SVG."""
import io

import matplotlib

matplotlib.use("svg")
from matplotlib import pyplot

from .rows import grouped, rounded

OURS, PEER, AIM = "#1f6fb5", "#b4b9c0", "#c2410c"
WIDTH_INCHES = 7.5
matplotlib.rcParams.update(
    {
        "font.size": 9,
        "axes.spines.top": False,
        "axes.spines.right": False,
        "axes.titlelocation": "left",
        "legend.frameon": False,
        "figure.constrained_layout.use": True,
        "svg.fonttype": "none",
        "svg.hashsalt": "ringside",
        "text.parse_math": False,
    }
)


def as_svg(drawing):
    svg = io.BytesIO()
    drawing.savefig(svg, format="svg", metadata={"Date": None})
    pyplot.close(drawing)
    return svg.getvalue()


def bars(title, figures):
    """Of figures that each have a peer. Values of one unit and like size share an axis; others show as ratios."""
    sizes = [abs(figure.peer_value) for figure in figures]
    as_ratios = len(grouped(figures, "unit")) > 1 or max(sizes) > 20 * min(sizes)
    scales = [figure.peer_value if as_ratios else 1 for figure in figures]
    peers = list(grouped(figures, "peer"))
    drawing, axes = pyplot.subplots(figsize=(WIDTH_INCHES, 1.1 + 0.34 * len(figures)))
    places = range(len(figures))
    for offset, key, colour, label in (-0.2, "value", OURS, "Ringside"), (0.2, "peer_value", PEER, peers[0] if len(peers) == 1 else "its peer"):
        lengths = [getattr(figure, key) / scale for figure, scale in zip(figures, scales)]
        drawn = axes.barh([place + offset for place in places], lengths, 0.4, color=colour, label=label)
        axes.bar_label(drawn, map(rounded, lengths), padding=3, fontsize=7)
    aims = [(figure.bound / scale, place) for figure, scale, place in zip(figures, scales, places) if figure.aim]
    if aims:
        axes.plot(*zip(*aims), "|", color=AIM, markersize=18, markeredgewidth=1.5, label="aim")
    axes.set_yticks(places, [figure.name for figure in figures])
    axes.set(xlabel="times the peer" if as_ratios else figures[0].unit, ylim=(len(figures) - 0.4, -0.6))
    axes.margins(x=0.08)
    axes.set_title(title, pad=20)
    axes.legend(loc="lower left", bbox_to_anchor=(0, 1), ncols=3, markerscale=0.5, borderaxespad=0, fontsize=8)
    return as_svg(drawing)


def curves(title, points):
    drawing, axes = pyplot.subplots(figsize=(WIDTH_INCHES, 3.4))
    for (name, series), marker in zip(grouped(points, "series").items(), "osD^v<>ph" * len(points)):
        axes.plot(*zip(*sorted((point.x, point.y) for point in series)), marker=marker, markersize=4, label=name)
    # The levels of a logarithmic measure have no zero; everything else is seen in proportion.
    if not points[0].y_label.startswith("dB") and min(point.y for point in points) >= 0:
        axes.set_ylim(0, 1.1 * max(point.y for point in points) or 1)
    axes.set(title=title, xlabel=points[0].x_label, ylabel=points[0].y_label)
    axes.grid(alpha=0.25)
    axes.legend(loc="upper left", bbox_to_anchor=(1, 1), fontsize=8)
    return as_svg(drawing)
