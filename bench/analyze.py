"""Times `armim analyze --no-count` beside a plain loop over MiniSat, on a feature model of 18,616 features.

The loop makes one call for each candidate that no earlier solution has ruled out. In its favour, it starts from
clauses that were prepared beforehand.
"""

import json
import re
import subprocess
import sys
from itertools import combinations, count
from pathlib import Path

from common import armim, cache_dir, compare, reference_dir, verdict

Clause = list[int]
# From the loosest to the tightest.
OPERATORS = ("<=>", "=>", "|", "&")
TOKEN = re.compile(r'"[^"]*"|<=>|=>|[|&!()]|\w+')


def main() -> int:
    model = reference_dir() / "uvl" / "automotive02-v4.uvl"
    prepared = cache_dir() / "automotive02.json"
    prepared.write_text(json.dumps(Encoder().encode(model.read_text())))
    ours = [armim(), "analyze", "--no-count", "--json", model]
    peer = [sys.executable, __file__, prepared]

    found = json.loads(subprocess.check_output(ours))["classes"][0]
    if [len(found["dead"]), len(found["core"])] != json.loads(subprocess.check_output(peer)):
        sys.exit("The two disagree")
    ours_cost, peer_cost = compare({"armim analyze": ours, "MiniSat loop": peer}, runs=3).values()
    return 0 if verdict("Time, MiniSat loop over armim", peer_cost.seconds / ours_cost.seconds, at_least=5) else 1


def minisat_loop(prepared: Path) -> None:
    """Prints the numbers of dead and of core features."""
    from pysat.solvers import Minisat22

    features, clauses = json.loads(prepared.read_text())
    solver = Minisat22(bootstrap_with=clauses)
    solver.solve()
    candidates, fixed = set(solver.get_model()[:features]), []
    while candidates:
        literal = candidates.pop()
        if solver.solve(assumptions=[-literal]):
            candidates.intersection_update(solver.get_model())
        else:
            fixed.append(literal)
    print(json.dumps([sum(literal < 0 for literal in fixed), sum(literal > 0 for literal in fixed)]))


class Encoder:
    """Turns the plain Boolean UVL of this model into clauses."""

    def __init__(self) -> None:
        self.numbers: dict[str, int] = {}
        self.clauses: list[Clause] = [[1]]
        self.fresh = count(1)

    def encode(self, text: str) -> tuple[int, list[Clause]]:
        tree, constraints = re.split(r"^constraints\s*$", re.split(r"^features\s*$", text, flags=re.M)[1], flags=re.M)
        self.feature([line for line in reversed(tree.splitlines()) if line.strip()])
        for line in filter(str.strip, constraints.splitlines()):
            self.clauses.append([self.expression(TOKEN.findall(line)[::-1])])
        return len(self.numbers), self.clauses

    def feature(self, lines: list[str]) -> int:
        line = lines.pop()
        parent = self.numbers[TOKEN.findall(line)[0].strip('"')] = next(self.fresh)
        while lines and indent(lines[-1]) > indent(line):
            group, children = lines.pop(), []
            while lines and indent(lines[-1]) > indent(group):
                children.append(self.feature(lines))
            self.clauses += [[-child, parent] for child in children]
            if group.strip() == "mandatory":
                self.clauses += [[-parent, child] for child in children]
            if group.strip() in ("or", "alternative"):
                self.clauses.append([-parent, *children])
            if group.strip() == "alternative":
                self.clauses += [[-a, -b] for a, b in combinations(children, 2)]
        return parent

    def expression(self, tokens: list[str], level: int = 0) -> int:
        if level == len(OPERATORS):
            return self.operand(tokens)
        left = self.expression(tokens, level + 1)
        while tokens and tokens[-1] == OPERATORS[level]:
            left = self.gate(tokens.pop(), left, self.expression(tokens, level + 1))
        return left

    def operand(self, tokens: list[str]) -> int:
        token = tokens.pop()
        if token == "!":
            return -self.operand(tokens)
        if token != "(":
            return self.numbers[token.strip('"')]
        inner = self.expression(tokens)
        tokens.pop()
        return inner

    def gate(self, operator: str, a: int, b: int) -> int:
        if operator == "<=>":
            return self.gate("&", self.gate("=>", a, b), self.gate("=>", b, a))
        if operator == "=>":
            return self.gate("|", -a, b)
        if operator == "&":
            return -self.gate("|", -a, -b)
        either = next(self.fresh)
        self.clauses += [[-either, a, b], [either, -a], [either, -b]]
        return either


def indent(line: str) -> int:
    return len(line) - len(line.lstrip())


if __name__ == "__main__":
    sys.exit(minisat_loop(Path(sys.argv[1])) if sys.argv[1:] else main())
