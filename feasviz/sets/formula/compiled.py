"""All that is worked out once for a formula's text, and kept."""

from functools import lru_cache
from typing import NamedTuple

import numpy as np

from feasviz.sets.formula.boundary import Boundary
from feasviz.sets.formula.outline import Outline, survey
from feasviz.sets.formula.shifted import borrowed_survey
from feasviz.sets.formula.syntax import parse
from feasviz.sets.formula.table import Table
from feasviz.sets.formula.terms import Program, Term, with_gradient


class Compiled(NamedTuple):
    term: Term
    is_curve: bool
    value: Program
    tangent: Program
    boundary: Boundary
    outline: Outline
    table: Table


@lru_cache(maxsize=256)
@np.errstate(all="ignore")
def compiled(expression: str) -> Compiled:
    term, is_curve = relation = parse(expression)
    boundary = Boundary(relation)
    tangent = Program(*with_gradient(term))
    outline = borrowed_survey(relation) or survey(boundary)
    table = Table(boundary, outline)
    return Compiled(term, is_curve, Program(term), tangent, boundary, outline, table)
