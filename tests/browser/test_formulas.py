"""A typed formula in the side list."""

from playwright.sync_api import expect

from feasviz.sets import Formula
from tests.browser.studio import near


def test_a_formula_is_shown_as_read_while_typed_and_dragged(open_studio):
    sets = [{"type": "formula", "expression": "y>=e^2x"}]
    studio = open_studio({"sets": sets, "starts": [[3, -2]], "view": [-4, 4, -3, 3]})
    shown = studio.page.get_by_role("group", name="Read as")
    expect(shown.locator("msup")).to_have_text("e2")

    field = studio.page.locator(".fv-expression")
    field.fill(r"\frac{x_1^{2}}{4}+x_2^{2}\le1 and x_1 >= -1")
    expect(shown).to_have_text("x124+x22≤1andx1≥−1")
    above, below = (part.bounding_box() for part in shown.locator("mfrac > *").all())
    assert above["y"] + above["height"] <= below["y"]

    studio.until("live.stage.stillParts.figures[0].shapes[0].lines.flat().every(([x]) => x < 2.01)")
    moved = studio.drag((1, 0), (2, 1)).sets[0]["expression"]
    assert Formula(expression=moved).project([9, 1]) == near([3, 1], 0.05)
    assert Formula(expression=moved).project([-9, 1]) == near([0, 1], 0.05)
    expect(shown).to_contain_text("(x1−1")


def test_a_dragged_formula_keeps_its_outline_and_is_traced_when_the_hand_rests(open_studio):
    sets = [{"type": "formula", "expression": "x^2 + y^2 <= 1"}]
    studio = open_studio({"sets": sets, "starts": [[3, -2]], "view": [-4, 4, -3, 3]})
    studio.ask("""(window.seen = [], live.solver.on('reply', ({board}) => seen.push({
        sent: board.figures[0].shapes[0].lines.length,
        shown: live.stage.stillParts.figures[0].shapes[0].lines.length})))""")
    # With a socket that never opens, no request is passed over.
    studio.ask("void (window.WebSocket = class { close() {} })")
    studio.page.mouse.move(*studio.pixel((0, 0)))
    studio.page.mouse.down()
    with studio.page.expect_request("**/call/solve") as first:
        studio.page.mouse.move(*studio.pixel((1, 1)))
    assert first.value.post_data_json["outlines"] is False
    seen = studio.until("seen.some(({sent}) => sent)").ask("seen")
    assert seen[0]["sent"] == 0
    assert {reply["shown"] for reply in seen} == {1}
