"""Unions of other sets."""

import math
from collections.abc import Callable
from functools import cached_property, reduce
from typing import Annotated, Any, Literal, Self

import numpy as np
from pydantic import BeforeValidator, Field, SerializeAsAny, model_validator

from feasviz import limits
from feasviz.errors import SceneError
from feasviz.plugins.lookup import build
from feasviz.sets.base import KINDS, Set
from feasviz.sets.columns import ROUNDING, Indices, Mask, PointMap, Points, Values, dot, norm
from feasviz.sets.shapely_geometry import without_geometry


def _build_set(value: Any) -> Set:
    if isinstance(value, Set):
        return value
    return build(without_geometry(value), KINDS)


AnySet = Annotated[SerializeAsAny[Set], BeforeValidator(_build_set)]


def nearest_inner(target: Set, x: Points) -> tuple[Points, Indices]:
    """The projection, and which inner set it lies in. On a tie the lowest wins."""
    first, *others = target.inner_sets
    best, hit = first.nearest(x), np.zeros(x.shape[1], dtype=np.intp)
    least = dot(x - best, x - best)
    for index, part in enumerate(limits.in_time(others), start=1):
        candidate = part.nearest(x)
        gap = x - candidate
        squared = dot(gap, gap)
        # A part without a value here, such as a formula, leaves the choice to the others.
        nearer = (squared < least) | (np.isnan(least) & ~np.isnan(squared))
        best, least = np.where(nearer, candidate, best), np.fmin(squared, least)
        np.maximum(hit, index * nearer, out=hit)
    return best, hit


def nearest_inner_to_one(target: Set) -> Callable[[float, float], tuple[float, float, int]]:
    """`nearest_inner` on a pair of floats."""
    parts = [*enumerate(part.nearest_to_one() for part in limits.in_time(target.inner_sets))]

    def nearest(x: float, y: float) -> tuple[float, float, int]:
        best, least = (x, y, 0), math.inf
        for index, project in parts:
            u, v = project(x, y)
            if (squared := (x - u) * (x - u) + (y - v) * (y - v)) < least:
                best, least = (u, v, index), squared
        return best

    return nearest


class Union(Set):
    """The points of any of its parts. A tie between parts goes to the lowest."""

    type: Literal["union"] = "union"
    parts: tuple[AnySet, ...] = Field(
        min_length=1, max_length=limits.SETS, fail_fast=True, description="The inner sets."
    )

    title = "Union"
    definition = r"x \in C_1 \cup \cdots \cup C_p"
    level_formula = r"\min_j g_j(x)"

    @model_validator(mode="after")
    def _check_parts(self) -> Self:
        require_dimension(self.parts, self.parts[0].dimension, "parts")
        if self.label_at is not None:
            raise SceneError("each part of a union has its own label; give it there", ("label_at",))
        return self

    @cached_property
    def inner_sets(self) -> tuple[Set, ...]:
        return tuple(inner for part in self.parts for inner in part.inner_sets)

    @cached_property
    def anchors(self) -> Points:
        return np.hstack([part.anchors for part in self.parts])

    def nearest(self, x: Points) -> Points:
        return nearest_inner(self, x)[0]

    def nearest_to_one(self) -> PointMap:
        with_inner = nearest_inner_to_one(self)
        return lambda x, y: with_inner(x, y)[:2]

    def distance(self, x: Points) -> Values:
        return reduce(np.fmin, (part.distance(x) for part in limits.in_time(self.inner_sets)))

    def within(self, x: Points, reach: Values) -> Mask:
        result = np.zeros(x.shape[1], dtype=bool)
        for part in limits.in_time(self.inner_sets):
            result |= part.within(x, reach)
        return result

    def linearize(self, x: Points) -> tuple[Values, Points]:
        noise = ROUNDING * (norm(x) + self.magnitude)

        def linearized(part: Set) -> tuple[Values, Points]:
            # Rounding at the edge of one part must not lose to the tiny g of another, far away.
            level, gradient = part.linearize(x)
            on_edge = (level > 0) & (level <= noise * norm(gradient))
            return np.where(on_edge, 0, level), gradient

        least, slope = linearized(self.inner_sets[0])
        for part in limits.in_time(self.inner_sets[1:]):
            level, gradient = linearized(part)
            lower = (level < least) | np.isnan(least)
            least, slope = np.fmin(level, least), np.where(lower, gradient, slope)
        return least, slope

    def gradient_bound(self, x: Points, radius: Values) -> Values:
        bound = np.zeros_like(radius)
        for part in limits.in_time(self.parts):
            bound = np.maximum(bound, part.gradient_bound(x, radius))
        return bound

    @property
    def bounded(self) -> bool:
        return all(part.bounded for part in self.parts)

    @property
    def solid(self) -> bool:
        return any(part.solid for part in self.parts)

    @property
    def convex(self) -> bool | None:
        return len(self.parts) == 1 and self.parts[0].convex

    @property
    def convex_level(self) -> bool | None:
        return len(self.parts) == 1 and self.parts[0].convex_level

    @property
    def cuts_separate(self) -> bool | None:
        return len(self.parts) == 1 and self.parts[0].cuts_separate

    @property
    def affine(self) -> bool | None:
        return len(self.parts) == 1 and self.parts[0].affine


def require_dimension(sets: tuple[Set, ...], dimension: int, field: str) -> None:
    for index, member in enumerate(sets):
        if member.dimension != dimension:
            reason = f"has dimension {member.dimension}, but {field}[0] has dimension {dimension}"
            raise SceneError(reason, (field, index))
