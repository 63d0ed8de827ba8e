"""What every set can do."""

from abc import abstractmethod
from collections.abc import Callable
from functools import cached_property
from typing import Any, ClassVar

import numpy as np
from numpy.typing import ArrayLike, NDArray
from pydantic import Field

from feasviz.declared import Declared, Pair
from feasviz.errors import SceneError
from feasviz.plugins.kinds import Kinds
from feasviz.sets.columns import ROUNDING, Mask, PointMap, Points, Values, as_columns, norm, unit

KINDS: Kinds["Set"] = Kinds("set", "type")
"""Every class of set, by each word that a file may use for it."""

LABEL_FIELDS = ("label", "label_at")
"""Those of a set's fields that no run depends on."""


class Set(Declared):
    """A closed set {g ≤ 0}.

    `project` takes points as rows, like the rest of the public interface. The other methods serve
    the solver and take columns, shape (n, batch). None changes its input; `nearest` may return it.

    The defaults describe a convex body, as most built-in sets are. One's own set derives from
    `CustomSet`, which assumes nothing: there a property that is None is unknown.
    """

    type: str
    label: str | None = Field(None, description="The name shown in the app and in exports.")
    label_at: Pair | None = Field(
        None, description="The middle of the label; by default a free place near the edge."
    )

    title: ClassVar[str]
    definition: ClassVar[str]
    """The set, in LaTeX."""
    level_formula: ClassVar[str] = r"\operatorname{dist}(x, C)"
    """Its g, in LaTeX."""
    aliases: ClassVar[tuple[str, ...]] = ()
    planar_only: ClassVar[bool] = False

    @classmethod
    def __pydantic_init_subclass__(cls, **kwargs: Any) -> None:
        KINDS.register(cls, *cls.aliases)

    def project(self, points: ArrayLike) -> NDArray[np.float64]:
        """A nearest point of the set to each point; shape (..., n) in and out."""
        return on_rows(self.nearest, points, self.dimension)

    @abstractmethod
    def nearest(self, x: Points) -> Points:
        """The projection P x."""

    def nearest_to_one(self) -> PointMap:
        """`nearest` on a pair of floats. Only the sets in few_points.py have and need it."""
        raise NotImplementedError

    def distance(self, x: Points) -> Values:
        return norm(x - self.nearest(x))

    def within(self, x: Points, reach: Values) -> Mask:
        """Whether the distance is at most `reach`. Worth overriding where projecting is slow."""
        return self.distance(x) <= reach

    def _settle(self, x: Points, reach: Values, near: Mask, maybe_near: Mask) -> Mask:
        """`within` from two cheap bounds: only the points between them are projected."""
        unsure = np.flatnonzero(maybe_near & ~near)
        if len(unsure):
            near[unsure] = self.distance(x.take(unsure, axis=1)) <= reach[unsure]
        return near

    def level(self, x: Points) -> Values:
        """g(x)."""
        return self.linearize(x)[0]

    def linearize(self, x: Points) -> tuple[Values, Points]:
        """g(x) and a subgradient there."""
        away = x - self.nearest(x)
        length = norm(away)
        # Within rounding of the set the direction is noise, and 0 is a subgradient.
        return length, unit(away) * (length > ROUNDING * self.magnitude)

    def gradient_bound(self, x: Points, radius: Values) -> Values:
        """A bound on the subgradient's length over the ball of `radius` about each point."""
        return np.ones_like(radius)

    @property
    @abstractmethod
    def anchors(self) -> Points:
        """The defining points. A bounded set lies in the box around them."""

    @property
    def dimension(self) -> int:
        return len(self.anchors)

    @cached_property
    def magnitude(self) -> float:
        """The size of the numbers that a projection works with, which sets its rounding error."""
        return float(np.abs(self.anchors).max())

    def farthest(self, x: Points) -> Values:
        """The radius of a ball about each point that holds this bounded set."""
        return far_corner(self.anchors, x)

    @property
    def inner_sets(self) -> tuple["Set", ...]:
        """The parts of a union, nested ones flattened; any other set is a union of one."""
        return (self,)

    @property
    def bounded(self) -> bool:
        """True only where that is certain."""
        return True

    @property
    def convex(self) -> bool | None:
        return True

    @property
    def affine(self) -> bool | None:
        return False

    @property
    def solid(self) -> bool | None:
        """Whether g is negative somewhere, as a method with a margin needs."""
        return True

    @property
    def convex_level(self) -> bool | None:
        """Whether g itself is convex."""
        return self.convex

    @property
    def cuts_separate(self) -> bool | None:
        """Whether the cut at every outside point keeps the whole set: g is zero-convex."""
        return self.convex_level

    def leaves_open(self, quality: str) -> bool:
        """Whether it is unknown if this set, or one of its parts, is "convex", "affine", …"""
        return any(getattr(part, quality) is None for part in self.inner_sets)


def on_rows(
    work: Callable[[Points], Points], points: ArrayLike, dimension: int
) -> NDArray[np.float64]:
    """Apply a map of columns to points of shape (..., n)."""
    rows = np.asarray(points, dtype=float)
    if rows.shape[-1:] != (dimension,):
        raise SceneError(f"expected points of shape (..., {dimension}), not {rows.shape}")
    with np.errstate(all="ignore"):
        result = work(as_columns(rows.reshape(-1, dimension)))
    return np.ascontiguousarray(result.T).reshape(rows.shape)


def far_corner(points: Points, x: Points) -> Values:
    """The distance from each x to the far corner of the box around `points`."""
    low, high = points.min(axis=1, keepdims=True), points.max(axis=1, keepdims=True)
    return norm(np.maximum(x - low, high - x))


def require_length(vector: tuple[float, ...], length: int, *place: str | int) -> None:
    if len(vector) != length:
        raise SceneError(f"has {len(vector)} coordinates where {length} are expected", place)
