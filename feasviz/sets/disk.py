"""Disks and their boundary circles."""

import math
from functools import cached_property
from typing import Literal

import numpy as np
from pydantic import Field

from feasviz.declared import Number, Vector
from feasviz.sets.base import Set
from feasviz.sets.columns import (
    TINY,
    PointMap,
    Points,
    Values,
    box_around,
    column,
    dot,
    greatest,
    norm,
    total,
)

_FAR = 1 / 2


class _Round(Set):
    center: Vector = Field(description="The centre c.")
    radius: Number = Field(ge=0, description="The radius r.")

    @cached_property
    def _center(self) -> Points:
        return column(self.center)

    @cached_property
    def anchors(self) -> Points:
        return box_around(self._center, self.radius)

    def farthest(self, x: Points) -> Values:
        return norm(x - self._center) + self.radius


class Disk(_Round):
    """The points within a radius of a centre; a ball in any dimension."""

    type: Literal["disk"] = "disk"

    title = "Disk"
    aliases = ("ball",)
    definition = r"\|x - c\| \le r"
    level_formula = r"\|x - c\| - r"

    @cached_property
    def _least_length(self) -> float:
        return self.radius or TINY

    @cached_property
    def _zeros(self) -> Points:
        """The step of an inner point, with the signs that it has where the point is at −0."""
        return (-0.0 - self._center) * 0.0

    def nearest(self, x: Points) -> Points:
        # The batch as a whole only picks the cheapest way. Each gives a point the same bits.
        radius = self.radius
        offset = x - self._center
        squared = dot(offset, offset)
        farthest = math.sqrt(greatest(squared))
        least_radius = radius if isinstance(radius, float) else np.min(radius, initial=np.inf)
        if farthest < least_radius:
            return x + self._zeros
        share = radius / np.maximum(np.sqrt(squared), self._least_length)
        # Stepping from x leaves inner points exactly as they are, with no slow mask. It would
        # cost far points their digits, so those step from the centre.
        if _FAR * farthest < least_radius:
            offset *= share - 1.0
            return np.add(offset, x, out=offset)
        far = share < _FAR
        offset *= share - ~far
        return np.add(offset, np.where(far, self._center, x), out=offset)

    def nearest_to_one(self) -> PointMap:
        (cx, cy), radius, least = self.center, self.radius, self._least_length
        zero_x, zero_y = self._zeros.ravel().tolist()

        def nearest(x: float, y: float) -> tuple[float, float]:
            u, v = x - cx, y - cy
            length = math.sqrt(u * u + v * v)
            if length < radius:
                return x + zero_x, y + zero_y
            share = radius / (length if length > least else least)
            if share < _FAR:
                return u * share + cx, v * share + cy
            return u * (share - 1.0) + x, v * (share - 1.0) + y

        return nearest

    def distance(self, x: Points) -> Values:
        level = self.level(x)
        return np.maximum(level, 0, out=level)

    def level(self, x: Points) -> Values:
        offset = x - self._center
        level = total(np.square(offset, out=offset))
        np.sqrt(level, out=level)
        level -= self.radius
        return level

    def linearize(self, x: Points) -> tuple[Values, Points]:
        offset = x - self._center
        length = norm(offset)
        return length - self.radius, offset / np.maximum(length, TINY)

    @property
    def solid(self) -> bool:
        return self.radius > 0

    @property
    def affine(self) -> bool:
        return self.radius == 0


class Circle(_Round):
    """The curve alone; a sphere in any dimension. Its centre projects along the first axis."""

    type: Literal["circle"] = "circle"

    title = "Circle"
    definition = r"\|x - c\| = r"

    def nearest(self, x: Points) -> Points:
        offset = x - self._center
        length = norm(offset)
        central = length == 0
        offset[0] += central
        length += central
        return self._center + offset * (self.radius / length)

    def nearest_to_one(self) -> PointMap:
        (cx, cy), radius = self.center, self.radius

        def nearest(x: float, y: float) -> tuple[float, float]:
            u, v = x - cx, y - cy
            length = math.sqrt(u * u + v * v)
            central = length == 0
            share = radius / (length + central)
            return cx + (u + central) * share, cy + v * share

        return nearest

    def distance(self, x: Points) -> Values:
        return np.abs(norm(x - self._center) - self.radius)

    @property
    def convex(self) -> bool:
        return self.radius == 0

    @property
    def affine(self) -> bool:
        return self.radius == 0

    @property
    def solid(self) -> bool:
        return False
