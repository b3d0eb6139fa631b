"""Shortest paths and cycles in small graphs whose edges carry a payload."""

import heapq
from collections import defaultdict, deque
from collections.abc import Hashable, Iterable, Iterator
from itertools import count
from typing import Generic, TypeVar

Node = TypeVar("Node", bound=Hashable)
Payload = TypeVar("Payload")

FORWARD = 1
BACKWARD = -1
Walk = list[tuple[Payload, int]]
"""The payloads of the edges walked, each with its way: FORWARD from its start to its end, or BACKWARD."""


class Graph(Generic[Node, Payload]):
    """Every edge can be walked both ways, at the same cost."""

    def __init__(self) -> None:
        self._edges: dict[Node, list[tuple[Node, Payload, int, float]]] = defaultdict(list)

    @property
    def nodes(self) -> list[Node]:
        """In order of first appearance."""
        return list(self._edges)

    def add(self, start: Node, end: Node, payload: Payload, cost: float = 1.0) -> None:
        self._edges[start].append((end, payload, FORWARD, cost))
        self._edges[end].append((start, payload, BACKWARD, cost))

    def add_and_close(self, start: Node, end: Node, payload: Payload, cost: float) -> Walk[Payload] | None:
        """Add an edge, and return the cheapest cycle that it closes, if it closes any."""
        earlier_way = self.path([start], end) if end in self._edges else None
        self.add(start, end, payload, cost)
        if earlier_way is None:
            return None
        return [*earlier_way, (payload, BACKWARD)]

    def _cheapest_walks(self, starts: Iterable[Node]) -> Iterator[tuple[Node, float, Walk[Payload]]]:
        """Each node that can be reached, nearest first, with its cost and walk. This is Dijkstra's method."""
        ticket = count()  # of two walks that cost the same, the one found first leaves the heap first
        waiting: list[tuple[float, int, Node, Walk[Payload]]] = [(0.0, next(ticket), start, []) for start in starts]
        reached = set()
        while waiting:
            cost, _ticket, node, walk = heapq.heappop(waiting)
            if node in reached:
                continue
            reached.add(node)
            yield node, cost, walk
            for other, payload, way, edge_cost in self._edges.get(node, ()):
                if other not in reached:
                    heapq.heappush(waiting, (cost + edge_cost, next(ticket), other, [*walk, (payload, way)]))

    def path(self, starts: Iterable[Node], end: Node) -> Walk[Payload] | None:
        """The cheapest walk from any of the starts to the end. Earlier edges win ties."""
        for node, _cost, walk in self._cheapest_walks(starts):
            if node == end:
                return walk
        return None

    def costs_from(self, start: Node) -> dict[Node, float]:
        """The cost of the cheapest walk to each node that is joined to the start."""
        return {node: cost for node, cost, _walk in self._cheapest_walks([start])}

    def breadth_first(self, root: Node) -> Iterator[tuple[Node, Node, Payload, int]]:
        """Reach each node that is joined to the root by the fewest edges. Yields (from, to, payload, way)."""
        reached = {root}
        waiting = deque([root])
        while waiting:
            node = waiting.popleft()
            for other, payload, way, _cost in self._edges.get(node, ()):
                if other not in reached:
                    reached.add(other)
                    waiting.append(other)
                    yield node, other, payload, way
