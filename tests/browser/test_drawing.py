"""Drawing and editing on the canvas, judged by the geometry that results."""

import numpy as np
import pytest
from playwright.sync_api import expect

import feasviz
from tests.browser.studio import Studio, near

DISKS = {
    "sets": [
        {"type": "disk", "center": [-2, 0], "radius": 1},
        {"type": "disk", "center": [2, 0], "radius": 1},
    ],
    "starts": [[0, 2.5]],
    "view": [-4, 4, -3, 3],
}
PROBES = np.random.default_rng(0).uniform(-3, 3, (40, 2))


def built(fields):
    return feasviz.load_scene({"sets": [fields]}).sets[0]


def test_from_an_empty_canvas_to_a_stepped_orbit(studio):
    studio.button("New").click()
    expect(studio.page.get_by_text("Draw two sets")).to_be_visible()
    studio.draw("Disk", (-1, 0), (0.5, 0)).draw("Disk", (1, 0), (2.5, 0))
    studio.draw("Halfspace", (-2, 0.5), (2, 0.5))
    first, second, half = studio.sets
    assert [*first["center"], first["radius"]] == near([-1, 0, 1.5])
    assert [*second["center"], second["radius"]] == near([1, 0, 1.5])
    assert [*half["normal"], half["offset"]] == near([0, 1, 0.5])

    studio.drag((3, 2), (-3, 2.5))
    assert studio.scene["starts"][0] == near([-3, 2.5])
    studio.assert_shows_the_solvers_orbit()

    studio.choose("simultaneous")
    path = studio.assert_shows_the_solvers_orbit()
    expect(studio.page.locator(".fv-outcome")).to_have_text(
        f"Feasible after {len(path) - 1} iterations"
    )
    studio.button("To the start").click()
    for _ in range(2):
        studio.button("Step forward").click()
    studio.until("live.player.time === 2 && live.player.still")
    assert studio.settle().colour_at(path[2]) == "#1b2230"
    assert studio.colour_at(path[-1]) != "#1b2230"

    studio.button("Undo").click()
    assert studio.scene["algorithm"] == {"name": "cyclic"}
    studio.press("Control+z")
    assert studio.scene["starts"] == [[3, 2]]
    studio.assert_shows_the_solvers_orbit()
    studio.press("Control+y")
    assert studio.scene["starts"][0] == near([-3, 2.5])


def test_a_union_is_joined_moved_and_split(open_studio):
    studio = open_studio(DISKS)
    studio.click((-2, 0)).click((2, 0), shift=True).button("Join").click()
    assert studio.sets == [{"type": "union", "parts": DISKS["sets"]}]
    assert studio.assert_shows_the_solvers_orbit()[-1] == near([-1.375, 0.781])
    studio.drag((2, 0), (2, -1))
    assert [part["center"][1] for part in studio.sets[0]["parts"]] == near([-1, -1])
    studio.click((2, -1)).drag((2, -1), (2, 1))
    assert [part["center"][1] for part in studio.sets[0]["parts"]] == near([-1, 1])
    studio.button("Split").click()
    assert [each["type"] for each in studio.sets] == ["disk", "disk"]
    # Without a Shift key, as on a tablet.
    studio.click((-2, -1)).button("Join").click()
    assert [each["type"] for each in studio.click((2, 1)).sets] == ["union"]


def test_placing_sites_shows_the_whole_diagram_and_a_click_chooses_the_cell(studio):
    studio.button("New").click()
    studio.press("g", "o")
    for site in [(2, 0), (-2, 1), (-2, -2)]:
        studio.click(site)
    # The wall between the last two is no edge of the first one's cell.
    assert any(studio.colour_at((-3 + i / 70, -0.5)) for i in range(12))
    assert studio.colour_at((-3, -1)) == ""
    (cell,) = studio.click((-2, 1)).sets
    assert (cell["site"], cell["others"]) == ([-2, 1], [[2, 0], [-2, -2]])
    assert studio.ask("live.editor.tool") == "select"


