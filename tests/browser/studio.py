"""The Studio as a user handles it, for tests and benchmarks."""

import pytest

import feasviz
from feasviz.scene.links import encode_token

LIVE = (
    "document.querySelector('.fv-studio, .fv-embed, .fv-explore, .fv-teaching, .fv-page')?.feasviz"
)


def near(expected, within=0.03):
    """Equal but for a pixel or two."""
    return pytest.approx(expected, abs=within)


class Studio:
    def __init__(self, page):
        self.page = page

    @classmethod
    def open(cls, page, url, scene=None, settings=None):
        """`scene` is anything that `load_scene` takes; without one, the opening scene."""
        query = "" if scene is None else f"?s={encode_token(feasviz.load_scene(scene), settings)}"
        page.goto(f"{url}{query}")
        return cls(page).settle()

    def load(self, scene):
        self.ask("live.workspace.open(arg)", feasviz.load_scene(scene).to_dict())
        return self.settle()

    def ask(self, expression, argument=None):
        """Evaluate JavaScript in which `live` is the view and `arg` the argument."""
        return self.page.evaluate(
            f"arg => {{ const live = {LIVE}; return {expression} }}", argument
        )

    def until(self, expression, argument=None):
        code = f"arg => {{ const live = {LIVE}; return live && ({expression}) }}"
        self.page.wait_for_function(code, arg=argument)
        return self

    def settle(self):
        """Wait until the answer to the scene as it is now has been painted."""
        self.until("live.solver.settled && live.stage.viewport.width > 1")
        self.ask("new Promise(done => { live.stage.on('painted', done); live.stage.redraw() })")
        return self

    @property
    def scene(self):
        return self.ask("JSON.parse(JSON.stringify(live.workspace.scene))")

    @property
    def sets(self):
        return self.scene["sets"]

    @property
    def board(self):
        return self.settle().ask("live.player.board")

    @property
    def caption(self):
        return self.page.locator(".fv-caption")

    def pixel(self, point):
        left, top = self.ask("(r => [r.left, r.top])(live.stage.surface.getBoundingClientRect())")
        x, y = self.ask("live.stage.viewport.toScreen(arg)", list(point))
        return left + x, top + y

    def colour_at(self, point, layer="moving"):
        """Of the "still" or the "moving" layer; "" where nothing is painted."""
        canvas = f"live.stage.element.children[{int(layer == 'moving')}]"
        spot = "...live.stage.viewport.toScreen(arg).map(Math.floor)"
        read = f"[...{canvas}.getContext('2d').getImageData({spot}, 1, 1).data]"
        *colour, opacity = self.ask(read, list(point))
        written = f"#{bytes(colour).hex()}"
        is_paper = layer == "still" and written == self.ask("live.stage.palette.theme.paper")
        return written if opacity and not is_paper else ""

    def assert_shows_the_solvers_orbit(self):
        shown = self.board["tracks"][0]["points"]
        assert shown == feasviz.solve(feasviz.load_scene(self.scene)).orbits[0].path.tolist()
        return shown

    def button(self, name):
        return self.page.locator(".fv").get_by_role("button", name=name, exact=True)

    def field(self, name, within=None):
        place = self.page.locator(f"[data-path='{within}']" if within else ".fv")
        return place.get_by_label(name, exact=True)

    def click(self, point, shift=False):
        if shift:
            self.page.keyboard.down("Shift")
        self.page.mouse.click(*self.pixel(point))
        if shift:
            self.page.keyboard.up("Shift")
        return self.settle()

    def drag(self, start, end):
        first, last = self.pixel(start), self.pixel(end)
        self.page.mouse.move(*first)
        self.page.mouse.down()
        self.page.mouse.move(*last, steps=4)
        self.page.mouse.up()
        return self.settle()

    def drag_until_the_socket_answers(self, start):
        """Its replies, as text. The button stays down."""
        replies = []
        self.page.mouse.move(*self.pixel(start))
        with self.page.expect_websocket(lambda socket: socket.url.endswith("/drag")) as opened:
            self.page.mouse.down()
            self.page.mouse.move(*self.pixel((start[0], start[1] + 0.5)))
        opened.value.on("framereceived", lambda reply: replies.append(reply))
        for step in range(500):
            self.page.mouse.move(*self.pixel((start[0], start[1] + 1 + step % 2 / 10)))
            if replies:
                break
        return replies

    def tool(self, name):
        """Its button, with the menu opened if it is in there."""
        if not self.button(name).count():
            self.button("More tools").click()
        return self.button(name)

    def draw(self, tool, start, end=None):
        self.tool(tool).click()
        return self.click(start) if end is None else self.drag(start, end)

    def handle(self, kind, index=0):
        return self.ask("live.editor.handles.filter(h => h.kind === arg)", kind)[index]["at"]

    def type(self, name, text):
        before = self.page.evaluate_handle(f"{LIVE}.workspace.scene")
        self.field(name).fill(text)
        return self.until("live.workspace.scene !== arg", before).settle()

    def choose(self, method):
        self.field("Method").select_option(method)
        return self.settle()

    def press(self, *keys):
        for key in keys:
            self.page.keyboard.press(key)
        return self.settle()
