"""The socket that answers a drag, on a real server."""

import json

import pytest
from websockets.exceptions import ConnectionClosedError, InvalidStatus
from websockets.sync.client import connect

from benchmarks.busy_server import ENDLESS
from benchmarks.client import call
from feasviz import load_scene
from feasviz.ui.drag_socket import MOST_CHARACTERS
from tests.driver import Server

SCENE = load_scene("three-sets").to_dict()


@pytest.fixture(scope="module")
def port():
    with Server() as server:
        yield server.port


def socket_to(port, origin="http://127.0.0.1:{port}"):
    address = f"ws://127.0.0.1:{port}/_feasviz/drag"
    return connect(address, origin=origin and origin.format(port=port), proxy=None, max_size=None)


def request(scene):
    return json.dumps({"scene": scene, "brief": True})


def reply(socket):
    number, text = socket.recv(timeout=60).split(" ", 1)
    return int(number), json.loads(text)


def test_the_answer_is_that_of_a_call(port):
    with socket_to(port) as socket:
        socket.send(request(SCENE))
        assert reply(socket) == (1, call(port, "solve", scene=SCENE, brief=True))


def test_of_the_moves_that_wait_only_the_newest_is_solved(port):
    with socket_to(port) as socket:
        socket.send(request(ENDLESS))
        assert socket.ping().wait(60)
        for seed in range(2, 10):
            socket.send(request(SCENE | {"title": f"Move {seed}"}))
        found = [reply(socket)]
        while found[-1][0] < 9:
            found.append(reply(socket))
    assert len(found) <= 2 and found[-1][1]["board"]["title"] == "Move 9"


@pytest.mark.parametrize("origin", [None, "null", "http://example.invalid", "http://127.0.0.1:1"])
def test_another_sites_page_is_turned_away(port, origin):
    with pytest.raises(InvalidStatus, match="403"):
        socket_to(port, origin)


def test_a_bad_request_is_refused_and_the_next_answered(port):
    with socket_to(port) as socket:
        for bad, error in (("{", "not JSON"), (b"\xff", "not JSON"), (request({}), "sets")):
            socket.send(bad)
            assert error in reply(socket)[1]["error"]
        socket.send(request(SCENE))
        assert reply(socket)[1]["board"]["outcome"] == "Feasible after 50 iterations"


def test_a_request_beyond_the_limit_ends_the_connection(port):
    with socket_to(port) as socket:
        socket.send(request(SCENE).ljust(MOST_CHARACTERS))
        assert "board" in reply(socket)[1]
        socket.send(request(SCENE).ljust(MOST_CHARACTERS + 1))
        with pytest.raises(ConnectionClosedError, match="1009"):
            reply(socket)