def test_voronoi_sites_and_their_weights(studio):
    studio.button("New").click()
    studio.press("g").tool("Voronoi sites").click()
    for site in [(0, 0), (2, 0), (0, 2), (-2, -1)]:
        studio.click(site)
    cell = studio.press("Enter").sets[0]
    assert (cell["site"], cell["others"]) == ([0, 0], [[2, 0], [0, 2], [-2, -1]])
    assert studio.assert_shows_the_solvers_orbit()[-1] == pytest.approx([1, 1])

    studio.drag(studio.handle("weight"), (1, 0))
    assert studio.sets[0]["weights"] == [1, 0, 0]
    # The wall's vertex has moved from x = 1 to x = 0.5.
    assert studio.colour_at((0.35, 0.2), "still") != "" == studio.colour_at((0.7, 0.2), "still")
    studio.drag((2, 0), (0.5, 0))
    assert 0 < studio.sets[0]["weights"][0] < 0.5
    studio.press("Delete")
    assert (studio.sets[0]["others"], studio.sets[0]["weights"]) == ([[0, 2], [-2, -1]], [0, 0])


def test_python_accepts_what_each_tool_draws(studio):
    kinds = [kind for kind in feasviz.sets.BUILT_IN if kind.title not in ("Union", "Voronoi cell")]
    studio.button("New").click()
    for kind in kinds:
        studio.draw(kind.title, (-1, -0.5), (0.2, 0.4))
    assert [type(built(made)) for made in studio.sets] == kinds
    studio.assert_shows_the_solvers_orbit()


def test_a_traced_set_is_dragged_turned_duplicated_and_deleted(open_studio):
    fields = {"type": "formula", "expression": "max(|x|/2, exp(y^2) - 1) <= 1"}
    studio = open_studio({"sets": [fields], "starts": [[3.5, 2.5]], "view": [-4, 4, -3, 3]})
    at, angle = np.array(studio.click((0, 0)).handle("turn")), np.radians(30)
    turn = np.array([[np.cos(angle), np.sin(angle)], [-np.sin(angle), np.cos(angle)]])
    shift = np.array([0.8, -0.6])
    (after,) = studio.drag(at, at @ turn).drag((0, 0), shift).sets
    assert built(after).project(PROBES @ turn + shift) == near(
        built(fields).project(PROBES) @ turn + shift, 0.08
    )
    assert len(studio.press("Control+d").sets) == 2
    assert studio.press("Delete").sets == [after]


def test_the_side_list_catches_up_with_a_drag_that_is_held_still(open_studio):
    studio = open_studio(DISKS, {"snap": True})
    studio.page.mouse.move(*studio.pixel((2, 0)))
    studio.page.mouse.down()
    # In one task, so that the second move follows the first at once however busy the machine is.
    moves = """arg.forEach(([clientX, clientY]) => live.stage.surface.dispatchEvent(
        new PointerEvent('pointermove', {pointerId: 1, clientX, clientY})))"""
    studio.ask(moves, [studio.pixel((2, 1)), studio.pixel((2, -1.5))])
    expect(studio.field("centre y", "sets.1")).to_have_value("-1.5")
    assert studio.ask("live.workspace.dragging")


def test_handles_resize(open_studio):
    box = {"type": "box", "lower": [1, -1], "upper": [3, 1]}
    formula = {"type": "formula", "expression": "x^2 + (y + 2)^2 <= 0.25"}
    studio = open_studio(DISKS | {"sets": [DISKS["sets"][0], box, formula]}, {"snap": True})
    assert studio.click((-2, 0)).drag((-1, 0), (-0.4, 0.1)).sets[0]["radius"] == 1.5
    assert studio.click((2, 0)).drag((3, 1), (0.5, 2)).sets[1] == box | {
        "lower": [0.5, -1],
        "upper": [1, 2],
    }
    corner = np.array(studio.click((0, -2)).handle("size"))
    grown = built(studio.drag(corner, 2 * corner - (0, -2)).sets[2])
    assert grown.project([5, -2]) == near([1, -2])


def test_a_polygon_is_clicked_out_and_reshaped(studio):
    studio.button("New").click()
    studio.press("g", "p")
    for corner in [(-2, -1), (2, -1), (0, 2), (-2, -1)]:
        studio.click(corner)
    assert studio.sets == [{"type": "polygon", "vertices": [[-2, -1], [2, -1], [0, 2]]}]
    studio.page.mouse.dblclick(*studio.pixel((0, -1)))
    studio.drag((0, -1), (0, 0.5))
    assert studio.sets[0]["vertices"] == [[-2, -1], [0, 0.5], [2, -1], [0, 2]]
    studio.press("Delete").click((0, 2)).press("Delete")
    expect(studio.page.get_by_text("A polygon needs three corners.")).to_be_visible()
    assert len(studio.sets[0]["vertices"]) == 3


