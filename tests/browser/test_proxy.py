"""The app behind nginx under a base path, set up as docs/hosting.md says."""

import json
import os
import re
import shutil
import sys
from pathlib import Path

import pytest
from playwright.sync_api import expect

from tests.browser.studio import Studio
from tests.driver import ROOT, Server

BASE = "/course/feasviz"
SCENE = {
    "sets": [{"type": "disk", "center": [0, 0], "radius": 1}],
    "starts": [[3, 0]],
    "view": [-4, 4, -3, 3],
}
CONFIGURATION = """
daemon off;
master_process off;
pid nginx.pid;
events {}
http {
    access_log off;
    %s
    server {
        listen 127.0.0.1:%d;
        location / { return 404; }
        %s
    }
}
"""


@pytest.fixture(scope="module")
def nginx():
    places = [str(Path(sys.executable).parent), os.environ["PATH"], "/usr/sbin"]
    found = shutil.which("nginx", path=os.pathsep.join(places))
    if found is None and not os.environ.get("CI"):
        pytest.skip("nginx is not installed")
    return found


@pytest.fixture(scope="module")
def url(nginx, tmp_path_factory):
    folder = tmp_path_factory.mktemp("nginx")
    manual = (ROOT / "docs" / "hosting.md").read_text(encoding="utf-8")
    (location,) = re.findall(r"```nginx\n(.*?)```", manual, re.DOTALL)
    app = Server([sys.executable, "-m", "feasviz", "--no-browser", "--base-path", BASE, "--port"])
    # The port comes last, and the shell takes it as its own name.
    proxy = Server(["sh", "-c", f"exec '{nginx}' -e stderr -p . -c nginx.conf"], cwd=folder)
    kinds = ("client_body", "proxy", "fastcgi", "uwsgi", "scgi")
    scratch = " ".join(f"{kind}_temp_path {kind};" for kind in kinds)
    location = location.replace(":8501", f":{app.port}")
    (folder / "nginx.conf").write_text(CONFIGURATION % (scratch, proxy.port, location))
    with app, proxy:
        yield f"{proxy.url}{BASE}/"


@pytest.fixture
def page(new_page, url):
    """A page that fails the test if it asks for anything outside the base path."""
    page, asked = new_page(), []
    page.on("request", lambda request: asked.append(request.url))
    yield page
    strays = [one for one in asked if one.startswith("http") and not one.startswith(url[:-1])]
    assert asked and strays == []


def test_a_link_opens_and_edits_are_answered_and_survive_a_reload(page, url):
    studio = Studio.open(page, url, SCENE)
    assert studio.board["tracks"][0]["points"][-1] == [1, 0]
    before = page.url
    studio.drag((3, 0), (0, 2))
    assert studio.board["tracks"][0]["points"][-1] == pytest.approx([0, 1], abs=0.02)
    expect(page).not_to_have_url(before)
    starts = studio.scene["starts"]
    page.reload()
    assert studio.settle().scene["starts"] == starts


def test_a_drags_socket_passes(page, url):
    assert Studio.open(page, url, SCENE).drag_until_the_socket_answers((3, 0))


def test_another_page_keeps_the_scene_and_opens_by_its_own_address(page, url):
    studio = Studio.open(page, url, SCENE)
    page.get_by_role("link", name="Compare").click()
    expect(page).to_have_url(re.compile(rf"{BASE}/compare\?s="))
    page.reload()
    studio.until("live.workspace.scene.starts[0][0] === 3")


def test_large_requests_and_streamed_replies_pass(page, url):
    Studio.open(page, url, SCENE)

    def replies(name, **request):
        response = page.request.post(
            f"{url}_feasviz/call/{name}", data=request, headers={"X-Feasviz": "1"}, timeout=120_000
        )
        assert response.ok
        return [json.loads(line) for line in response.text().splitlines()]

    (table,) = replies("read_table_text", text="1,2" + " " * 4_900_000)
    assert table["points"] == [[1, 2]]
    assert replies("compute_maps", scene=SCENE, shape=[128, 128])[-1]["pass"]["shape"] == [128] * 2
