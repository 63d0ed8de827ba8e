"""Scenes too large to paint in one frame."""

from tests.browser.studio import near


def width_of_the_starts(studio):
    """In pixels, of the upright row of dots in the left half."""
    y = round(studio.ask("live.stage.viewport.toScreen([0, 0.5])[1]"))
    row = f"getImageData(0, {y}, live.stage.surface.width / 2, 1).data"
    return sum(studio.ask(f"[...live.stage.surface.getContext('2d').{row}]")[3::4]) / 255


def test_a_zoom_among_many_sets_and_starts_ends_with_the_right_picture(open_studio):
    sets = [{"type": "line", "normal": [1, 0], "offset": 1 + k / 300} for k in range(310)]
    starts = [[-1, k / 300] for k in range(310)]
    scene = {"sets": sets, "starts": starts, "stop": {"max_iter": 1}, "view": [-4, 4, -3, 3]}
    studio = open_studio(scene, {"hidden": ["grid", "orbit", "names"]})
    studio.ask("live.player.seek(0)")
    scale = studio.settle().until("!live.stage.isBehind").ask("live.stage.viewport.scale")
    width = width_of_the_starts(studio)
    studio.page.mouse.move(*studio.pixel((0, 0)))
    studio.ask("""(window.signs = [], live.stage.on('painted', () =>
        signs.push(getComputedStyle(live.stage.element, '::after').content)))""")
    # By this clock, painting takes several frames on any machine.
    studio.ask("(time => void (performance.now = () => (time += 0.1)))(performance.now())")
    studio.page.mouse.wheel(0, -300)
    studio.until("live.stage.viewport.scale > arg", scale).settle().until("!live.stage.isBehind")
    signs = studio.ask("signs")
    assert '"Drawing…"' in signs and signs[-1] == "none"
    assert studio.ask("live.stage.viewport.scale") / scale == near(1.72)
    assert [bool(studio.colour_at((x, -1), "still")) for x in (0.95, 1.5, 2.1)] == [0, 1, 0]
    assert [bool(studio.colour_at((-1, y))) for y in (-0.1, 0.5, 1.15)] == [0, 1, 0]
    # The starts have their own size, not that of an enlarged picture.
    assert width_of_the_starts(studio) == near(width, 1.1)