def test_a_circle_is_round_a_millionth_of_its_size_away(open_studio):
    edge = np.array([0.6, 0.8])
    view = [0.6 - 1e-6, 0.6 + 1e-6, 0.8 - 1e-6, 0.8 + 1e-6]
    sets = [{"type": "disk", "center": [0, 0], "radius": 1}]
    studio = open_studio({"sets": sets, "starts": [[3, 0]], "view": view}, {"hidden": ["grid"]})
    pixel = 1 / studio.ask("live.stage.viewport.scale")
    for along in (-6e-7, 0, 6e-7):
        on = edge + along * np.array([-0.8, 0.6])
        # A pixel that the line covers only in part is mixed with the white paper.
        ink = 255 - np.array(list(bytes.fromhex(studio.colour_at(on, "still")[1:])))
        assert ink[0] > 0.6 * 255 and list(255 - ink * 255 / ink[0]) == near([0, 114, 178], 2)
        assert studio.colour_at(on * (1 + 3 * pixel), "still") == ""


def test_panning_and_zooming_keep_one_scale_and_change_no_result(open_studio):
    half = {"type": "halfspace", "normal": [0, 1], "offset": -2}
    studio = open_studio(DISKS | {"sets": [*DISKS["sets"], half]}, {"hidden": ["grid"]})
    path = studio.assert_shows_the_solvers_orbit()
    studio.drag((0, 1), (1, 1.5))
    assert studio.ask("live.stage.viewport.center") == near([-1, -0.5])
    studio.page.mouse.wheel(0, 8000)
    studio.until("live.stage.viewport.scale < 1e-3").settle()
    left, right, bottom, top = studio.scene["view"]
    width, height = studio.ask("[live.stage.viewport.width, live.stage.viewport.height]")
    assert (right - left) / (top - bottom) == pytest.approx(width / height)
    assert studio.colour_at((0.99 * left, 0.99 * bottom), "still") != ""
    assert studio.assert_shows_the_solvers_orbit() == path
    left, right, *_ = studio.press("0").scene["view"]
    assert -6 < left < -3 and 3 < right < 6


def test_a_finger_draws_drags_and_pinches(new_page, server):
    page = new_page(has_touch=True, viewport={"width": 820, "height": 1180})
    studio, device = Studio.open(page, server.url, DISKS), page.context.new_cdp_session(page)

    def stroke(*fingers):
        ends = [[studio.pixel(point) for point in finger] for finger in fingers]
        for kind, share in (("Start", 0), ("Move", 0.5), ("Move", 1)):
            spots = [np.add(a, share * np.subtract(b, a)).tolist() for a, b in ends]
            points = [{"x": x, "y": y, "id": i} for i, (x, y) in enumerate(spots)]
            device.send("Input.dispatchTouchEvent", {"type": f"touch{kind}", "touchPoints": points})
        device.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})
        studio.until("!live.stage.held").settle()

    stroke([(2, 0), (1, 1)])
    assert studio.sets[1]["center"] == near([1, 1])
    studio.tool("Circle").tap()
    stroke([(0, -1), (1, -1)])
    assert studio.sets[2]["radius"] == near(1)
    scale, sets = studio.ask("live.stage.viewport.scale"), studio.sets
    stroke([(-2, 0), (-4, 0)], [(2, 0), (4, 0)])
    assert studio.ask("live.stage.viewport.scale") == pytest.approx(2 * scale, rel=0.02)
    assert studio.sets == sets


def test_the_keyboard_alone_will_do(studio):
    studio.button("New").focus()
    studio.press("Enter", "d", "Enter")
    (disk,) = studio.sets
    assert disk["center"] == [0, 0]
    studio.press("g", "Shift+ArrowRight", "Shift+ArrowUp")
    assert studio.sets[0]["center"] == [0.5, 0.5]
    studio.button("Line").focus()
    studio.press("Enter").field("offset").focus()
    studio.press("ArrowUp").until("live.workspace.scene.sets[1].offset === 0.1")
    assert studio.assert_shows_the_solvers_orbit()[-1][1] == pytest.approx(0.1)
