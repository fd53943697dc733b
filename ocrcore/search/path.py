"""The best path through a row, and the probability of every step that rivals it.

A beam search from border to border. Paths meet again in one node when they have the same recent
labels and the same state of the guide, so what is searched is a graph, and a pass back through it
gives each step its probability.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import reduce
from math import exp, inf, log, log1p
from operator import attrgetter
from typing import Any, NamedTuple

from ..classify.language import EDGE, Language
from ..segment.lattice import MOST_SLICES
from .arcs import Arc, Arcs
from .guides import Guide

_MOST_NODES = 20  # that are followed on from one border
_UNMATCHED = 3.0  # the cost of a bracket without its partner, as a curved 1 would be
_WORST_SPACE = 3.0  # the most that it costs to overrule a gap, or the lack of one, for a guide


class Step(NamedTuple):
    """An arc that a path takes, and whether a space comes before it."""

    candidate: int
    column: int
    after_space: bool
    regret: float


class Path(NamedTuple):
    """The best steps, left to right; and the probability of each (candidate, column)."""

    steps: list[Step]
    chances: dict[tuple[int, int], float]
    is_guided: bool

    @property
    def regret(self) -> float:
        return sum(step.regret for step in self.steps)

    @property
    def doubt(self) -> float:
        """The sum of minus the log probability of each step: 0 if the path has no rival."""
        return -sum(log(self.chances[step.candidate, step.column] + 1e-9) for step in self.steps)


@dataclass(slots=True, eq=False)
class _Node:
    """`before` and `after` are the log of the summed odds of all ways to it, and on from it."""

    history: tuple[int, ...]
    state: Any
    open_brackets: int
    before: float = -inf
    after: float = -inf
    best: float = -inf
    arrival: _Edge | None = None


_Key = tuple[tuple[int, ...], Any, int]
"""What tells the nodes of one border apart: their first three fields."""


class _Edge(NamedTuple):
    source: _Node
    target: _Node
    score: float
    arc: Arc
    after_space: bool


@dataclass(frozen=True)
class Search:
    """How to search. The `beam` is how far a path may fall behind the best, in log odds."""

    labels: Sequence[str]
    beam: float
    language: Language
    guide: Guide | None = None

    def run(self, arcs: Arcs) -> Path | None:
        """None if nothing that the guide expects lies within the beam."""
        first = _Node((), self.guide.start if self.guide else 0, 0, before=0.0, best=0.0)
        nodes: list[dict[Any, _Node]] = [{(): first}, *({} for _ in arcs)]
        leads = [0.0] + [-inf] * len(arcs)
        edges: list[_Edge] = []
        for border, leaving in enumerate(arcs):
            if not nodes[border]:
                continue
            least = max(leads[border : border + MOST_SLICES + 1]) - self.beam
            ranked = sorted(nodes[border].values(), key=attrgetter("before"), reverse=True)
            for node in ranked[:_MOST_NODES]:
                for arc, spaced, score, key in self._moves(node, leaving, node.before - least):
                    stop = border + arc.length
                    target = nodes[stop].get(key) or nodes[stop].setdefault(key, _Node(*key))
                    edges.append(_Edge(node, target, score, arc, spaced))
                    odds = node.before + score
                    target.before = _log_add(target.before, odds)
                    if odds > target.best:
                        target.best, target.arrival = odds, edges[-1]
                        leads[stop] = max(leads[stop], odds)
        ends = [n for n in nodes[-1].values() if not self.guide or self.guide.accepts(n.state)]
        return self._trace_back(ends, edges) if ends else None

    def _moves(
        self, node: _Node, arcs: list[Arc], slack: float
    ) -> Iterator[tuple[Arc, bool, float, _Key]]:
        """Each arc from a node: whether a space comes first, its score, and where it leads."""
        guide = self.guide
        next_odds = self._next_odds(node.history)
        for arc in arcs:
            if arc.regret > slack:
                break
            if arc.column == len(self.labels):
                yield arc, False, -arc.regret, (node.history, node.state, node.open_brackets)
                continue
            label = self.labels[arc.column]
            open_brackets = node.open_brackets + (label == "(") - (label == ")")
            own = -arc.regret - _UNMATCHED * (open_brackets < 0)
            likely = bool(node.history) and arc.space_odds > 0
            for spaced in (likely, not likely) if guide and node.history else (likely,):
                state = guide.step(node.state, " " * spaced + label) if guide else 0
                if state is None:
                    continue
                score = own - (spaced != likely) * min(abs(arc.space_odds), _WORST_SPACE)
                if next_odds and spaced:
                    score += next_odds[EDGE] + self._next_odds(())[arc.column]
                elif next_odds:
                    score += next_odds[arc.column]
                history = self.language.remembered(() if spaced else node.history, arc.column)
                yield arc, spaced, score, (history, state, max(open_brackets, 0))

    def _next_odds(self, history: tuple[int, ...]) -> list[float]:
        return self.language.after(history) if self.language.ngrams else []

    def _trace_back(self, ends: list[_Node], edges: list[_Edge]) -> Path:
        for node in ends:
            node.after = self._next_odds(node.history)[EDGE] if self.language.ngrams else 0.0
            node.after -= _UNMATCHED * node.open_brackets
        total = reduce(_log_add, [node.before + node.after for node in ends])
        chances: dict[tuple[int, int], float] = {}
        for source, target, score, arc, _ in reversed(edges):
            if target.after > -inf:
                source.after = _log_add(source.after, score + target.after)
                chance = exp(source.before + score + target.after - total)
                key = arc.candidate, arc.column
                chances[key] = chances.get(key, 0.0) + chance

        steps, edge = [], max(ends, key=lambda node: node.before + node.after).arrival
        while edge:
            steps.append(
                Step(edge.arc.candidate, edge.arc.column, edge.after_space, edge.arc.regret)
            )
            edge = edge.source.arrival
        return Path(steps[::-1], chances, self.guide is not None)


def _log_add(a: float, b: float) -> float:
    return a + log1p(exp(b - a)) if a > b else b + log1p(exp(a - b))
