#!/usr/bin/env python3
"""Compares EXPRESS-G layout with Graphviz `dot` on the same graphs: crossings, and whole-process time.

`dot` gets each page's boxes at their sizes, and its lines with their labels. Its time is for layout and SVG;
ours also covers compiling the schema and paging. A crossing is a point where two lines of a page intersect.
Lines that branch from one trunk are crossed once there, as a reader sees it. In favour of `dot`, crossings
between its edges are left out where they share a box; ours all count.
"""

import json
import subprocess
import sys
from collections.abc import Iterator
from itertools import combinations, pairwise
from pathlib import Path
from typing import Any, NamedTuple

from common import cache_dir, compare, program, reference_dir, verdict

Point = tuple[float, float]
Page = dict[str, Any]


class Line(NamedTuple):
    """A polyline. Lines that have a tie in common do not count as crossing."""

    points: list[Point]
    ties: set[object]


ROOT = Path(__file__).resolve().parent.parent
MODULES = [f"{number}-{level}" for number in (1103, 1111, 1250, 1251, 1263) for level in ("arm", "mim")]
LONG_FORMS = ["ap203", "ap239-arm", "ap242"]


def main() -> None:
    example, dot = build_example(), program("dot")
    inputs = {name: name for name in MODULES}
    inputs |= {name: str(reference_dir() / "schemas" / "long" / f"{name}.exp") for name in LONG_FORMS}
    met = True
    for name, source in inputs.items():
        pages = json.loads(subprocess.check_output([example, source]))["pages"]
        graphs = cache_dir() / f"{name}.dot"
        graphs.write_text("".join(map(to_dot, pages)), encoding="utf-8")
        ours = [crossings([Line(line["points"], {tuple(line["points"][0])}) for line in page["lines"]]) for page in pages]
        theirs = [crossings(lines) for lines in dot_lines(dot, graphs)]
        worse = sum(own > other for own, other in zip(ours, theirs, strict=True))
        print(f"\n{name}: {len(pages)} pages; crossings: armim {sum(ours)}, dot {sum(theirs)}; more on {worse} pages")
        costs = compare({"armim": [example, source, cache_dir() / "pages.svg"], "dot": [dot, "-Tsvg", graphs]})
        met &= verdict("CPU time, armim / dot", costs["armim"].cpu_seconds / costs["dot"].cpu_seconds, at_most=1)
        met &= sum(ours) <= sum(theirs)
    sys.exit(0 if met else "A target was missed")


def build_example() -> str:
    command = ["cargo", "build", "--release", "-p", "armim-diagram", "--example", "pages", "--message-format=json"]
    messages = map(json.loads, subprocess.check_output([*command, "--quiet"], cwd=ROOT).splitlines())
    return next(str(message["executable"]) for message in messages if message.get("executable"))


def to_dot(page: Page) -> str:
    def quoted(text: str) -> str:
        return json.dumps(text, ensure_ascii=False)

    rows = ["digraph {", 'node [shape=point]; edge [fontname="Arial" fontsize=11 arrowhead=none]']
    for box in page["boxes"]:
        size = f"width={box['width'] / 72} height={box['height'] / 72}"
        rows.append(f'{quoted(box["key"])} [shape=box fixedsize=true label="" {size}]')
    for line in page["lines"]:
        label = "\n".join(label["text"] for label in line["labels"])
        rows.append(f"{quoted(line['from'])} -> {quoted(line['to'])}" + (f" [label={quoted(label)}]" if label else ""))
    return "\n".join([*rows, "}\n"])


def dot_lines(dot: str, graphs: Path) -> Iterator[list[Line]]:
    """The edges that `dot` draws for each graph, as polylines."""
    text = subprocess.check_output([dot, "-Tjson0", graphs], encoding="utf-8").strip()
    while text:
        graph, end = json.JSONDecoder().raw_decode(text)
        text = text[end:].lstrip()
        yield [Line(flatten(edge["pos"]), {edge["tail"], edge["head"]}) for edge in graph.get("edges", [])]


def flatten(spline: str) -> list[Point]:
    controls = [complex(*map(float, pair.split(","))) for pair in spline.split() if pair[0] not in "es"]
    points = [controls[0]]
    for start in range(0, len(controls) - 3, 3):
        a, b, c, d = controls[start : start + 4]
        for t in (step / 8 for step in range(1, 9)):
            points.append((1 - t) ** 3 * a + 3 * (1 - t) ** 2 * t * b + 3 * (1 - t) * t**2 * c + t**3 * d)
    return [(point.real, point.imag) for point in points]


def crossings(lines: list[Line]) -> int:
    found = set()
    for (first, first_box), (second, second_box) in combinations([(line, bounds(line.points)) for line in lines], 2):
        if first.ties.isdisjoint(second.ties) and overlap(first_box, second_box):
            found |= {intersection(*p, *q) for p in pairwise(first.points) for q in pairwise(second.points)}
    return len(found - {None})


def bounds(line: list[Point]) -> tuple[Point, Point]:
    xs, ys = zip(*line, strict=True)
    return (min(xs), max(xs)), (min(ys), max(ys))


def overlap(a: tuple[Point, Point], b: tuple[Point, Point]) -> bool:
    return all(own[0] <= other[1] and other[0] <= own[1] for own, other in zip(a, b, strict=True))


def intersection(a: Point, b: Point, c: Point, d: Point) -> Point | None:
    """Where two segments pass through each other."""

    def side(p: Point, q: Point, r: Point) -> float:
        return (q[0] - p[0]) * (r[1] - p[1]) - (q[1] - p[1]) * (r[0] - p[0])

    start, end = side(c, d, a), side(c, d, b)
    if start * end >= 0 or side(a, b, c) * side(a, b, d) >= 0:
        return None
    share = start / (start - end)
    return round(a[0] + share * (b[0] - a[0]), 1), round(a[1] + share * (b[1] - a[1]), 1)


if __name__ == "__main__":
    main()
