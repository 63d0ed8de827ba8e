"""Boxes with sides along the axes."""

from functools import cached_property
from typing import Literal, Self

import numpy as np
from pydantic import Field, model_validator

from feasviz.declared import Vector
from feasviz.errors import SceneError
from feasviz.sets.base import Set, require_length
from feasviz.sets.columns import PointMap, Points, Values, as_columns, column, norm, unit


class Box(Set):
    """A rectangle with sides along the axes; a box in any dimension."""

    type: Literal["box"] = "box"
    lower: Vector = Field(description="The corner l with the least coordinates.")
    upper: Vector = Field(description="The corner u with the greatest.")

    title = "Box"
    definition = r"l \le x \le u"
    level_formula = r"\text{signed distance}"

    @model_validator(mode="after")
    def _check_corners(self) -> Self:
        require_length(self.upper, len(self.lower), "upper")
        for axis, (low, high) in enumerate(zip(self.lower, self.upper, strict=True)):
            if low > high:
                raise SceneError(f"must be at least lower[{axis}], {low:g}", ("upper", axis))
        return self

    @cached_property
    def anchors(self) -> Points:
        return as_columns([self.lower, self.upper])

    @cached_property
    def _lower(self) -> Points:
        return column(self.lower)

    @cached_property
    def _upper(self) -> Points:
        return column(self.upper)

    def nearest(self, x: Points) -> Points:
        return np.minimum(np.maximum(x, self._lower), self._upper)

    def nearest_to_one(self) -> PointMap:
        (left, bottom), (right, top) = self.lower, self.upper
        return lambda x, y: (min(right, max(left, x)), min(top, max(bottom, y)))

    def linearize(self, x: Points) -> tuple[Values, Points]:
        below, above = self._lower - x, x - self._upper
        excess = np.maximum(below, above)
        worst = excess.max(axis=0)
        outward = np.maximum(excess, 0)
        nearest_face = np.arange(len(x))[:, None] == excess.argmax(axis=0)
        outside = worst > 0
        slope = np.where(outside, unit(outward), nearest_face) * np.sign(above - below)
        return np.where(outside, norm(outward), worst), slope

    @property
    def solid(self) -> bool:
        return bool((self.anchors[:, 0] < self.anchors[:, 1]).all())

    @property
    def affine(self) -> bool:
        return self.lower == self.upper
