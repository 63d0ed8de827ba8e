"""What is on screen while the button is still down."""

from playwright.sync_api import expect

import feasviz

VIEW = [-4, 4, -3, 3]
DISKS = [{"type": "disk", "center": [x, 0], "radius": 1} for x in (-1.5, 1.5)]
IS_CURRENT = "live.solver.reply.scene === live.workspace.scene"


def test_the_orbit_that_comes_by_the_socket_is_that_of_the_last_move(open_studio):
    studio = open_studio({"sets": DISKS, "starts": [[3, -2]], "view": VIEW})
    assert studio.drag_until_the_socket_answers((-1.5, 0))
    studio.page.mouse.move(*studio.pixel((0.3, 0.4)), steps=20)
    studio.until(f"live.workspace.scene.sets[0].center[0] > 0.28 && {IS_CURRENT}")
    studio.until("!live.solver.reply.unfinished")
    (orbit,) = feasviz.solve(studio.ask("live.workspace.scene")).orbits
    assert studio.ask("live.player.lead.points") == orbit.path.tolist()


def test_a_slow_run_shows_its_beginning_and_then_all_once_the_hand_rests(open_studio):
    stop = {"max_iter": 100_000, "rule": "never"}
    studio = open_studio({"sets": DISKS, "starts": [[3, -2]], "view": VIEW})
    studio.ask("""(window.seen = [], live.solver.on('reply', ({board, unfinished = false}) =>
        seen.push([unfinished, board.outcome, board.tracks[0].iterations])))""")
    studio.page.mouse.move(*studio.pixel((-1.5, 0)))
    studio.page.mouse.down()
    studio.page.mouse.move(*studio.pixel((-1.5, 1)))
    studio.until(IS_CURRENT).ask("(seen.length = 0, live.workspace.set('stop', arg))", stop)
    hurried, rested = studio.until("seen.length > 1").ask("seen")
    assert hurried[:2] == [True, "Still solving…"] and not rested[0]
    assert 100 <= hurried[2] < rested[2]
    expect(studio.page.locator(".fv-outcome")).to_have_text(rested[1])


def test_a_dragged_name_follows_and_changes_sides_to_stay_in_sight(open_studio):
    studio = open_studio({"sets": DISKS[:1], "starts": [[3, -2]], "view": VIEW})
    studio.ask("""(window.written = {}, (({context}) => {
        const write = context.fillText.bind(context);
        context.fillText = (text, x, y) => write(text, ...(written[text] = [x, y]));
    })({context: live.stage.surface.getContext('2d')}))""")
    # With the clock stopped, no side is chosen anew merely because time has passed.
    studio.ask("(time => void (performance.now = () => time))(performance.now())")
    studio.page.mouse.move(*studio.pixel((3, -2)))
    studio.page.mouse.down()
    for place in ((2, -2), (3.9, -1), (-3.9, 2), (1, 2.95)):
        studio.page.mouse.move(*studio.pixel(place))
        beside = "(([x, y]) => Math.hypot(x - written[0]?.[0], y - written[0]?.[1]) < 45)"
        studio.until(f"{beside}(live.stage.viewport.toScreen(arg))", list(place))


def test_words_about_the_scene_before_a_drag_are_not_left_to_be_read(open_studio):
    meeting = [disk | {"radius": 1.52} for disk in DISKS]
    studio = open_studio({"sets": meeting, "starts": [[3, -2]], "view": VIEW})
    words = [studio.page.locator(name) for name in (".fv-feasibility", ".fv-diagnosis")]
    expect(words[0]).to_contain_text("have a common point")
    for text in words:
        expect(text).to_be_visible()
    studio.page.mouse.move(*studio.pixel((-1.5, 0)))
    studio.page.mouse.down()
    studio.page.mouse.move(*studio.pixel((-2.5, 0)))
    for text in words:
        expect(text).to_be_hidden()
    studio.page.mouse.up()
    expect(words[0]).not_to_contain_text("have a common point")
    expect(words[0]).to_be_visible()
    studio.drag((-2.5, 0), (-1.45, 0))
    for text in words:
        expect(text).to_be_visible()
