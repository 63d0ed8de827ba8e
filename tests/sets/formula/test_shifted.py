"""A shifted formula borrows the survey of the unshifted one, and projects as if it had its own."""

import numpy as np
import pytest
from numpy.testing import assert_allclose

from feasviz.sets import Ellipse, EllipseCurve, Formula
from feasviz.sets.formula.shifted import borrowed_survey
from feasviz.sets.formula.syntax import parse

POINTS = np.random.default_rng(0).normal(size=(400, 2)) * np.geomspace(0.3, 60, 400)[:, None]
SHIFTS = [(0.37, 0), (0, -1.25), (-2.5, 3.1), (6, 6)]


@np.errstate(all="ignore")
def borrows(expression):
    return borrowed_survey(parse(expression)) is not None


def shifted(template, a, b):
    return template.format(x=f"(x {-a:+})" if a else "x", y=f"(y {-b:+})" if b else "y")


@pytest.mark.parametrize("shift", SHIFTS)
@pytest.mark.parametrize(("sign", "kind"), [("<=", Ellipse), ("=", EllipseCurve)])
def test_a_shifted_ellipse_projects_as_the_built_in_one(sign, kind, shift):
    expression = shifted(f"{{x}}^2/4 + {{y}}^2 {sign} 1", *shift)
    assert borrows(expression)
    expected = kind(center=shift, radii=[2, 1]).project(POINTS)
    assert_allclose(Formula(expression=expression).project(POINTS), expected, atol=1e-11)


@pytest.mark.parametrize("shift", SHIFTS)
@pytest.mark.parametrize(
    "template",
    [
        "{x}^2 + {y}^2 - {x}^4*{y}^4 + {x}^6*{y}^6/4 <= 0.3",
        "({x}^2 + {y}^2)^2 - 2({x}^2 - {y}^2) <= -0.2",
        "{x}^4 + {y}^2 + sin(3{x}) >= 2",
    ],
)
def test_the_feet_are_those_that_a_survey_of_its_own_gives(template, shift):
    expression = shifted(template, *shift)
    disguised = f"0x + 0y + {expression}"
    assert borrows(expression) and not borrows(disguised)
    borrowed, own = (Formula(expression=text) for text in (expression, disguised))
    assert_allclose(borrowed.project(POINTS), own.project(POINTS), atol=1e-9)
    assert (borrowed.convex, borrowed.bounded) == (own.convex, own.bounded)


@pytest.mark.parametrize(
    "expression",
    [
        "x^2 + y^2 <= 1",
        "(x - 1)^2 + (x - 2)^2 + y^2 <= 4",
        "(x - 1)^2 + (y - 1)^2 + x <= 4",
        "(1 - x)^2 + y^2 <= 4",
        "(x - 1)^2 <= 4",
        "y - 1 >= (x - 1)^2",
        "|x - 1| + |y - 1| <= 1",
        "(x - 1)^2 + y^2 <= 0",
        "(x - 1)^2 + y^2 <= 1e-20",
        "(x - 12)^2 + y^2 <= 1",
    ],
)
def test_no_survey_is_borrowed_for_what_is_no_shift_or_no_plain_loop_near_the_origin(expression):
    assert not borrows(expression)
