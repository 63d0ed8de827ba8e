"""Filled ellipses and their boundary curves."""

import math
from collections.abc import Callable
from functools import cached_property, partial
from typing import Annotated, Any, Literal

import numpy as np
from numpy.typing import NDArray
from pydantic import AfterValidator, Field

from feasviz.declared import Number, Pair
from feasviz.sets.base import Set
from feasviz.sets.columns import (
    Mask,
    PointMap,
    Points,
    Values,
    box_around,
    column,
    dot,
    norm,
    transform,
)
from feasviz.sets.roots import climb, climb_one


def _not_vanishing(radius: float) -> float:
    if radius < 1e-30:
        raise ValueError(f"must be positive, and at least 1e-30, not {radius:g}")
    return radius


_Radius = Annotated[Number, AfterValidator(_not_vanishing)]


_LIFT = 1e-40
"""Lifting points off the major axis settles the tie there and removes the pole."""


def _newton_step(sqrt: Callable[[Any], Any], c: float, s: Any, p: Any, q: Any) -> Any:
    """On arrays or on floats."""
    shifted = s + c
    u, v = p / shifted, q / s
    u *= u
    v *= v
    size = u + v
    return (sqrt(size) - 1) * size / (u / shifted + v / s)


class _Elliptic(Set):
    center: Pair = Field(description="The centre.")
    radii: tuple[_Radius, _Radius] = Field(description="The semi-axes a and b, both positive.")
    angle: Number = Field(0, description="The turn of the first axis: degrees, counter-clockwise.")

    planar_only = True

    @cached_property
    def _center(self) -> Points:
        return column(self.center)

    @cached_property
    def _axes(self) -> NDArray[np.float64]:
        """Rows: the directions of the major and the minor axis."""
        cos, sin = math.cos(math.radians(self.angle)), math.sin(math.radians(self.angle))
        axes = np.array([[cos, sin], [-sin, cos]])
        return axes if self.radii[0] > self.radii[1] else axes[::-1].copy()

    @cached_property
    def _radii(self) -> Points:
        return column(sorted(self.radii, reverse=True))

    @cached_property
    def _squared_ratio(self) -> float:
        return (min(self.radii) / max(self.radii)) ** 2

    @cached_property
    def anchors(self) -> Points:
        return box_around(self._center, norm(self._axes * self._radii))

    def farthest(self, x: Points) -> Values:
        return norm(x - self._center) + max(self.radii)

    def _to_unit_circle(self, x: Points) -> Points:
        """Coordinates along the major and minor axes, each divided by its radius."""
        return transform(self._axes, x - self._center) / self._radii

    def _nearest_on_curve(self, scaled: Points) -> Points:
        """Solve (p / (s + c))² + (q / s)² = 1 for the Lagrange multiplier s.

        Newton's method on one over the root of the left side rises monotonically. Measuring s from
        the pole, rather than from zero, keeps points near the major axis accurate.
        """
        c = 1 - self._squared_ratio
        p, q = np.abs(scaled[0]), np.maximum(np.abs(scaled[1]), _LIFT) * self._squared_ratio
        newton_step = partial(_newton_step, np.sqrt, c)
        s = climb(newton_step, np.maximum(q, np.sqrt(p * p + q * q) - c), p, q)
        on_circle = np.array([scaled[0] / (s + c), np.where(scaled[1] < 0, -q, q) / s])
        return self._center + transform(self._axes.T, on_circle * self._radii)

    def _nearest_to_one(self, *, filled: bool) -> PointMap:
        (cx, cy), (major, minor) = self.center, self._radii.ravel().tolist()
        (ax, ay), (bx, by) = self._axes.tolist()
        ratio, c = self._squared_ratio, 1 - self._squared_ratio
        newton_step = partial(_newton_step, math.sqrt, c)

        def nearest(x: float, y: float) -> tuple[float, float]:
            dx, dy = x - cx, y - cy
            u, v = (ax * dx + ay * dy) / major, (bx * dx + by * dy) / minor
            if filled and u * u + v * v <= 1:
                return x, y
            p, q = abs(u), max(abs(v), _LIFT) * ratio
            s = climb_one(newton_step, max(q, math.sqrt(p * p + q * q) - c), [p, q])
            u, v = u / (s + c) * major, (-q if v < 0 else q) / s * minor
            return cx + (ax * u + bx * v), cy + (ay * u + by * v)

        return nearest

    def _within(self, x: Points, reach: Values, radial_gap: Values) -> Mask:
        """The distance lies between the radial gap times the least and the greatest radius."""
        near = radial_gap * max(self.radii) <= reach
        return self._settle(x, reach, near, radial_gap * min(self.radii) <= 2 * reach)


class Ellipse(_Elliptic):
    """A filled ellipse; u and v are coordinates along its own axes."""

    type: Literal["ellipse"] = "ellipse"

    title = "Ellipse"
    definition = r"(u/a)^2 + (v/b)^2 \le 1"
    level_formula = r"(u/a)^2 + (v/b)^2 - 1"

    def nearest(self, x: Points) -> Points:
        scaled = self._to_unit_circle(x)
        outside = np.flatnonzero(dot(scaled, scaled) > 1)
        if len(outside) == x.shape[1]:
            return self._nearest_on_curve(scaled)
        result = x.copy()
        if len(outside):
            result[:, outside] = self._nearest_on_curve(scaled.take(outside, axis=1))
        return result

    def nearest_to_one(self) -> PointMap:
        return self._nearest_to_one(filled=True)

    def within(self, x: Points, reach: Values) -> Mask:
        return self._within(x, reach, norm(self._to_unit_circle(x)) - 1)

    def linearize(self, x: Points) -> tuple[Values, Points]:
        scaled = self._to_unit_circle(x)
        return dot(scaled, scaled) - 1, transform(self._axes.T, scaled * (2 / self._radii))

    def gradient_bound(self, x: Points, radius: Values) -> Values:
        linear_term = norm(self.linearize(np.zeros((2, 1)))[1])
        return 2 / min(self.radii) ** 2 * (norm(x) + radius) + linear_term


class EllipseCurve(_Elliptic):
    """The curve of an ellipse alone; u and v are coordinates along its own axes."""

    type: Literal["ellipse_curve"] = "ellipse_curve"

    title = "Ellipse curve"
    definition = r"(u/a)^2 + (v/b)^2 = 1"

    def nearest(self, x: Points) -> Points:
        return self._nearest_on_curve(self._to_unit_circle(x))

    def nearest_to_one(self) -> PointMap:
        return self._nearest_to_one(filled=False)

    def within(self, x: Points, reach: Values) -> Mask:
        return self._within(x, reach, np.abs(norm(self._to_unit_circle(x)) - 1))

    @property
    def convex(self) -> bool:
        return False

    @property
    def solid(self) -> bool:
        return False
