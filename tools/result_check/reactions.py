"""What a stress field asks of the supports."""
from collections import defaultdict
from typing import Dict, List, Set, Tuple

from .files import Record
from .geometry import Vector, centroid_of, lines_of, require, total
from .mounts import Mount, Mounts

# Over the load. The field itself is in balance to a fiftieth of this.
LARGEST_ERROR = 1e-6

# A support or a body, with its number.
Holder = Tuple[str, int]


class Reactions:
    """Supports that hold the same line, point or body share a reaction in any way, so only their sum is known."""

    def __init__(self, mounts: Mounts) -> None:
        self.model = mounts.model
        self.groups: List[Set[Holder]] = [{("support", s)} for s in range(len(self.model.supports))]
        self.forces: Dict[Holder, Vector] = defaultdict(Vector)
        # About the origin.
        self.moments: Dict[Holder, Vector] = defaultdict(Vector)
        for support, body in mounts.body_of_support.items():
            self.join({("support", support), ("body", body)})

    def join(self, holders: Set[Holder]) -> None:
        touched = [group for group in self.groups if group & holders]
        self.groups = [group for group in self.groups if not group & holders] + [holders.union(*touched)]

    def add(self, mount: Mount, point: Vector, force: Vector, moment: Vector = Vector()) -> None:
        """What acts on a mount."""
        holders = ({("support", s) for s in mount.supports}
                   | {("body", body) for body in (mount.plate, mount.diaphragm) if body is not None})
        if holders:
            self.join(holders)
            self.forces[min(holders)] = self.forces[min(holders)].plus(force)
            self.moments[min(holders)] = self.moments[min(holders)].plus(point.cross(force).plus(moment))

    def check(self, summary: Record, load: float) -> List[str]:
        """Returns what it cannot check."""
        names = {support["name"] for support in self.model.supports}
        require(set(summary["reactions"]) == set(summary["reaction_moments"]) == names,
                "the summary has reactions of other supports than the model")
        unchecked = []
        for group in self.groups:
            supports = [self.model.supports[number] for kind, number in sorted(group) if kind == "support"]
            force, moment = (total(sums[holder] for holder in group) for sums in (self.forces, self.moments))
            for support in supports:
                own, turning = Vector(*summary["reactions"][support["name"]]), summary["reaction_moments"][support["name"]]
                force = force.plus(own)
                moment = moment.plus(centroid_of(lines_of(support["line"])).cross(own))
                moment = moment.plus(Vector(*turning) if isinstance(turning, list) else Vector(0, 0, turning))
            words = " and ".join(f"'Support {support['name']}'" for support in supports)
            about_model = moment.minus(self.model.panels[0].origin.cross(force))
            require(not supports or force.norm() + about_model.norm() / self.model.size <= LARGEST_ERROR * load,
                    f"the summary's reaction of {words} is not that of the stress field")
            if len(supports) > 1:
                unchecked.append(f"how {words} share their reaction; its sum is right")
        return unchecked
