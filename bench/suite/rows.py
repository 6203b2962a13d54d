"""The two kinds of line in which every benchmark prints its numbers. All else that it prints is its log.

    figure: TABLE | NAME | 12.3 ms | PEER: 10.1 | AIM
    point: PLOT | SERIES | 8 views | 1.2 ns a pixel

The peer and the aim may be empty or left off. An aim bounds the value (`<= 33`), its ratio to the peer (`>= 3x`) or its
difference from the peer (`>= peer+1.5`), with <, <=, >= or >. A point has x and y, each with the label of its axis.
"""
import math
import operator
import re
from dataclasses import dataclass

COMPARISONS = {"<": operator.lt, "<=": operator.le, ">=": operator.ge, ">": operator.gt}
AIM = re.compile(r"(?P<sign>[<>]=?) *(?P<difference>peer)?(?P<bound>[-+]?\d+(\.\d+)?)(?P<ratio>x)?")


@dataclass(frozen=True)
class Figure:
    table: str
    name: str
    value: float
    unit: str
    peer: str = ""
    peer_value: float | None = None
    aim: str = ""

    @property
    def ratio(self):
        return self.value / self.peer_value if self.peer_value else None

    @property
    def bound(self):
        """The value at which the aim is just met."""
        aim = AIM.fullmatch(self.aim)
        bound = float(aim["bound"])
        return bound * self.peer_value if aim["ratio"] else bound + self.peer_value if aim["difference"] else bound

    @property
    def met(self):
        return COMPARISONS[AIM.fullmatch(self.aim)["sign"]](self.value, self.bound) if self.aim else None

    def cells(self):
        """The name, the value, the peer, the two compared, the aim and the verdict, as people read them."""
        peer = f"{self.peer}: {rounded(self.peer_value)}" if self.peer else ""
        if self.peer and self.unit == "dB":
            compared = f"{self.value - self.peer_value:+.2f} dB"
        else:
            compared = "" if self.ratio is None else f"{self.ratio:.2f}×"
        aim = self.aim.replace("<=", "≤").replace(">=", "≥").replace("x", "×")
        verdict = {None: "", True: "met", False: "missed"}[self.met]
        return self.name, f"{rounded(self.value)} {self.unit}".strip(), peer, compared, aim, verdict


@dataclass(frozen=True)
class Point:
    plot: str
    series: str
    x: float
    x_label: str
    y: float
    y_label: str


def rounded(value):
    return f"{value:,.0f}" if abs(value) >= 1000 else f"{value:.4g}" if abs(value) >= 100 else f"{value:.3g}"


def quantity(text):
    number, _, unit = text.partition(" ")
    if not math.isfinite(float(number)):
        raise ValueError(f"{number} is not a measurement")
    return float(number), unit


def parse(line):
    """A Figure, a Point, or None for a line of the log. Raises ValueError for a line that is only nearly one of them."""
    kind, _, rest = line.partition(": ")
    cells = [cell.strip() for cell in rest.split("|")]
    if kind == "point":
        plot, series, x, y = cells
        return Point(plot, series, *quantity(x), *quantity(y))
    if kind != "figure":
        return None
    table, name, value, beside, aim = cells + [""] * (5 - len(cells))
    peer, _, peer_value = beside.rpartition(": ")
    form = AIM.fullmatch(aim)
    if aim and not (form and (peer or not (form["ratio"] or form["difference"]))):
        raise ValueError(f"'{aim}' is not an aim for this figure")
    return Figure(table, name, *quantity(value), peer, quantity(peer_value)[0] if beside else None, aim)


def grouped(rows, key):
    """The rows by one of their attributes, in the order of first appearance."""
    groups = {}
    for row in rows:
        groups.setdefault(getattr(row, key), []).append(row)
    return groups
