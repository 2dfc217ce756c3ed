"""What a program gave that its server never sees, so that answers can be in its own terms."""

import dataclasses
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction

from negpath._naming import Naming, Node
from negpath._numbers import Number, to_exact

# An edge's id, or the (tail, head) of an edge that has no parallel one.
EdgeKey = int | tuple[Node, Node]


@dataclass(frozen=True)
class Edit:
    own: Number
    sent: Number


@dataclass(frozen=True)
class Originals:
    """The nodes of a graph, and its weights if the package rounded any.

    Other revisions and other programs may give an edge another weight. So a weight here counts only
    if the server's could have been rounded from it.
    """

    naming: Naming = field(default_factory=Naming)
    # By edge id. Each was sent as a number less than 10^-places from it.
    weights: Sequence[Number] = ()
    places: int = 0
    edits: Mapping[EdgeKey, Edit] = field(default_factory=dict)

    @property
    def rounded(self) -> bool:
        return bool(self.weights or self.edits)

    def edited(self, edits: Mapping[EdgeKey, Edit]) -> "Originals":
        if not self.rounded and all(edit.own == edit.sent for edit in edits.values()):
            return self
        return dataclasses.replace(self, edits={**self.edits, **edits})

    def weight(self, edge: int, ends: Sequence[EdgeKey], sent: Number) -> Number:
        """The program's own weight for an edge to which the server gives the weight `sent`."""
        for key in (edge, *ends):
            if (edit := self.edits.get(key)) and to_exact(edit.sent) == sent:
                return to_exact(edit.own)
        if edge < len(self.weights):
            own, step = to_exact(self.weights[edge]), Fraction(1, 10**self.places)
            if Fraction(sent) - step < own < Fraction(sent) + step:
                return own
        return sent
