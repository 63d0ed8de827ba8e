"""A formula in x − a and y − b takes its survey from the same formula in x and y.

Dragging a set changes only a and b, and a survey costs many orbits. Whether it is borrowed depends
on the formula alone, never on what was surveyed before.
"""

from collections.abc import Callable
from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from feasviz.sets.columns import column, largest
from feasviz.sets.formula.boundary import Boundary
from feasviz.sets.formula.outline import Outline, survey
from feasviz.sets.formula.syntax import Relation
from feasviz.sets.formula.terms import Term, X, Y, in_order

_LEAST_SPACING = 1e-6
"""Of the samples. A shift rounds them, which must be negligible beside this."""


class _Step(NamedTuple):
    """A term, with its inputs as places in a recipe; x and y are at 0 and 1."""

    kind: Callable[..., Term]
    operation: np.ufunc | None
    inputs: tuple[int, ...]
    number: float | None


Recipe = tuple[_Step, ...]
"""Unlike two terms, two recipes can be equal."""


def borrowed_survey(relation: Relation) -> Outline | None:
    """None unless the formula is a shifted one of smooth loops that the grid shows well."""
    if (found := _unshifted(relation.term)) is None:
        return None
    recipe, offset = found
    if (outline := _plain_survey(recipe, relation.is_curve)) is None:
        return None
    # The densely searched square moves along, and covers a smaller one about the origin.
    shift, core = column(offset), outline.tracing.core - max(map(abs, offset))
    if not largest(outline.points + shift).max() < core:
        return None
    lines = [line + shift for line in outline.tracing.lines]
    tracing = outline.tracing._replace(lines=lines, core=core)
    return replace(outline, points=outline.points + shift, tracing=tracing)


def _shift_of(term: Term) -> tuple[Term, float] | None:
    """The variable and the number a, of x − a or y − a."""
    if term.operation in (np.add, np.subtract):
        variable, number = term.inputs[0], term.inputs[1].number
        if variable in (X, Y) and number is not None:
            return variable, number if term.operation is np.subtract else -number
    return None


def _unshifted(result: Term) -> tuple[Recipe, tuple[float, float]] | None:
    offsets: dict[Term, set[float]] = {X: set(), Y: set()}
    places, recipe = {X: 0, Y: 1}, list[_Step]()

    def place_of(term: Term) -> int:
        if term in offsets:
            offsets[term].add(0.0)
        elif term not in places:
            places[term] = len(recipe) + 2
            recipe.append(_Step(Term, None, (), term.number))
        return places[term]

    for term in in_order([result]):
        if shift := _shift_of(term):
            offsets[shift[0]].add(shift[1])
            places[term] = places[shift[0]]
        elif term.operation:
            inputs = tuple(map(place_of, term.inputs))
            places[term] = len(recipe) + 2
            recipe.append(_Step(type(term), term.operation, inputs, None))
    if [len(own) for own in offsets.values()] != [1, 1]:
        return None
    (a,), (b,) = offsets.values()
    return (tuple(recipe), (a, b)) if a or b else None


@lru_cache(maxsize=256)
def _plain_survey(recipe: Recipe, is_curve: bool) -> Outline | None:
    terms = [X, Y]
    for kind, operation, inputs, number in recipe:
        terms.append(kind(operation, tuple(terms[place] for place in inputs), number))
    boundary = Boundary(Relation(terms[-1], is_curve))
    outline = survey(boundary)
    tracing = outline.tracing
    is_delicate = outline.corners.size or boundary.has_walls or tracing.has_slivers
    is_whole = tracing.complete and outline.spacing.size and outline.spacing.min() > _LEAST_SPACING
    return outline if is_whole and not is_delicate else None
