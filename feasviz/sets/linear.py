"""Sets bounded by parallel hyperplanes: halfspaces, lines and slabs."""

import math
from abc import abstractmethod
from functools import cached_property
from typing import Literal, Self

import numpy as np
from pydantic import Field, model_validator

from feasviz import limits
from feasviz.declared import Number, Vector
from feasviz.errors import SceneError
from feasviz.sets.base import Set
from feasviz.sets.columns import Indices, PointMap, Points, Values, column, dot, largest
from feasviz.sets.stacks import columns_of

_NONE: Indices = np.empty(0, dtype=np.intp)


class Band(Set):
    """The points whose height along a normal lies in an interval."""

    normal: Vector = Field(description="The normal a, of any length but zero.")

    @abstractmethod
    def _interval(self) -> tuple[float, float]:
        """The bounds on ⟨a, x⟩."""

    @model_validator(mode="after")
    def _check_normal(self) -> Self:
        if math.hypot(*self.normal) == 0:
            raise SceneError("must not be zero", ("normal",))
        if not self.magnitude <= 1e3 * limits.MAGNITUDE:
            raise SceneError("is so short that the set lies beyond the limit of 1e12", ("normal",))
        return self

    @cached_property
    def unit_normal(self) -> Points:
        return column(self.normal) / math.hypot(*self.normal)

    @cached_property
    def heights(self) -> tuple[float, float]:
        """The bounds along the unit normal."""
        low, high = self._interval()
        length = math.hypot(*self.normal)
        return low / length, high / length

    @cached_property
    def magnitude(self) -> float:
        ends = zip(self.heights, self._interval(), strict=True)
        return max(abs(height) for height, bound in ends if math.isfinite(bound))

    @cached_property
    def anchors(self) -> Points:
        return np.hstack([self.unit_normal * h for h in self.heights if math.isfinite(h)])

    @cached_property
    def _form(self) -> Literal["flat", "half", "strip"]:
        low, high = (np.ravel(height)[0] for height in self.heights)  # A stack has but one form.
        return "flat" if low == high else "half" if low == -math.inf else "strip"

    def _excess(self, x: Points) -> Values:
        height = dot(self.unit_normal, x)
        low, high = self.heights
        if self._form == "strip":
            return height - np.maximum(np.minimum(height, high), low)
        return height - high if self._form == "flat" else np.maximum(height - high, 0.0)

    def nearest(self, x: Points) -> Points:
        foot, rough = self._foot(x)
        if len(rough):
            # A foot that shrinks as much once more was rounding alone, and stands for 0.
            band = columns_of(self, rough)
            again, vanishing = band._foot(foot.take(rough, axis=1))
            if len(vanishing):
                again[:, vanishing] = band._foot(np.zeros_like(again))[0][:, vanishing]
            foot[:, rough] = again
        return foot

    def _foot(self, x: Points) -> tuple[Points, Indices]:
        """The projection, and the feet that a long step may have left outside by its rounding."""
        excess = self._excess(x)
        step = self.unit_normal * excess
        foot = np.subtract(x, step, out=step)
        if self.affine:  # A line has no inside, and nearly every step onto one would be retaken.
            return foot, _NONE
        length = np.abs(excess)
        if not np.count_nonzero(length > self.magnitude):
            return foot, _NONE
        return foot, (length > largest(foot) + self.magnitude).nonzero()[0]

    def nearest_to_one(self) -> PointMap:
        (a, b), (low, high) = self.unit_normal.ravel().tolist(), self.heights
        magnitude = math.inf if self.affine else self.magnitude

        def nearest(x: float, y: float, retakes: int = 2) -> tuple[float, float]:
            height = a * x + b * y
            excess = height - (low if height <= low else high if height >= high else height)
            x, y, length = x - a * excess, y - b * excess, abs(excess)
            if length > magnitude and retakes and length > max(abs(x), abs(y)) + magnitude:
                return nearest(x, y, 1) if retakes == 2 else nearest(0.0, 0.0, 0)
            return x, y

        return nearest

    def distance(self, x: Points) -> Values:
        return np.abs(self._excess(x))

    def linearize(self, x: Points) -> tuple[Values, Points]:
        height = dot(self.unit_normal, x)
        low, high = self.heights
        above, below = height - high, low - height
        return np.maximum(above, below), self.unit_normal * np.sign(above - below)

    @property
    def bounded(self) -> bool:
        return False

    @property
    def affine(self) -> bool:
        return self._form == "flat"

    @property
    def solid(self) -> bool:
        return not self.affine


class Halfspace(Band):
    """Everything on one side of a line or hyperplane."""

    type: Literal["halfspace"] = "halfspace"
    offset: Number = Field(description="The bound b.")

    title = "Halfspace"
    definition = r"\langle a, x\rangle \le b"
    level_formula = r"(\langle a, x\rangle - b) / \|a\|"

    def _interval(self) -> tuple[float, float]:
        return -math.inf, self.offset


class Line(Band):
    """A line in the plane; a hyperplane in any dimension."""

    type: Literal["line"] = "line"
    offset: Number = Field(description="The value b.")

    title = "Line"
    aliases = ("hyperplane",)
    definition = r"\langle a, x\rangle = b"

    def _interval(self) -> tuple[float, float]:
        return self.offset, self.offset


class Slab(Band):
    """The strip between two parallel lines or hyperplanes."""

    type: Literal["slab"] = "slab"
    lower: Number = Field(description="The lower bound l.")
    upper: Number = Field(description="The upper bound u, at least l.")

    title = "Slab"
    definition = r"l \le \langle a, x\rangle \le u"
    level_formula = r"\max(\langle a, x\rangle - u,\ l - \langle a, x\rangle) / \|a\|"

    @model_validator(mode="after")
    def _check_order(self) -> Self:
        if self.lower > self.upper:
            raise SceneError(f"must be at least lower, {self.lower:g}", ("upper",))
        return self

    def _interval(self) -> tuple[float, float]:
        return self.lower, self.upper
